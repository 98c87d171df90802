"""Combine a table's parts into one file with one row for each key."""

from itertools import groupby
from pathlib import Path

from hurdle.errors import HurdleError
from hurdle.inputs.bulk import Part
from hurdle.inputs.database import Connection, literal, parquet, quoted, write
from hurdle.inputs.declaration import Table
from hurdle.inputs.results import Note

EXAMPLE_KEYS = 3


def merge(connection: Connection, table: Table, parts: list[Part], target: Path, notes: list[Note]) -> None:
    """Notes name their file by its label."""
    columns = quoted(*table.columns)
    connection.sql(f"create or replace view given as {' union all by name '.join(map(_with_origin, parts))}")
    blank = " or ".join(f"{quoted(name)} is null" for name, column in table.columns.items() if column.drop_if_blank)
    dropped = _blank_row_notes(connection, table, blank) if blank else []
    notes += dropped
    connection.sql(f"create or replace view kept as from given where not ({blank if dropped else 'false'})")

    if table.key and _find_repeated_keys(connection, table):
        _settle_repeated_keys(connection, table, notes)
        unique = f"select {columns} from kept anti join repeated_keys on {_same_key(table)}"
        write(connection, f"{unique} union all select {columns} from settled", target)
    elif len(parts) == 1 and parts[0].label and not dropped:
        parts[0].path.replace(target)
    else:
        write(connection, f"select {columns} from kept", target)


def _with_origin(part: Part) -> str:
    origin = f", {literal(part.label)} as _file, null::bigint as _row, 0::bigint as _rank" if part.label else ""
    return f"select *{origin} from {parquet(part.path)}"


def _same_key(table: Table) -> str:
    return " and ".join(f"kept.{quoted(name)} is not distinct from repeated_keys.{quoted(name)}" for name in table.key)


def _blank_row_notes(connection: Connection, table: Table, blank: str) -> list[Note]:
    names = " or ".join(name for name, column in table.columns.items() if column.drop_if_blank)
    company = "if(min(company_id) = max(company_id), min(company_id), null)" if "company_id" in table.key else "null"
    example = f"min(concat_ws(' ', {quoted(*table.key)}))"
    found = connection.sql(
        f"select _file, {company}, count(*), {example} from given where {blank} group by 1 order by 1"
    )
    return [
        Note(
            table.name,
            file,
            company_id,
            "blank_value",
            "excluded",
            f"{file}: {_rows(count)} with no {names} left out, such as {key}.",
        )
        for file, company_id, count, key in found.fetchall()
    ]


def _find_repeated_keys(connection: Connection, table: Table) -> bool:
    key, candidates = quoted(*table.key), "kept"
    *series, last = table.key
    if series and table.columns[last].type == "date" and table.columns[last].required:
        # Marking each day as one bit of a 64-day block needs a fortieth of the memory of grouping by day.
        day = f"({quoted(last)} - date '0001-01-01')"
        connection.sql(
            f"create or replace table crowded as select {quoted(*series)}, {day} // 64 as _block from kept "
            f"group by all having count(*) > bit_count(bit_or(1::ubigint << ({day} % 64)::ubigint))"
        )
        if not _count(connection, "crowded"):
            return False
        same = " and ".join(f"kept.{quoted(name)} is not distinct from crowded.{quoted(name)}" for name in series)
        candidates = f"kept semi join crowded on {same} and {day} // 64 = _block"
    connection.sql(
        f"create or replace table repeated_keys as select {key} from {candidates} group by all having count(*) > 1"
    )
    return _count(connection, "repeated_keys") > 0


def _settle_repeated_keys(connection: Connection, table: Table, notes: list[Note]) -> None:
    """Fill `settled` with one row for each repeated key, or stop at rows of the same rank that disagree."""
    key, given = quoted(*table.key), table.given_columns
    columns = ", ".join(quoted(n) if n in given else f"bool_or({quoted(n)}) as {quoted(n)}" for n in table.columns)
    repeats = f"select kept.* from kept semi join repeated_keys on {_same_key(table)}"
    if amount := table.additive_column:
        total = f"sum({quoted(amount)} order by {quoted(amount)}) as {quoted(amount)}"
        repeats = f"select * exclude ({quoted(amount)}, _row), {total}, min(_row) as _row from ({repeats}) group by all"
    connection.sql(f"create or replace table repeats as {repeats}")
    connection.sql(
        f"create or replace table versions as select {columns}, _rank, min(_file) as _file, min(_row) as _row, "
        "count(*) - 1 as _copies from repeats group by all"
    )
    connection.sql(
        f"create or replace table conflicts as select {key}, _rank from versions group by all having count(*) > 1"
    )
    if count := _count(connection, "conflicts"):
        raise _conflict(connection, table, count)
    copies = connection.sql("select _file, sum(_copies) from versions where _copies > 0 group by 1 order by 1")
    for file, count in copies.fetchall():
        detail = f"{file}: {_rows(count)} that repeated another exactly left out."
        notes.append(Note(table.name, file, None, "repeated_rows", "repaired", detail))
    # arg_min passes over nulls, so a lower rank's blank is filled from the next. arg_min_null keeps the row whole.
    pick = "arg_min" if table.merge_columns else "arg_min_null"
    picked = [quoted(n) if n in table.key else f"{pick}({quoted(n)}, _rank) as {quoted(n)}" for n in table.columns]
    connection.sql(f"create or replace view settled as select {', '.join(picked)} from versions group by {key}")


def _conflict(connection: Connection, table: Table, count: int) -> HurdleError:
    key, others = quoted(*table.key), [name for name in table.given_columns if name not in table.key]
    same = " and ".join(f"versions.{quoted(n)} is not distinct from shown.{quoted(n)}" for n in (*table.key, "_rank"))
    rows = connection.sql(
        f"select {key}, _file, _row, {quoted(*others)} from versions "
        f"semi join (from conflicts order by all limit {EXAMPLE_KEYS}) as shown on {same} "
        f"qualify row_number() over (partition by {key} order by _file, _row) <= 3 order by all"
    ).fetchall()
    width = len(table.key)
    lines = [f"{table.name} has conflicting duplicate rows for {count:,} of its keys ({', '.join(table.key)}):"]
    for values, group in groupby(rows, key=lambda row: row[:width]):
        versions = [row[width:] for row in group]
        differing = [i for i in range(len(others)) if len({version[2 + i] for version in versions}) > 1][:4]
        lines.append(f"  {', '.join(str(value) for value in values if value is not None)}")
        for file, row, *cells in versions:
            shown = ", ".join(f"{others[i]} {'blank' if cells[i] is None else cells[i]}" for i in differing)
            lines.append(f"    {file}{f', row {row}' if row else ''}: {shown}")
    return HurdleError("\n".join([*lines, "Keep one row for each key."]))


def _count(connection: Connection, name: str) -> int:
    return int(connection.sql(f"select count(*) from {name}").fetchall()[0][0])


def _rows(count: int) -> str:
    return f"{count:,} row{'s' * (count != 1)}"
