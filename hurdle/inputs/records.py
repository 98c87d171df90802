"""Read a laid-out grid row by row. This reader takes any file, and words every error about a cell."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import islice
from typing import Any

import pyarrow as pa

from hurdle.errors import HurdleError
from hurdle.inputs import dates
from hurdle.inputs.cells import MISSING, Parser, as_text, parser
from hurdle.inputs.columns import check_unit
from hurdle.inputs.conventions import Conventions
from hurdle.inputs.declaration import Table
from hurdle.inputs.grids import Row
from hurdle.inputs.layout import SERIES, Layout
from hurdle.inputs.results import Note
from hurdle.inputs.units import AMOUNT_TABLES, states_unit

BATCH_ROWS = 20_000
EXAMPLES = 3
ARROW_TYPES = {
    "text": pa.string(),
    "number": pa.float64(),
    "integer": pa.int64(),
    "date": pa.date32(),
    "boolean": pa.bool_(),
}
_REMARK = re.compile(r"(sources?|notes?|data source) ?:|[#*©] |```|\x1a$", re.IGNORECASE)
_TOTAL = re.compile(r"(grand )?totals?:?|sum|summe|gesamt", re.IGNORECASE)


def arrow_schema(table: Table) -> pa.Schema:
    """The declared columns, then where each row came from."""
    declared = [(name, ARROW_TYPES[column.type]) for name, column in table.columns.items()]
    return pa.schema([*declared, ("_file", pa.string()), ("_row", pa.int64()), ("_rank", pa.int64())])


def conventions_of(layout: Layout) -> Conventions:
    def cells(column_type: str) -> Iterator[tuple[int, str]]:
        types = {"number", "integer"} if column_type == "number" else {column_type}
        positions = [i for name, i in _positions(layout).items() if layout.table.columns[name].type in types]
        positions += [i for added in layout.addends.values() for i in added if column_type == "number"]
        for row, record in _records(layout, []):
            yield from ((row, as_text(record[i])) for i in positions if isinstance(record[i], str))

    return Conventions(layout.source, cells, is_comma_separated=layout.grid.delimiter == ",")


def constant_values(layout: Layout) -> dict[str, Any]:
    """The value of each column that the grid does not hold."""
    present = {*layout.positions, *layout.constants}
    values: dict[str, Any] = {
        name: not present.isdisjoint(column.has_any_of) if column.has_any_of else column.default
        for name, column in layout.table.columns.items()
        if name not in _positions(layout)
    }
    for name, text in layout.constants.items():
        conventions = Conventions(layout.source, lambda _: [(0, text) for text in layout.constants.values()], True)
        conventions.decimal_mark = "."
        try:
            values[name] = parser(layout.table.columns[name], conventions)(text)
        except ValueError as error:
            raise HurdleError(f"{layout.source.label}: its constant {name}, {text!r}, {error}.") from error
    return values


def read_batches(layout: Layout, notes: list[Note]) -> Iterator[pa.RecordBatch]:
    source, table, positions = layout.source, layout.table, _positions(layout)
    conventions, constants, schema = conventions_of(layout), constant_values(layout), arrow_schema(table)
    parsers = {name: parser(table.columns[name], conventions) for name in positions}
    if source.sheet:
        _check_half_converted_dates(layout)
    records = _records(layout, notes)
    if table.additive_column:
        records = _without_repeats(records)
    while batch := list(islice(records, BATCH_ROWS)):
        columns = {name: [value] * len(batch) for name, value in constants.items()}
        for name, parse in parsers.items():
            columns[name], scale = _parsed(layout, name, positions[name], parse, batch), source.settings.scale_of(name)
            for position in layout.addends.get(name, ()):
                pairs = zip(columns[name], _parsed(layout, name, position, parse, batch), strict=True)
                columns[name] = [part if total is None else total + (part or 0) for total, part in pairs]
            if scale != 1 and table.columns[name].type == "number":
                columns[name] = [value and value * scale for value in columns[name]]
        columns |= {"_file": [source.label] * len(batch), "_rank": [source.rank] * len(batch)}
        yield pa.RecordBatch.from_pydict(columns | {"_row": [row for row, _ in batch]}, schema)
    notes += assumption_notes(conventions)


def _parsed(layout: Layout, name: str, position: int, parse: Parser, batch: list[Row]) -> list[Any]:
    try:
        return [parse(record[position]) for _, record in batch]
    except ValueError:
        raise _bad_cells(layout, name, position, parse, batch) from None


def assumption_notes(conventions: Conventions) -> list[Note]:
    conventions.check_time_zone()
    return [conventions.source.note(rule, "warned", detail) for rule, detail in conventions.assumptions.items()]


def _positions(layout: Layout) -> dict[str, int]:
    """Where each column is in what `_records` yields."""
    if layout.is_wide:
        return {name: position for position, name in enumerate(("date", *SERIES[layout.table.name]))}
    return layout.positions


def _records(layout: Layout, notes: list[Note]) -> Iterator[Row]:
    if not layout.is_wide:
        return _body(layout, notes)
    series = [(position, layout.header[position]) for position in layout.unread_positions]
    return (
        (row, (cells[layout.positions["date"]], name, cells[position]))
        for row, cells in _body(layout, notes)
        for position, name in series
        if as_text(cells[position]).lower() not in MISSING
    )


def _body(layout: Layout, notes: list[Note]) -> Iterator[Row]:
    """The rows of data: no blank rows, repeated headers, totals or remarks."""
    header, columns = layout.header, layout.table.columns
    width = max([*layout.positions.values(), *layout.other_positions]) + 1
    needed = [i for name, i in layout.positions.items() if columns[name].required and columns[name].type != "number"]
    first = min(layout.positions.values(), default=0)
    for row, cells in layout.grid.rows():
        if row <= layout.header_row:
            continue
        # Most rows are plainly data, and this test is quick.
        is_full = len(cells) == width and len(needed) > 1 and cells[first] != header[first]
        if is_full and all(isinstance(cell := cells[i], str) and cell[:1].isalnum() for i in needed):
            yield row, cells
            continue
        texts = [as_text(cell) for cell in cells]
        filled = [text for text in texts if text]
        if not filled or texts[:width] == header[:width]:
            continue
        if _is_remark(layout, filled) or _is_total(layout, texts, needed):
            check_unit(layout, "remark", " ".join(filled), notes)
            detail = f"Row {row} is a total or a remark, and was left out: {filled[0][:60]}"
            notes.append(layout.source.note("row_not_data", "excluded", detail))
        elif len(cells) < width or (layout.grid.delimiter and any(texts[width:])):
            raise _wrong_width(layout, row, texts, width)
        else:
            yield row, cells


def _is_remark(layout: Layout, filled: list[str]) -> bool:
    if len(filled) > 1:
        return False
    return bool(_REMARK.match(filled[0])) or (layout.table.name in AMOUNT_TABLES and states_unit(filled[0]))


def _is_total(layout: Layout, texts: list[str], needed: list[int]) -> bool:
    """TOTAL is also a company, but a company's row has its date."""
    columns = layout.table.columns
    if not any(column.type == "number" for column in columns.values()) or layout.source.is_seed:
        return False
    day_positions = [i for name, i in layout.positions.items() if i in needed and columns[name].type == "date"]
    is_dated = any(re.search(r"\d", "".join(texts[i : i + 1])) for i in day_positions)
    return bool(day_positions) and not is_dated and any(_TOTAL.fullmatch(text) for text in texts)


def _wrong_width(layout: Layout, row: int, texts: Sequence[str], width: int) -> HurdleError:
    cause = (
        "The file may be cut short: save it again, or give the row a field for every column."
        if len(texts) < width
        else f"Put quotes around any value that holds {layout.grid.delimiter!r}, and give every column a name."
    )
    shown = (layout.grid.delimiter or ",").join(texts)[:120]
    return HurdleError(
        f"{layout.source.label}, row {row} has {len(texts)} fields where the header has {width}: {shown!r}. {cause}"
    )


def _without_repeats(records: Iterator[Row]) -> Iterator[Row]:
    """Rows that will be summed are repeats only if they also agree in the columns that are not read."""
    seen = set()
    for row, cells in records:
        if (texts := tuple(map(as_text, cells))) not in seen:
            seen.add(texts)
            yield row, cells


def _check_half_converted_dates(layout: Layout) -> None:
    """Excel turns 03/04/2021 into a date in its own order, and leaves 13/04/2021 as text if it cannot."""
    for name, position in layout.positions.items():
        if layout.table.columns[name].type == "date":
            cells = {record[position] for _, record in _body(layout, [])}
            days = [cell for cell in cells if isinstance(cell, date)]
            texts = sorted(cell for cell in cells if isinstance(cell, str) and len(dates.readings(cell)) in (1, 2))
            if texts and any(day.day != day.month for day in days) and all(day.day <= 12 for day in days):
                raise HurdleError(
                    f"{layout.source.label}, column {name}: {texts[0]!r} is text, but the cells up to the 12th of a "
                    "month are dates, so Excel has probably swapped their day and month. Use the original text file."
                )


def _bad_cells(layout: Layout, name: str, position: int, parse: Parser, batch: list[Row]) -> HurdleError:
    problems = []
    for row, record in batch:
        cell = record[position]
        try:
            parse(cell)
        except ValueError as error:
            series = f" of {record[1]}" if layout.is_wide and name != "date" else ""
            shown = "" if cell is None else str(cell)[:60]
            problems.append(f"  row {row}{series}: {shown!r} {error}")
    more = ["  and more"] if len(problems) > EXAMPLES else []
    remedy = "Correct these cells" if layout.table.columns[name].required else "Correct these cells or leave them blank"
    if len(problems) == 1 and problems[0].startswith(f"  row {layout.header_row + 1}:"):
        remedy += ". If the row holds units or a second header, delete it; scale in hurdle.yml converts units"
    column = layout.header[position] if name in layout.matches else name
    return HurdleError(
        "\n".join([f"{layout.source.label}, column {column}:", *problems[:EXAMPLES], *more, f"{remedy}."])
    )
