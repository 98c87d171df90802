"""The front page: every industry's figures by every method. assets/front.js shows a few columns at a time."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from hurdle.lookup import Industry, Method
from hurdle.tear_sheet.bases import statistic_cell
from hurdle.tear_sheet.betas import beta_cells, is_thin
from hurdle.tear_sheet.costs import cost_cell
from hurdle.tear_sheet.quarter import KROLL, Quarter
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.review import CAPM_NAMES
from hurdle.tear_sheet.tables import Cell, Doubted, Missing

FIGURES = {
    "members": "Members",
    "levered": "Levered beta",
    "unlevered": "Unlevered beta",
    "interval": "95% interval",
    "leverage": "Debt / equity",
    "equity": "Cost of equity",
    "wacc": "WACC",
}
COSTS = {"equity": "cost_of_equity", "wacc": "wacc"}
# Those that can also be seen with all the methods side by side.
COMPARED = ("unlevered", "levered", "equity", "wacc")


@dataclass(frozen=True)
class MethodFigures:
    cells: dict[str, Cell]
    is_thin: bool
    same_as: Industry | None

    def has(self, name: str) -> bool:
        return not isinstance(self.cells[name], Missing)


@dataclass(frozen=True)
class Line:
    industry: Industry
    n_companies: int
    has_bases: bool
    by_method: dict[Method, MethodFigures]


@dataclass(frozen=True)
class FrontPage:
    lines: list[Line]
    methods: list[Method]  # Those with a figure.
    opening: Method | None
    figures: dict[str, str]  # Those that some method has.
    absences: list[str]
    companies: list[tuple[str, str, list[int]]]  # The symbol, the name and the lines of each, largest first.


def front_page(quarter: Quarter, industries: Sequence[IndustryRecords]) -> FrontPage:
    ordered = sorted(industries, key=lambda records: records.industry.scheme != "whole_market")
    lines = [_line(records) for records in ordered]
    methods = [
        method for method in quarter.default_methods if any(line.by_method[method].has("members") for line in lines)
    ]
    shown = [line.by_method[method] for line in lines for method in methods]
    figures = {name: label for name, label in FIGURES.items() if any(found.has(name) for found in shown)}
    absences = [
        f"{FIGURES[name]}: none is published. The commonest reason: {_commonest_reason(shown, name)}."
        for name in COMPARED
        if shown and name not in figures
    ]
    if unused := [method.method for method in quarter.default_methods if method not in methods]:
        absences.append(f"No figures by {', '.join(unused)}: each tear sheet says why.")
    opening = max(methods, key=lambda method: _n_sound_figures(lines, method), default=None)
    return FrontPage(lines, methods, opening, figures, absences, _companies(ordered))


def _line(records: IndustryRecords) -> Line:
    by_method = {
        method: MethodFigures(_cells(records, method), is_thin(records, method), records.same_as.get(method))
        for method in records.quarter.default_methods
    }
    return Line(records.industry, len(records.companies), bool(records.bases), by_method)


def _cells(records: IndustryRecords, method: Method) -> dict[str, Cell]:
    members, levered, _, unlevered, interval, leverage = beta_cells(records, method)
    cells = {"members": members, "levered": levered, "unlevered": unlevered, "interval": interval, "leverage": leverage}
    absent = members if isinstance(members, Missing) else Missing("not published for this date")
    row = records.cost(method)
    # A date from before the costs by method still has those of the kroll book.
    book = records.bases.get("sic_composite", {}) if method == KROLL and not row else {}
    for name, column in COSTS.items():
        cell = cost_cell(records, row, column) if row else absent
        if book:
            cell = statistic_cell(records, "sic_composite", CAPM_NAMES[column])
        if isinstance(cell, str) and (currency := (row or book)["currency"]) != records.quarter.build["currency"]:
            text = f"{cell} {currency}"
            cell = Doubted(text, cell.why) if isinstance(cell, Doubted) else text
        cells[name] = cell
    return cells


def _n_sound_figures(lines: list[Line], method: Method) -> int:
    sound = (line.by_method[method] for line in lines if not line.by_method[method].is_thin)
    return sum(found.has(name) for found in sound for name in COMPARED)


def _commonest_reason(shown: list[MethodFigures], name: str) -> str:
    cells = (found.cells[name] for found in shown if found.has("members"))
    [(why, _)] = Counter(cell.why for cell in cells if isinstance(cell, Missing)).most_common(1)
    return why


def _companies(industries: Sequence[IndustryRecords]) -> list[tuple[str, str, list[int]]]:
    companies, lines = {}, defaultdict(list)
    for line, records in enumerate(industries):
        for company in records.companies:
            companies[company.company_id] = company
            lines[company.company_id].append(line)
    largest_first = sorted(companies.values(), key=lambda company: (-(company.market_cap or 0), company.company_id))
    return [(company.symbol, company.name, lines[company.company_id]) for company in largest_first]
