"""What dbt was asked to do, and whether it did all of it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from hurdle.build.load import Sources

SELECTION_FLAGS = ("select", "exclude", "selector", "resource_types", "exclude_resource_types", "empty", "sample")
GOOD_STATUSES = {"success", "pass", "warn", "no-op"}


@dataclass(frozen=True)
class Request:
    """What `hurdle build` asks of the plugin that dbt has no flag for. A bare `dbt run` has the defaults."""

    sources: Sources | None = None  # If they have been read already.
    code_version: str | None = None  # As it was when the project was parsed.
    dry_run: bool = False
    full_refresh: bool = False


_requests = [Request()]


def current_request() -> Request:
    return _requests[-1]


@contextmanager
def requesting(request: Request) -> Iterator[None]:
    _requests.append(request)
    try:
        yield
    finally:
        _requests.pop()


def is_whole_build(flags: Any) -> bool:
    """A `dbt run` or `dbt build` of every model on all the data."""
    # `dbt retry` takes on the flags of the command it repeats, so only the command line shows it.
    commands = [word for word in flags.INVOCATION_COMMAND.split() if word in ("run", "build", "retry")]
    is_retry = commands[:1] == ["retry"]
    is_selection = any(getattr(flags, name.upper(), None) for name in SELECTION_FLAGS)
    return flags.WHICH in ("run", "build") and not is_retry and not is_selection


def is_successful(nodes: Iterable[Mapping[str, Any]], results: Iterable[Any]) -> bool:
    """Every model was built in this run, and nothing failed or was skipped."""
    statuses = {result.node.unique_id: str(result.status) for result in results}
    models = {
        node["unique_id"]
        for node in nodes
        if node["resource_type"] == "model" and node["config"]["materialized"] != "ephemeral"
    }
    return models <= statuses.keys() and set(statuses.values()) <= GOOD_STATUSES
