"""Find a table's header in a grid, and which of its columns is which."""

import difflib
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from urllib.parse import unquote

from hurdle.errors import HurdleError
from hurdle.inputs.cells import as_text
from hurdle.inputs.declaration import Table
from hurdle.inputs.grids import Grid
from hurdle.inputs.headers import Match, match_columns
from hurdle.inputs.results import Note
from hurdle.inputs.settings import EVERY_NUMBER
from hurdle.inputs.sources import Source, plain_name, stem
from hurdle.inputs.units import Unit, split_unit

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
_NOT_MONEY = ("shares_outstanding", "marginal_tax_rate", "long_term_growth", "stake", "volume")
UNNAMED = re.compile(r"|Unnamed: 0|__index_level_0__")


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
    titles: tuple[str, ...] = ()
    matches: dict[str, Match] = field(default_factory=dict)  # the columns that were found under another name

    @property
    def missing(self) -> list[str]:
        found = {*self.positions, *self.constants, *(SERIES[self.table.name] if self.is_wide else ())}
        wanted = self.source.settings.columns
        return [n for n, column in self.table.columns.items() if (column.required or n in wanted) and n not in found]

    @property
    def other_positions(self) -> list[int]:
        """Of the named columns that are not in `positions`."""
        return [i for i, name in enumerate(self.header) if name and i not in self.positions.values()]

    @property
    def addends(self) -> dict[str, tuple[int, ...]]:
        """The further positions of the columns that the file gives in parts."""
        return {name: match.positions[1:] for name, match in self.matches.items() if match.positions[1:]}

    @property
    def unread_positions(self) -> list[int]:
        """Less those that the settings ignore. In a wide table they are the series."""
        added = {position for positions in self.addends.values() for position in positions}
        shown = visible(self.header, self.source)
        return [i for i in self.other_positions if shown[i] and i not in added]


def find_layout(source: Source, table: Table, grids: list[Grid], notes: list[Note], guess: bool = True) -> Layout:
    """Without `guess`, a column is known only by its declared names and by the settings."""
    guess = guess and not source.is_seed
    best = _best(_candidates(source, table, grids, guess=False))
    if best is None:
        next(grids[0].rows(), None)  # raises what made the first row unreadable, if anything did
        raise NoHeaderError(f"{source.label} is empty. Save it again, or remove it.")
    if guess and (best.missing or best.is_wide):
        guessed = _best(_candidates(source, table, grids, guess=True))
        if guessed and not guessed.missing and (best.missing or _is_no_row_of_series(guessed)):
            best = guessed
    elif guess:
        best = _with_other_names(best)
    if best.missing:
        raise _missing_columns(best)
    if best.is_wide:
        count, value = len(best.unread_positions), SERIES[table.name][1]
        notes.append(source.note("wide_table", "warned", f"Its {count} columns were each read as a series of {value}."))
        return best
    _check_other_columns(best)
    return _in_stated_units(best)


def without_dispensable(layout: Layout) -> Layout:
    columns, mapped = layout.table.columns, layout.source.settings.columns
    kept = {name: i for name, i in layout.positions.items() if name in mapped or not columns[name].dispensable}
    return replace(layout, positions=kept)


def lacking(layout: Layout, lost: Collection[str]) -> Layout:
    """A file whose long-term debt could not be read has no debt column: the short-term part is not the whole."""
    columns = layout.table.columns
    parts = {name for name in lost if not columns[name].dispensable}
    unknown = {name: "false" for name, column in columns.items() if parts.intersection(column.has_any_of)}
    return replace(layout, constants={**layout.constants, **unknown})


def visible(header: list[str], source: Source) -> list[str]:
    """The header, with a blank for each column that the settings ignore."""
    ignored = {plain_name(name) for name in source.settings.ignore}
    return ["" if plain_name(name) in ignored else name for name in header] if ignored else header


def _is_no_row_of_series(layout: Layout) -> bool:
    """No company is called Closing price, but an index may be called Total return index."""
    return not layout.is_wide and (layout.table.name == "prices" or "index_id" in layout.positions)


def _best(layouts: Iterator[Layout]) -> Layout | None:
    candidates = []
    for layout in layouts:
        candidates.append(layout)
        if not layout.missing and not layout.is_wide and len(layout.positions) > 1:
            break
    return max(candidates, key=_fit, default=None)


def _fit(layout: Layout) -> tuple[int, int, int]:
    # A title such as "Date, 2024-01-31" passes for a wide header, so a plain one that lacks a column beats it.
    return len(layout.positions), not layout.missing, len(layout.other_positions) if layout.positions else 0


def _candidates(source: Source, table: Table, grids: list[Grid], guess: bool) -> Iterator[Layout]:
    constants = _constants(source, table)
    spellings = {name: choices for name, choices in _spellings(source, table).items() if name not in constants}
    for grid in grids:
        titles: tuple[str, ...] = ()
        try:
            for row, cells in islice(grid.rows(), MAX_TITLE_ROWS + 1 if grid.schema is None else 1):
                header = [as_text(cell) for cell in cells]
                if any(header):
                    positions = _positions(visible(header, source), spellings)
                    layout = Layout(source, table, grid, row, header, positions, constants, titles=titles)
                    yield _as_series(_with_other_names(layout) if guess else layout)
                    titles += (" ".join(filter(None, header)),)
        except HurdleError:
            if grid.delimiter is None:  # otherwise the quotes only show that this is not the delimiter
                raise


def _with_other_names(layout: Layout) -> Layout:
    table, positions = layout.table, layout.positions
    free = {position: layout.header[position] for position in layout.unread_positions}
    if "company_id" in layout.missing and "ticker" in positions:  # a list of companies by ticker alone
        free[positions["ticker"]] = layout.header[positions["ticker"]]
    matches = match_columns(table, free, {*positions, *layout.constants, *layout.source.settings.columns})
    matches, currency = _in_one_currency(table, positions, matches)
    constants = layout.constants
    if currency and "currency" in table.columns:
        constants = {"currency": currency, **constants}
        matches.pop("currency", None)
    positions = {name: position for name, position in positions.items() if name not in constants}
    positions |= {name: match.positions[0] for name, match in matches.items()}
    return replace(layout, positions=positions, constants=constants, matches=matches)


def _in_one_currency(
    table: Table, positions: dict[str, int], matches: dict[str, Match]
) -> tuple[dict[str, Match], str | None]:
    """The matches that belong together, and the currency that all their headers state."""
    amounts = [n for n in (*positions, *matches) if table.columns[n].type == "number" and n not in _NOT_MONEY]
    units = {name: matches[name].unit if name in matches else Unit() for name in amounts}
    currencies = {unit.currency for unit in units.values()}
    if len(currencies) < 2:
        return matches, next(iter(currencies), None)
    # Beside amounts in another currency or in none, sales_usd is a conversion. Sales (USD m) is more often a heading.
    has_rivals = len(currencies - {None}) > 1
    converted = [name for name, unit in units.items() if unit.currency and (has_rivals or unit.factor == 1)]
    return {name: match for name, match in matches.items() if name not in converted}, None


def _in_stated_units(layout: Layout) -> Layout:
    """Scale a column as its header says, unless the settings give a scale for it."""
    settings = layout.source.settings
    units = {name: match.unit for name, match in layout.matches.items()}
    if EVERY_NUMBER not in settings.scale:
        numbers = [name for name in settings.columns if layout.table.columns[name].type == "number"]
        units |= {name: split_unit(settings.columns[name])[1] for name in numbers}
    scale = {name: unit.factor for name, unit in units.items() if unit.factor != 1} | settings.scale
    return replace(layout, source=replace(layout.source, settings=replace(settings, scale=scale)))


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
    unnamed = [i for i, name in enumerate(layout.header) if UNNAMED.fullmatch(name)]
    if not positions and len(unnamed) == 1 and (unnamed == [0] or layout.grid.schema is not None):
        positions = {"date": unnamed[0]}
    wide = replace(layout, positions=positions, is_wide=True)
    return wide if [*positions] == ["date"] and wide.unread_positions else layout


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


def _check_other_columns(layout: Layout) -> None:
    source, columns = layout.source, layout.table.columns
    used = {plain_name(layout.header[position]) for position in layout.positions.values()}
    for name in (layout.header[position] for position in layout.unread_positions):
        if plain_name(name) in used:
            raise HurdleError(f"{source.label} has the column {name!r} twice. Remove or rename one.")
        if source.is_seed:
            raise HurdleError(f"{source.label} has an unknown column, {name!r}. It takes {', '.join(columns)}.")
