"""Find a table's header in a grid, and which of its columns is which."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from urllib.parse import unquote

from hurdle.errors import HurdleError
from hurdle.inputs.cells import as_text
from hurdle.inputs.declaration import Table
from hurdle.inputs.grids import Grid
from hurdle.inputs.results import Note
from hurdle.inputs.sources import Source, plain_name, stem

MAX_TITLE_ROWS = 100
# The tables that may come with a column for each series: what the header holds, and what the cells hold.
SERIES = {"prices": ("company_id", "close"), "indices": ("index_id", "level")}
# A header with one of these is a list of quotes and not a row of tickers. OPEN and LOW are tickers.
_QUOTE_WORDS = {
    "high",
    "close",
    "adjclose",
    "last",
    "pxlast",
    "price",
    "prc",
    "value",
    "volume",
    "ticker",
    "id",
    "name",
}
_UNNAMED = re.compile(r"|Unnamed: 0|__index_level_0__")
_UNITS = re.compile(r"\b(thousands?|millions?|billions?|mn|bn|mio|mln)\b|['(]000|\b000s\b|[$€£] ?(000|m|k)\b", re.I)


class NoHeaderError(HurdleError):
    """The grid does not hold this table."""


@dataclass(frozen=True)
class Layout:
    source: Source
    table: Table
    grid: Grid
    header_row: int
    header: list[str]
    positions: dict[str, int]
    constants: dict[str, str]
    is_wide: bool = False

    @property
    def missing(self) -> list[str]:
        found = {*self.positions, *self.constants, *(SERIES[self.table.name] if self.is_wide else ())}
        wanted = self.source.settings.columns
        return [n for n, column in self.table.columns.items() if (column.required or n in wanted) and n not in found]

    @property
    def other_positions(self) -> list[int]:
        """Of the named columns that are not the table's. In a wide table they are the series."""
        return [i for i, name in enumerate(self.header) if name and i not in self.positions.values()]


def find_layout(source: Source, table: Table, grids: list[Grid], notes: list[Note]) -> Layout:
    candidates = []
    for layout, titles in _candidates(source, table, grids):
        candidates.append((layout, titles))
        if not layout.missing and not layout.is_wide and len(layout.positions) > 1:
            break
    if not candidates:
        next(grids[0].rows(), None)  # raises what made the first row unreadable, if anything did
        raise NoHeaderError(f"{source.label} is empty. Save it again, or remove it.")
    best, titles = max(candidates, key=lambda pair: _fit(pair[0]))
    if best.missing:
        raise _missing_columns(best)
    _check_units(best, titles)
    if best.is_wide:
        count, value = len(best.other_positions), SERIES[table.name][1]
        notes.append(source.note("wide_table", "warned", f"Its {count} columns were each read as a series of {value}."))
    else:
        _check_other_columns(best, notes)
    return best


def _fit(layout: Layout) -> tuple[int, int, int]:
    # A title such as "Date, 2024-01-31" passes for a wide header, so a plain one that lacks a column beats it.
    return len(layout.positions), not layout.missing, len(layout.other_positions) if layout.positions else 0


def _candidates(source: Source, table: Table, grids: list[Grid]) -> Iterator[tuple[Layout, list[str]]]:
    constants = _constants(source, table)
    spellings = _spellings(source, table)
    for grid in grids:
        titles: list[str] = []
        try:
            for row, cells in islice(grid.rows(), MAX_TITLE_ROWS + 1 if grid.schema is None else 1):
                header = [as_text(cell) for cell in cells]
                if any(header):
                    positions = _positions(header, {n: s for n, s in spellings.items() if n not in constants})
                    yield _as_series(Layout(source, table, grid, row, header, positions, constants)), list(titles)
                    titles.append(" ".join(filter(None, header)))
        except HurdleError:
            if grid.delimiter is None:  # otherwise the quotes only show that this is not the delimiter
                raise


def _constants(source: Source, table: Table) -> dict[str, str]:
    *folders, name = source.inner_path.split("/")
    partitions = dict(unquote(folder).split("=", 1) for folder in folders if "=" in folder)
    constants = {column: value for column, value in partitions.items() if column in table.given_columns}
    for column, value in source.settings.constants.items():
        constants[column] = value.replace("{file}", stem(name)).replace("{sheet}", source.sheet or "")
    return constants


def _spellings(source: Source, table: Table) -> dict[str, list[str]]:
    mapped = {name: [plain_name(header)] for name, header in source.settings.columns.items()}
    taken = {spelling for (spelling,) in mapped.values()}
    return {
        name: mapped.get(name) or [s for s in map(plain_name, (name, *column.aliases)) if s not in taken]
        for name, column in table.given_columns.items()
    }


def _positions(header: list[str], spellings: dict[str, list[str]]) -> dict[str, int]:
    names = [plain_name(name) for name in header]
    found = {name: [names.index(s) for s in choices if s in names] for name, choices in spellings.items()}
    return {name: positions[0] for name, positions in found.items() if positions}


def _as_series(layout: Layout) -> Layout:
    """Recognise a file of one series that is named after it, or a table with a column for each series."""
    if layout.table.name not in SERIES or layout.source.is_seed:
        return layout
    identifier, value = SERIES[layout.table.name]
    if layout.missing == [identifier] and layout.source.is_in_table_folder and not layout.source.is_one_of_many_sheets:
        return replace(layout, constants={**layout.constants, identifier: stem(layout.source.inner_path)})
    if not {identifier, value} <= {*layout.missing} or _QUOTE_WORDS & {plain_name(name) for name in layout.header}:
        return layout
    positions = layout.positions
    unnamed = [i for i, name in enumerate(layout.header) if _UNNAMED.fullmatch(name)]
    if not positions and len(unnamed) == 1 and (unnamed == [0] or layout.grid.schema is not None):
        positions = {"date": unnamed[0]}
    wide = replace(layout, positions=positions, is_wide=True)
    return wide if [*positions] == ["date"] and wide.other_positions else layout


def _missing_columns(layout: Layout) -> HurdleError:
    source, wanted = layout.source, []
    others = [layout.header[i] for i in layout.other_positions]
    for name in layout.missing:
        name = source.settings.columns.get(name, name)
        close = difflib.get_close_matches(name, others, n=1, cutoff=0.75)
        wanted.append(f"{name} (is it {close[0]!r}?)" if close else name)
    shown = ", ".join(name[:40] for name in layout.header[:20] if name)
    remedy = "Add it" if source.is_seed else "Rename or add it, or map it under files in hurdle.yml"
    return (HurdleError if layout.positions else NoHeaderError)(
        f"{source.label} lacks the required column{'s' * (len(wanted) > 1)} {', '.join(wanted)} of "
        f"{layout.table.name}. Its header is: {shown}. {remedy}."
    )


def _check_units(layout: Layout, titles: list[str]) -> None:
    has_amounts = layout.is_wide or any(layout.table.columns[name].type == "number" for name in layout.positions)
    for title in titles:
        if has_amounts and _UNITS.search(title) and not layout.source.settings.scale:
            raise HurdleError(
                f"{layout.source.label}: the title {title[:80]!r} suggests that amounts are not in whole units. "
                'Give the file a scale under files in hurdle.yml, such as scale: {"*": 1000}, or 1 if they are.'
            )


def _check_other_columns(layout: Layout, notes: list[Note]) -> None:
    source, columns = layout.source, layout.table.given_columns
    used = {plain_name(layout.header[position]) for position in layout.positions.values()}
    absent = {plain_name(name): name for name in columns if name not in {*layout.positions, *layout.constants}}
    for name in (layout.header[position] for position in layout.other_positions):
        if plain_name(name) in used:
            raise HurdleError(f"{source.label} has the column {name!r} twice. Remove or rename one.")
        if source.is_seed:
            raise HurdleError(f"{source.label} has an unknown column, {name!r}. It takes {', '.join(columns)}.")
        without_unit = plain_name(re.sub(r"[(\[].*|%", "", name))
        if close := difflib.get_close_matches(without_unit, absent, n=1, cutoff=0.8):
            detail = f"The column {name!r} was ignored. If it is {absent[close[0]]}, rename it or map it in hurdle.yml."
            notes.append(source.note("unknown_column", "warned", detail))
