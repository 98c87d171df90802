"""The optional hurdle.yml of an input folder: what settles an ambiguous file, and how to map another layout."""

import io
import math
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import yaml

from hurdle.errors import HurdleError
from hurdle.inputs.dates import ORDERS
from hurdle.inputs.declaration import Table
from hurdle.yaml_limits import load_yaml

FILE_NAMES = ("hurdle.yml", "hurdle.yaml")
MAX_SIZE = 2_000_000  # Room for an entry for each of some thousands of files.
EVERY_NUMBER = "*"
_READING = ("date_order", "decimal_mark", "encoding", "time_zone")
_BY_COLUMN = ("columns", "constants", "scale")


@dataclass(frozen=True)
class FileSettings:
    match: str = "*"
    table: str | None = None
    sheet: str | None = None
    date_order: str | None = None
    decimal_mark: str | None = None
    encoding: str | None = None
    time_zone: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    constants: dict[str, str] = field(default_factory=dict)
    scale: dict[str, float] = field(default_factory=dict)
    ignore: tuple[str, ...] = ()

    def matches(self, file: str) -> bool:
        return file == self.match or fnmatchcase(file.lower(), self.match.lower())

    def scale_of(self, column: str) -> float:
        return self.scale.get(column, self.scale.get(EVERY_NUMBER, 1))


@dataclass(frozen=True)
class Settings:
    defaults: FileSettings = field(default_factory=FileSettings)
    files: tuple[FileSettings, ...] = ()

    def mappings(self, file: str) -> list[FileSettings]:
        """The entries that send `file` to a table. One file may feed several."""
        return [entry for entry in self.files if entry.table and entry.matches(file)]

    def of(self, *names: str) -> FileSettings:
        """The settings of a file that its own name sends to a table."""
        entries = (entry for entry in self.files if not entry.table and any(map(entry.matches, names)))
        return next(entries, self.defaults)


def read_settings(folder: Path, tables: dict[str, Table]) -> Settings:
    path = next((folder / name for name in FILE_NAMES if (folder / name).is_file()), None)
    if path is None:
        return Settings()
    try:
        # The base loader keeps every value as text: Norway's NO is not false, and 0111 is not octal.
        written = load_yaml(path.read_bytes(), max_size=MAX_SIZE) or {}
        _check_names(written, (*_READING, "files"), "the top level")
        entries = written.pop("files", None) or []
        if not isinstance(entries, list):
            raise ValueError("files must be a list, each entry starting with '- match:'")
        defaults = _checked(FileSettings(), written)
        return Settings(defaults, tuple(_entry(defaults, entry, tables) for entry in entries))
    except (ValueError, yaml.YAMLError) as error:
        raise HurdleError(f"{path.name}: {error}. docs/inputs.md describes the file.") from error


def _check_names(written: Any, known: tuple[str, ...], place: str) -> None:
    if not isinstance(written, dict):
        raise ValueError(f"{place} must hold 'name: value' pairs")
    for name, value in written.items():
        if name not in known:
            raise ValueError(f"{name!r} is not known in {place}, which takes {', '.join(known)}")
        if name not in ("files", "ignore", *_BY_COLUMN) and not isinstance(value, str):
            raise ValueError(f"{name} must be a single value; put it in quotes if it has braces or brackets")


def _entry(defaults: FileSettings, written: Any, tables: dict[str, Table]) -> FileSettings:
    _check_names(written, ("match", "table", "sheet", "ignore", *_READING, *_BY_COLUMN), "an entry of files")
    if "match" not in written:
        raise ValueError("each entry of files needs match, a file name or pattern")
    if "table" in written and written["table"] not in tables:
        raise ValueError(f"the table {written['table']!r} is not one of {', '.join(tables)}")
    for setting in ("sheet", *_BY_COLUMN):
        if setting in written and "table" not in written:
            raise ValueError(f"the entry for {written['match']} needs table, because it has {setting}")
    for setting in written.keys() & _BY_COLUMN:
        columns = tables[written["table"]].given_columns
        amounts = (EVERY_NUMBER, *(name for name, column in columns.items() if column.type == "number"))
        _check_names(
            written[setting], amounts if setting == "scale" else (*columns,), f"{setting} of {written['table']}"
        )
    scale = {column: _factor(text) for column, text in written.get("scale", {}).items()}
    ignore = [written["ignore"]] if isinstance(written.get("ignore"), str) else written.get("ignore", [])
    if not isinstance(ignore, list) or not all(isinstance(header, str) for header in ignore):
        raise ValueError("ignore must list the file's headers, such as [Net debt, Remarks]")
    match = written["match"].replace("\\", "/")
    return _checked(defaults, {**written, "scale": scale, "ignore": tuple(ignore), "match": match})


def _factor(text: str) -> float:
    try:
        if math.isfinite(factor := float(text)) and factor != 0:
            return factor
    except ValueError:
        pass
    raise ValueError(f"the scale {text!r} is not a number to multiply by, such as 1000 or 0.01")


def _checked(defaults: FileSettings, written: dict[str, Any]) -> FileSettings:
    settings = replace(defaults, **written)
    if settings.date_order not in (None, *ORDERS):
        raise ValueError(f"date_order is {settings.date_order!r}, and must be one of {', '.join(ORDERS)}")
    if settings.decimal_mark not in (None, ".", ","):
        raise ValueError(f'decimal_mark is {settings.decimal_mark!r}, and must be "." or ","')
    try:
        io.TextIOWrapper(io.BytesIO(), settings.encoding or "utf-8")
    except LookupError:
        raise ValueError(f"the encoding {settings.encoding!r} is not known; one that is: cp1250") from None
    try:
        if settings.time_zone is not None:
            ZoneInfo(settings.time_zone)
    except (KeyError, ValueError, OSError):
        raise ValueError(f"the time_zone {settings.time_zone!r} is not known; one that is: Europe/Warsaw") from None
    return settings
