"""Limits on the YAML that a user supplies, which a few hundred bytes of nesting or aliases could make endless."""

from collections.abc import Mapping
from typing import Any

import yaml

MAX_SIZE = 100_000
MAX_DEPTH = 20


class LimitError(ValueError):
    """The message follows the name of what was read."""


def load_yaml(text: str | bytes, loader: type[yaml.BaseLoader] = yaml.BaseLoader, max_size: int = MAX_SIZE) -> Any:
    """Every value as text. A base loader shares what an alias repeats, so loading costs no more than the text."""
    check_size(text, max_size)
    try:
        loaded = yaml.load(text, loader)
    except RecursionError:
        raise _too_deep() from None
    check_limits(loaded, max_size)
    return loaded


def check_size(text: str | bytes, max_size: int = MAX_SIZE) -> None:
    if len(text) > max_size:
        raise _too_large(max_size)


def check_limits(data: Any, max_size: int = MAX_SIZE) -> None:
    """Counts a repeated part each time, and stops at the limit."""
    size = 0
    waiting = [(data, 0)]
    while waiting:
        value, depth = waiting.pop()
        if depth > MAX_DEPTH:
            raise _too_deep()
        if isinstance(value, Mapping):
            value = [*value.keys(), *value.values()]
        if isinstance(value, str | list | tuple):
            size += len(value)
        if size > max_size:
            raise _too_large(max_size)
        if isinstance(value, list | tuple):
            waiting += ((part, depth + 1) for part in value)


def _too_large(max_size: int) -> LimitError:
    return LimitError(f"it is over the limit of {max_size:,} bytes, counting what aliases repeat. Shorten it")


def _too_deep() -> LimitError:
    return LimitError(f"it is nested over the limit of {MAX_DEPTH} levels. Check its brackets and indents")
