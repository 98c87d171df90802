"""The published figures that a valuation draws on."""

from datetime import date
from functools import cached_property
from importlib.resources import files
from pathlib import Path
from typing import Any

import duckdb

from hurdle.errors import HurdleError
from hurdle.warehouse import open_published, published_tables, resolve_as_of

Row = dict[str, Any]


class Book:
    """One published date. The file is opened at first use, so that a subject with every figure typed in needs none."""

    def __init__(self, warehouse: Path | None, as_of: date | None) -> None:
        self._warehouse, self._wanted_date = warehouse, as_of

    @cached_property
    def connection(self) -> duckdb.DuckDBPyConnection:
        return open_published(self._warehouse)

    @cached_property
    def as_of(self) -> date:
        return resolve_as_of(self.connection, self._wanted_date)

    @cached_property
    def build(self) -> Row:
        return self.rows("select is_simulated, currency, settings from builds where as_of = $as_of")[0]

    @cached_property
    def tables(self) -> set[str]:
        return set(published_tables(self.connection))

    def require_for(self, key: str) -> None:
        """Open it, or say which key of the subject file would make that needless."""
        try:
            _ = self.build
        except HurdleError as error:
            raise HurdleError(f"{key} is not given, so the warehouse is needed. {error}") from error

    @property
    def is_open(self) -> bool:
        return "connection" in vars(self)

    def rows(self, query: str, **parameters: Any) -> list[Row]:
        """`query` is SQL, or the name of a file in sql/. It must use `$as_of`."""
        if query.endswith(".sql"):
            query = files("hurdle.value").joinpath("sql", query).read_text(encoding="utf-8")
        try:
            result = self.connection.execute(query, {"as_of": self.as_of, **parameters})
        except duckdb.CatalogException as error:
            raise HurdleError("the warehouse lacks a table that this needs. Run `hurdle build` again.") from error
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def close(self) -> None:
        if self.is_open:
            self.connection.close()
