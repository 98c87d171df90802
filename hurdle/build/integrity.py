"""Read all of a DuckDB file or table, to find damage or a change."""

import hashlib
import re

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from hurdle.build.sql import identifier

AMBIGUOUS_TYPE = re.compile(r"\[|MAP|UNION|INTERVAL")


def read_every_value(connection: DuckDBPyConnection) -> None:
    """Raise duckdb.Error on damage: DuckDB checks a block's checksum only when a query reads that block."""
    tables = "select schema_name, table_name from duckdb_tables() where database_name = current_database()"
    for schema, table in connection.execute(tables).fetchall():
        connection.execute(f"select max(hash(columns(*))) from {identifier(schema)}.{identifier(table)}").fetchall()


def digest(rows: DuckDBPyRelation) -> str:
    """Equal for the same columns, types and rows, in any order of the rows."""
    columns = [(identifier(name), str(kind)) for name, kind in zip(rows.columns, rows.types, strict=True)]
    # DuckDB hashes an empty list as null, and a month as 30 days. Their texts differ.
    values = ", ".join(f"{name}::varchar" if AMBIGUOUS_TYPE.search(kind) else name for name, kind in columns)
    totals = rows.aggregate(f"count(*), sum(hash(hash({values})))").fetchall()
    return hashlib.sha256(repr((columns, totals)).encode()).hexdigest()
