"""What a table must hold, as declared in tables.yml and seeds/columns.yml."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from hurdle.errors import HurdleError

SQL_TYPES = {"text": "VARCHAR", "number": "DOUBLE", "integer": "BIGINT", "date": "DATE", "boolean": "BOOLEAN"}


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    required: bool = False
    description: str = ""
    allowed: tuple[Any, ...] = ()
    min: float | None = None
    max: float | None = None
    pattern: str | None = None
    aliases: tuple[str, ...] = ()  # other headers that mean this column
    format: str | None = None  # country, currency, sic or snake_case text; or month, a date that may lack its day
    default: str | None = None  # what a blank means
    drop_if_blank: bool = False  # a blank drops the row with a note, where it would stop the build
    additive: bool = False  # rows with the same key are summed, where they would conflict
    dispensable: bool = False  # if it cannot be read it is ignored with a note, where it would stop the build
    has_any_of: tuple[str, ...] = ()  # the loader sets the column: whether the row's file has one of these

    @property
    def needs_value(self) -> bool:
        return self.required and not self.drop_if_blank

    @property
    def sql_type(self) -> str:
        return SQL_TYPES[self.type]


@dataclass(frozen=True)
class Table:
    name: str
    columns: dict[str, Column]
    key: tuple[str, ...] = ()
    required: bool = False
    description: str = ""
    merge_columns: bool = False  # a blank in the winning row is filled from a vendor's row with the same key

    @property
    def given_columns(self) -> dict[str, Column]:
        """Those that a file may hold."""
        return {name: column for name, column in self.columns.items() if not column.has_any_of}

    @property
    def additive_column(self) -> str | None:
        return next((name for name, column in self.columns.items() if column.additive), None)


def input_tables() -> dict[str, Table]:
    return read_declaration(Path(__file__).with_name("tables.yml"))


def read_declaration(path: Path) -> dict[str, Table]:
    try:
        declared = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        return {name: _table(name, **settings) for name, settings in (declared or {}).items()}
    except (OSError, yaml.YAMLError, TypeError, ValueError, AttributeError) as error:
        raise HurdleError(f"{path} is not a valid declaration of tables: {error}") from error


def _table(name: str, columns: dict[str, dict[str, Any]], key: tuple[str, ...] = (), **settings: Any) -> Table:
    if unknown := [column for column in key if column not in columns]:
        raise ValueError(f"the key of {name} names {', '.join(unknown)}, which it has no column for")
    return Table(name, {column: _column(column, **spec) for column, spec in columns.items()}, tuple(key), **settings)


def _column(name: str, **settings: Any) -> Column:
    if settings.get("type") not in SQL_TYPES:
        raise ValueError(f"the type of {name} must be one of {', '.join(SQL_TYPES)}")
    settings |= {key: tuple(value) for key, value in settings.items() if isinstance(value, list)}
    return Column(name, **settings)
