"""The published file as pandas DataFrames, for `hurdle.open`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from datetime import date, datetime
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from typing import Any, Self

import duckdb
import numpy as np
import pandas as pd
from duckdb import DuckDBPyConnection

from hurdle.build.sql import identifier
from hurdle.errors import HurdleError
from hurdle.warehouse import (
    explained_damage,
    open_published,
    published_dates,
    published_path,
    published_tables,
    resolve_as_of,
)

Day = date | str | np.datetime64


class Book:
    """Each call opens the file and closes it, so a book sees every later build and never keeps one from publishing."""

    def __init__(self, path: str | PathLike[str] | None = None) -> None:
        self.path = published_path(None if path is None else Path(path).expanduser()).absolute()
        self._is_closed = False
        self.is_simulated = not self.sql("from builds where is_simulated").empty

    @property
    def dates(self) -> list[date]:
        """The published dates, oldest first."""
        with self._reading() as connection:
            return published_dates(connection)

    @property
    def tables(self) -> list[str]:
        with self._reading() as connection:
            return list(published_tables(connection))

    def table(self, name: str, as_of: Day | None = None) -> pd.DataFrame:
        """A published table's rows for one date, by default the newest, in the order of its key."""
        with self._reading() as connection:
            keys = published_tables(connection)
            if name not in keys:
                close = get_close_matches(str(name), keys)
                hint = f"Did you mean {' or '.join(close)}?" if close else f"It has {', '.join(keys)}."
                raise HurdleError(f"{self.path} has no published table {name!r}. {hint}")
            day = resolve_as_of(connection, None if as_of is None else _as_date(as_of))
            order = ", ".join(map(identifier, keys[name])) or "all"
            return connection.execute(f"from {identifier(name)} where as_of = ? order by {order}", [day]).df()

    def sql(self, query: str, parameters: Sequence[Any] | Mapping[str, Any] | None = None) -> pd.DataFrame:
        """The query sees every date. `parameters` is a list for its `?` marks, or a dict for its `$names`."""
        with self._reading() as connection:
            if any(found.type == duckdb.StatementType.TRANSACTION for found in connection.extract_statements(query)):
                raise HurdleError("A book is read-only, so a query cannot begin or end a transaction.")
            return connection.execute(query, parameters).df()

    def close(self) -> None:
        self._is_closed = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Hurdle book of {'SIMULATED ' * self.is_simulated}figures in {self.path}>"

    @contextmanager
    def _reading(self) -> Iterator[DuckDBPyConnection]:
        if self._is_closed:
            raise HurdleError("This book is closed. Open it again with hurdle.open.")
        with open_published(self.path) as connection, explained_damage(self.path):
            # If the caller has the file open for writing, this connection shares that database and could write too.
            connection.execute("begin transaction read only")
            yield connection


def _as_date(value: Day) -> date:
    """Text must be year first: pandas would guess whether 03/06 is in March or in June."""
    with suppress(ValueError):
        moment = datetime.fromisoformat(value.strip()) if isinstance(value, str) else value
        if isinstance(moment, date | np.datetime64) and not pd.isna(moment):
            return pd.Timestamp(moment).date()
    raise HurdleError(f"as_of is {value!r}, which is not a date. Write it as in '2023-12-31'.")
