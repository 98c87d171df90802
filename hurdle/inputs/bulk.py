"""Read large, regular files at DuckDB's own speed.

DuckDB reads the amounts. Identifiers, codes and dates have few distinct values, which go through the same parsers as
in `records`. Whatever DuckDB or those parsers refuse is left to `records`, to read slowly or to explain.
"""

import shutil
import uuid
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import duckdb
import pyarrow as pa

from hurdle.errors import HurdleError
from hurdle.inputs.cleaning import cleaning_query
from hurdle.inputs.conventions import Conventions
from hurdle.inputs.database import Connection, parquet, write
from hurdle.inputs.layout import Layout
from hurdle.inputs.records import arrow_schema, assumption_notes, conventions_of
from hurdle.inputs.results import Note
from hurdle.inputs.scans import decimal_mark, select, stage_text

MIN_BYTES = 500_000


@dataclass(frozen=True)
class Part:
    """Typed rows in a Parquet file. With a label it holds one source and exactly the declared columns."""

    path: Path
    label: str | None = None


def group_key(layout: Layout) -> Hashable | None:
    """Files with the same key can be read in one scan. None if this file must be read row by row."""
    table, grid, settings = layout.table, layout.grid, layout.source.settings
    # With one required column, only `records` can tell a remark from a row.
    is_regular = sum(column.required for column in table.columns.values()) > 1 and not table.additive_column
    if not is_regular or layout.is_wide or layout.addends or layout.source.sheet or layout.source.is_seed:
        return None
    if grid.schema is not None:
        amounts = [grid.schema[i].type for n, i in layout.positions.items() if table.columns[n].type == "number"]
        kinds = (pa.types.is_floating, pa.types.is_integer, pa.types.is_decimal, pa.types.is_null)
        if not all(any(is_kind(kind) for is_kind in kinds) for kind in amounts):
            return None
    shape = (
        (grid.delimiter, decimal_mark(layout)) if grid.delimiter else str([field.type for field in grid.schema or ()])
    )
    return shape, tuple(layout.header), tuple(layout.constants), repr(settings)


def read_group(connection: Connection, layouts: list[Layout], scratch: Path, notes: list[Note]) -> Part | None:
    first, target = layouts[0], scratch / f"{uuid.uuid4().hex}.parquet"
    label = first.source.label if len(layouts) == 1 else None
    try:
        if first.grid.delimiter:
            staged = stage_text(connection, layouts, scratch)
            rows = parquet(staged)
        else:
            staged = first.grid.path
            rows = f"({select(connection, layouts, [layout.grid.path for layout in layouts])})"
        conventions = _shared_conventions(layouts)
        query = cleaning_query(connection, rows, first.table, conventions)
        notes += assumption_notes(conventions)
        if query is None and first.grid.delimiter:
            return Part(staged, label)
        if query is None and label and _is_exactly_as_declared(first):
            return Part(Path(shutil.copyfile(staged, target)), label)
        return Part(write(connection, query or rows, target), label)
    except duckdb.OutOfMemoryException:
        raise
    except (duckdb.Error, ValueError, HurdleError):
        return None


def _shared_conventions(layouts: list[Layout]) -> Conventions:
    first = layouts[0]
    conventions = conventions_of(first) if len(layouts) == 1 else _GroupConventions(layouts)
    for name, position in first.positions.items():
        if first.grid.schema is not None and first.table.columns[name].type == "date":
            # DuckDB gives a timestamp in UTC, whichever zone the file states.
            zone = getattr(first.grid.schema[position].type, "tz", None)
            if zone not in (None, "UTC", "+00:00"):
                conventions.stated_zone = pa.scalar(0, pa.timestamp("s", zone)).as_py().tzinfo
    return conventions


class _GroupConventions(Conventions):
    """One file's dates say nothing of another's, so each file must show the order for itself."""

    def __init__(self, layouts: list[Layout]) -> None:
        super().__init__(layouts[0].source, lambda _: (), is_comma_separated=False)
        self._members = [conventions_of(layout) for layout in layouts]

    @cached_property
    def date_order(self) -> str:
        (order,) = {member.date_order for member in self._members}
        for member in self._members:
            self.assumptions |= member.assumptions
        return order


def _is_exactly_as_declared(layout: Layout) -> bool:
    declared = [(field.name, field.type) for field in arrow_schema(layout.table)][: len(layout.table.columns)]
    found = [(f.name, pa.string() if f.type == pa.large_string() else f.type) for f in layout.grid.schema or ()]
    settings = layout.source.settings
    is_all_read = len(layout.positions) == len(declared)
    return found == declared and is_all_read and not (settings.scale or settings.columns or layout.constants)
