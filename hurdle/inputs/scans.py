"""The DuckDB scan of a group of files that share a layout. Amounts come out as numbers, the rest as written."""

import shutil
import uuid
from itertools import islice
from pathlib import Path

import duckdb
import pyarrow as pa

from hurdle.inputs.archives import CHUNK_BYTES
from hurdle.inputs.cells import MISSING
from hurdle.inputs.database import Connection, file_list, literal, quoted, write
from hurdle.inputs.layout import Layout
from hurdle.inputs.records import constant_values, conventions_of

_GROUPED = r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"


def decimal_mark(layout: Layout) -> str:
    # Any decimal comma in a comma-separated file fails the scan, so the point need not be proven first.
    if layout.grid.delimiter == "," and not layout.source.settings.decimal_mark:
        return "."
    return conventions_of(layout).decimal_mark


def stage_text(connection: Connection, layouts: list[Layout], scratch: Path) -> Path:
    paths, target = [_from_header_on(layout, scratch) for layout in layouts], scratch / f"{uuid.uuid4().hex}.parquet"
    try:
        return write(connection, select(connection, layouts, paths), target)
    except duckdb.ConversionException:
        return write(connection, select(connection, layouts, paths, as_text=True), target)


def select(connection: Connection, layouts: list[Layout], paths: list[Path], as_text: bool = False) -> str:
    """`as_text` is slower, and allows thousands separators, markers of missing values and dates that are not ISO."""
    first, table = layouts[0], layouts[0].table
    if len(set(paths)) < len(paths):
        raise ValueError("a file is mapped twice")
    constants = [constant_values(layout) for layout in layouts]
    (mark,) = {conventions_of(layout).decimal_mark if as_text else "." for layout in layouts}
    values = {}
    for name, column in table.columns.items():
        if name not in first.positions:
            value = f"_files.{quoted(name)}" if len(layouts) > 1 else literal(constants[0][name])
            values[name] = f"{value}::{column.sql_type}"
            continue
        values[name] = f"c{first.positions[name]}"
        if column.type == "number":
            amount = _plain_number(values[name], mark) if as_text else values[name]
            scale = first.source.settings.scale_of(name)
            values[name] = f"{amount}::double" + (f" * '{scale}'::double" if scale != 1 else "")
    selected = ", ".join(f"{value} as {quoted(name)}" for name, value in values.items())
    if len(layouts) == 1:
        return f"select {selected} from {_scan(first, paths, as_text)}"
    files = [
        {"_path": str(path.absolute()), "_file": layout.source.label, **row}
        for path, layout, row in zip(paths, layouts, constants, strict=True)
    ]
    connection.register("_files", pa.Table.from_pylist(files))
    origin = "coalesce(_file, error('unknown file')) as _file, null::bigint as _row, 0::bigint as _rank"
    return f"select {selected}, {origin} from {_scan(first, paths, as_text)} left join _files using (_path)"


def _plain_number(text: str, mark: str) -> str:
    markers = ", ".join(map(literal, sorted(MISSING)))
    number = text if mark == "." else f"translate({text}, ',.', '.,')"
    # DuckDB's own markers would apply to every column, and NA is a ticker.
    unusual = (
        f"case when regexp_full_match({number}, '{_GROUPED}') then replace({number}, ',', '') "
        f"when regexp_full_match({text}, ' *- {{2,3}}') then '0' "
        f"when lower(trim({text})) not in ({markers}) then {number} end"
    )
    return f"coalesce(try_cast({number} as double), ({unusual})::double)"


def _scan(layout: Layout, paths: list[Path], as_text: bool) -> str:
    """The files as a relation whose columns are c0, c1 and so on."""
    common = f"{file_list(paths)}, hive_partitioning = false" + (", filename = '_path'" if len(paths) > 1 else "")
    if not layout.grid.delimiter:
        return f"read_parquet({common}) as scanned ({', '.join(f'c{i}' for i in range(len(layout.header)))})"
    # A value after the last named column is a sign of a stray delimiter, and fails the scan.
    last_named = max([*layout.positions.values(), *layout.other_positions])
    types = {f"c{position}": "VARCHAR" for position in range(last_named + 1)}
    for name, position in layout.positions.items():
        if layout.table.columns[name].type in ("number", "date") and not as_text:
            types[f"c{position}"] = layout.table.columns[name].sql_type
    return (
        f"read_csv({common}, auto_detect = false, header = true, columns = {types}, compression = 'none', "
        f"delim = {literal(layout.grid.delimiter)}, quote = '\"', escape = '\"', dateformat = '%Y-%m-%d', "
        f"decimal_separator = '{decimal_mark(layout)}')"
    )


def _from_header_on(layout: Layout, scratch: Path) -> Path:
    if layout.header_row <= 1:
        return layout.grid.path
    target = scratch / uuid.uuid4().hex
    with layout.grid.path.open(encoding="utf-8", newline="") as text:
        start = sum(len(line.encode()) for line in islice(text, layout.header_row - 1))
    with layout.grid.path.open("rb") as file, target.open("wb") as copy:
        file.seek(start)
        shutil.copyfileobj(file, copy, CHUNK_BYTES)
    return target
