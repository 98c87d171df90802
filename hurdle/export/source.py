"""What an export reads: the published tables, their descriptions and the chosen dates."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from hurdle.build.integrity import read_every_value
from hurdle.build.marts import Column, Mart
from hurdle.build.sql import identifier, literal
from hurdle.warehouse import published_dates, published_tables, resolve_as_of, unreadable

BATCH_ROWS = 100_000
COLUMNS = """
    select column_name, data_type, coalesce(comment, '') from duckdb_columns()
    where (database_name, schema_name, table_name) = (current_database(), 'main', ?) order by column_index
"""
DESCRIPTION = """
    select coalesce(comment, '') from duckdb_tables()
    where (database_name, schema_name, table_name) = (current_database(), 'main', ?)
"""


@dataclass(frozen=True)
class Source:
    connection: DuckDBPyConnection
    dates: list[date]
    is_simulated: bool
    tables: list[Mart]

    @classmethod
    def read(cls, connection: DuckDBPyConnection, as_of: date | None = None) -> "Source":
        """Every published date, or only `as_of`."""
        _check_whole(connection)
        newest = resolve_as_of(connection, as_of)
        [(simulated,)] = connection.execute("select bool_or(is_simulated) from builds").fetchall()
        tables = []
        for name, key in published_tables(connection).items():
            columns = tuple(Column(*row) for row in connection.execute(COLUMNS, [name]).fetchall())
            # A table that the user dropped is still listed until the next build.
            for (description,) in connection.execute(DESCRIPTION, [name]).fetchall():
                tables.append(Mart(name, description, columns, key))
        return cls(connection, [newest] if as_of else published_dates(connection), simulated, tables)

    @property
    def summary(self) -> str:
        first, last = self.dates[0], self.dates[-1]
        dates = f"as of {last}" if first == last else f"for {len(self.dates)} dates from {first} to {last}"
        return f"{'SIMULATED figures' if self.is_simulated else 'figures'} {dates}"

    def rows_of(self, table: Mart) -> str:
        """The `from` and `where` clauses for the chosen dates."""
        return f"from {table.relation} where as_of in ({', '.join(map(literal, self.dates))})"

    def batches(self, table: Mart, expressions: Iterable[str]) -> pa.RecordBatchReader:
        order = ", ".join(f"{table.relation}.{identifier(name)}" for name in table.key) or "all"
        query = f"select {', '.join(expressions)} {self.rows_of(table)} order by {order}"
        return self.connection.sql(query).to_arrow_reader(BATCH_ROWS)


def kind_of_figures(is_simulated: bool) -> str:
    return "simulated" if is_simulated else "real"


def _check_whole(connection: DuckDBPyConnection) -> None:
    """Damage found later, in a stream of rows, would look like a failure to write them."""
    [(file,)] = connection.execute("select path from duckdb_databases() where path is not null").fetchall()
    try:
        read_every_value(connection)
    except duckdb.Error as error:
        raise unreadable(Path(file), error) from error
