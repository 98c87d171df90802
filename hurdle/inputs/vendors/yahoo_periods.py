"""Which of a company's statements are years, and which quarters. yfinance's files do not say."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from math import log

from hurdle.inputs.vendors.yahoo_files import Items, Statement

_INTERIM_NAME = re.compile(r"quarter|interim|qtr|(?<![A-Za-z.])q(?![A-Za-z])", re.IGNORECASE)
_TRAILING_NAME = re.compile(r"ttm|ltm|trailing", re.IGNORECASE)
_SALES = "Total Revenue"
_TRAILING = 0  # in place of a number of months

Note = Callable[[str, str], None]


@dataclass(frozen=True)
class File:
    """`hint` is its name without the ticker."""

    label: str
    hint: str
    statements: list[Statement]

    @property
    def days(self) -> list[date]:
        return sorted({statement.period_end for statement in self.statements})

    @property
    def shortest_gap(self) -> int | None:
        return min((_months_between(*pair) for pair in pairwise(self.days)), default=None)


@dataclass
class Period:
    label: str
    statements: dict[str, Items] = field(default_factory=dict)


def periods(files: list[File], note: Note) -> dict[tuple[date, int], Period]:
    """By last day and months. Of two downloads of a statement the newer wins. `note` takes a file and a reason."""
    years = [statement for file in files if _is_annual(file) for statement in file.statements]
    found: dict[tuple[date, int], Period] = {}
    balances: dict[date, Items] = {}
    lengths = [(file, _months(file, years)) for file in files]
    lengths.sort(key=lambda pair: (pair[1] != 12, -pair[0].days[-1].toordinal(), pair[0].label))
    for file, months in lengths:
        if months is None:
            note(file.label, "nothing shows how long its periods are. Put annual, quarterly or ttm in its name")
            continue
        outvoted = []
        for statement in file.statements:
            period = found.setdefault((statement.period_end, months), Period(file.label))
            kept = period.statements.setdefault(statement.kind, statement.items)
            if any(kept.get(item, amount) != amount for item, amount in statement.items.items()):
                outvoted.append(str(statement.period_end))
            if statement.kind == "balance" and "Total Assets" in statement.items:
                balances.setdefault(statement.period_end, statement.items)
        if outvoted:
            note(file.label, f"for {', '.join(outvoted)} another download, no older, has other amounts")
    for day, _ in [key for key in found if key[1] == _TRAILING]:
        _use_trailing(day, found.pop((day, _TRAILING)), found, note)
    for (day, months), period in list(found.items()):
        if months != 12 and (day, 12) in found and period.statements.keys() == {"balance"}:
            del found[day, months]
        elif day in balances:
            period.statements["balance"] = balances[day]
    return found


def _is_annual(file: File) -> bool:
    # A change of year end leaves one short gap among long ones.
    gaps = [_months_between(*pair) for pair in pairwise(file.days)]
    is_yearly = bool(gaps) and 2 * sum(gap >= 11 for gap in gaps) > len(gaps)
    return is_yearly and not _INTERIM_NAME.search(file.hint) and not _TRAILING_NAME.search(file.hint)


def _months(file: File, years: list[Statement]) -> int | None:
    if _TRAILING_NAME.search(file.hint):
        return _TRAILING
    if _is_annual(file):
        return 12
    gap, is_interim = file.shortest_gap, bool(_INTERIM_NAME.search(file.hint))
    if gap is not None and gap <= 4:
        return 3
    if gap is None and not is_interim:
        year_ends = [year.period_end for year in years]
        if not year_ends or any(_months_between(end, file.days[0]) % 12 == 0 for end in year_ends):
            return 3 if _months_by_sales(file, years) == 3 and file.days[0] in year_ends else 12
    if all(statement.kind == "balance" for statement in file.statements):
        return 6 if gap == 6 else 3
    # Half years, or quarters with some missing: only their size tells.
    months = _months_by_sales(file, years)
    if months == 12:
        return None if is_interim else _TRAILING
    if gap is None and is_interim:
        return 3
    return months


def _months_by_sales(file: File, years: list[Statement]) -> int | None:
    shares = []
    for statement in file.statements:
        sized = [year for year in years if year.items.get(_SALES, 0) > 0]
        if sized and statement.items.get(_SALES, 0) > 0:
            year = min(sized, key=lambda year: abs(year.period_end - statement.period_end))
            shares.append(statement.items[_SALES] / year.items[_SALES])
    if not shares:
        return None
    return min((3, 6, 12), key=lambda months: abs(log(12 * sum(shares) / len(shares) / months)))


def _use_trailing(day: date, trailing: Period, found: dict[tuple[date, int], Period], note: Note) -> None:
    """Twelve months that are no fiscal year have no row of their own, but they settle one missing quarter."""
    if (day, 12) in found:
        return
    for kind, items in trailing.statements.items():
        quarters = {
            _months_between(end, day): period.statements[kind]
            for (end, months), period in found.items()
            if months == 3 and 0 <= _months_between(end, day) < 12 and kind in period.statements
        }
        missing = {0, 3, 6, 9} - quarters.keys()
        if len(missing) == 1 and len(quarters) == 3 and kind != "balance":
            rest: Items = {}
            for item, amount in items.items():
                if all(item in quarter for quarter in quarters.values()):
                    rest[item] = amount - sum(quarter[item] for quarter in quarters.values())
            back = missing.pop()
            end = next((end for end, _ in found if _months_between(end, day) == back), _month_end_before(day, back))
            found.setdefault((end, 3), Period(trailing.label)).statements[kind] = rest
        elif missing:
            note(trailing.label, "the last twelve months are added up from quarters. Add the quarterly statements")
            return


def _months_between(first: date, last: date) -> int:
    return round((last - first).days / 30.44)


def _month_end_before(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - months, 12)
    return date.fromordinal(date(year, month + 1, 1).toordinal() - 1)
