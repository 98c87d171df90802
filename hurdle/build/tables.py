"""Put one date's marts into a database that may hold earlier dates, an older layout and the user's own objects."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection, DuckDBPyRelation

from hurdle.build.integrity import digest
from hurdle.build.marts import Column, Mart
from hurdle.build.sql import identifier, literal
from hurdle.errors import HurdleError
from hurdle.warehouse import published_tables

CATALOGUE = Path(__file__).with_name("catalogue.sql")
# DuckDB compresses a stream of sorted rows on one thread.
TABLES_AT_A_TIME = 2
WIDENINGS = {("SMALLINT", "INTEGER"), ("SMALLINT", "BIGINT"), ("INTEGER", "BIGINT"), ("INTEGER", "DOUBLE")}


def write_marts(scratch: DuckDBPyConnection, target: DuckDBPyConnection, marts: list[Mart]) -> None:
    [(as_of,)] = scratch.execute("select as_of from main.builds").fetchall()
    _refuse_to_take_users_names(target, marts)
    target.execute(CATALOGUE.read_text(encoding="utf-8"))
    for mart in marts:
        _create_or_extend(target, mart)
        target.execute("delete from meta.tables where table_name = ?", [mart.name])
        target.execute("insert into meta.tables values (?, ?)", [mart.name, ", ".join(mart.key) or None])
    with ThreadPoolExecutor(TABLES_AT_A_TIME) as pool:
        list(pool.map(lambda mart: _replace_rows(scratch, target, mart, as_of), marts))
    target.begin()  # Otherwise each of the many comments waits for the disk.
    for mart in marts:
        view = f"main.{identifier('latest_' + mart.name)}"
        newest = f"from {identifier(mart.name)} where as_of = (select max(as_of) from builds)"
        target.execute(f"create or replace view {view} as select * {newest}")
        _comment(target, "table", mart.relation, mart.description, mart.columns)
        _comment(target, "view", view, f"The newest date of {mart.name}. {mart.description}", mart.columns)
    target.commit()


def _replace_rows(scratch: DuckDBPyConnection, target: DuckDBPyConnection, mart: Mart, as_of: date) -> None:
    with scratch.cursor() as source, target.cursor() as destination:
        of_date = f"from {mart.relation} where as_of = {literal(as_of)}"
        if destination.execute(f"{of_date} limit 1").fetchall():
            if _are_equal(destination.sql(of_date), source.sql(of_date)):
                return
            destination.execute(f"delete {of_date}")
        # Sorted rows compress better, and let a query skip most of the file.
        order = ", ".join(map(identifier, mart.key)) or "all"
        destination.register("new_rows", source.sql(f"from {mart.relation} order by {order}").to_arrow_reader())
        destination.execute(f"insert into {mart.relation} by name from new_rows")


def _are_equal(old: DuckDBPyRelation, new: DuckDBPyRelation) -> bool:
    in_order = ", ".join(map(identifier, new.columns))
    return len(old.columns) == len(new.columns) and digest(old.select(in_order)) == digest(new)


def _refuse_to_take_users_names(target: DuckDBPyConnection, marts: list[Mart]) -> None:
    ours = published_tables(target)
    needed = {prefix + mart.name for mart in marts if mart.name not in ours for prefix in ("", "latest_")}
    existing = target.execute("select lower(table_name) from information_schema.tables where table_schema = 'main'")
    if taken := sorted(needed & {name for (name,) in existing.fetchall()}):
        raise HurdleError(
            f"Hurdle now publishes {', '.join(taken)}, but the published file has a table or view of your own "
            "by that name. Rename yours and build again."
        )


def _create_or_extend(target: DuckDBPyConnection, mart: Mart) -> None:
    definitions = {column.name: f"{identifier(column.name)} {column.type}" for column in mart.columns}
    target.execute(f"create table if not exists {mart.relation} ({', '.join(definitions.values())})")
    stored = {name: kind for name, kind, *_ in target.execute(f"describe {mart.relation}").fetchall()}
    for column in mart.columns:
        if column.name not in stored:
            target.execute(f"alter table {mart.relation} add column {definitions[column.name]}")
        elif (stored[column.name], column.type) in WIDENINGS:
            target.execute(f"alter table {mart.relation} alter {identifier(column.name)} type {column.type}")
        elif stored[column.name] != column.type:
            raise HurdleError(
                f"{mart.name}.{column.name} is {stored[column.name]} in the published file and {column.type} in this "
                "build, and converting it could change figures. Alter the column yourself, or use a new warehouse."
            )


def _comment(target: DuckDBPyConnection, kind: str, relation: str, text: str, columns: tuple[Column, ...]) -> None:
    statements = [f"comment on {kind} {relation} is {literal(text)}"]
    statements += [f"comment on column {relation}.{identifier(c.name)} is {literal(c.description)}" for c in columns]
    target.execute(";".join(statements))
