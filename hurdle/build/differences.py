"""How a build's settings, files and versions differ from those of the date as it is published."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from duckdb import DuckDBPyConnection

MOST_NAMES = 5


@dataclass(frozen=True)
class Origin:
    settings: dict[str, Any]
    versions: dict[str, str]
    files: dict[str, str]


def origin(connection: DuckDBPyConnection, as_of: date) -> Origin | None:
    """From the connection's table `builds`. None if that lacks the date."""
    for (text,) in connection.execute("select to_json(builds) from builds where as_of = ?", [as_of]).fetchall():
        row = json.loads(text)
        settings, versions, files = (json.loads(row.get(name) or "{}") for name in ("settings", "versions", "inputs"))
        settings.pop("as_of", None)  # The same date, whether it was named or was the default.
        return Origin(settings, versions, {file["file"]: file["sha256"] for file in files})
    return None


def differences(old: Origin, new: Origin) -> Iterator[tuple[str, str]]:
    """Labelled lines."""
    yield "Settings", "; ".join(_changes(old.settings, new.settings)) or "the same"
    files = [
        f"{file} {'added' if file not in old.files else 'removed' if file not in new.files else 'changed'}"
        for file in sorted(old.files | new.files)
        if old.files.get(file) != new.files.get(file)
    ]
    yield "Files", some_of(files) or "the same"
    if versions := "; ".join(_changes(old.versions, new.versions)):
        yield "Versions", versions


def some_of(names: Sequence[str]) -> str:
    rest = len(names) - MOST_NAMES
    return "; ".join(names[:MOST_NAMES]) + (f"; and {rest:,} more" if rest > 0 else "")


def _changes(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    for name in sorted(old.keys() & new.keys()):
        if old[name] != new[name]:
            yield f"{name} was {old[name]}, now {new[name]}"
    if added := sorted(new.keys() - old.keys()):
        yield f"new since then: {some_of(added)}"
