"""Say how far a long read has come. A short one, or one that nobody listens to, says nothing."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

SECONDS_BETWEEN_LINES = 5.0

Item = TypeVar("Item")


@dataclass
class _Listener:
    say: Callable[[str], None]
    last_told: float


_listener: ContextVar[_Listener | None] = ContextVar("listener", default=None)


@contextmanager
def told_to(say: Callable[[str], None]) -> Iterator[None]:
    token = _listener.set(_Listener(say, time.monotonic()))
    try:
        yield
    finally:
        _listener.reset(token)


def step(what: str) -> None:
    listener = _listener.get()
    if listener and time.monotonic() - listener.last_told >= SECONDS_BETWEEN_LINES:
        listener.say(f"  {what}")
        listener.last_told = time.monotonic()


def count(what: str, done: int, total: int) -> None:
    step(f"{what}: {done:,} of {total:,} files")


def each(what: str, files: Sequence[Item]) -> Iterator[Item]:
    for done, file in enumerate(files):
        count(what, done, len(files))
        yield file
