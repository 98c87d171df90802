"""The kroll book: five bases side by side, or why an industry has none."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from operator import itemgetter

from hurdle.lookup import Industry
from hurdle.tear_sheet.figures import BASES, COST_INPUTS, ESTIMATORS, MODELS, RETURNS, STATISTICS, figure
from hurdle.tear_sheet.quarter import KROLL
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.review import about, as_doubts, marked, on_book
from hurdle.tear_sheet.tables import Cell, Missing, Table

# Under each heading, the statistics and their labels.
Sections = Mapping[str, Mapping[str, str]]

DEAR_DEBT = "Warning: the cost of debt exceeds the CAPM cost of equity"


def cost_of_capital_table(records: IndustryRecords) -> Table:
    sections = {
        "Cost of equity": {f"cost_of_equity_{model}": label for model, label in MODELS.items()},
        "WACC": {f"wacc_{model}": label for model, label in MODELS.items()},
        "Inputs": {name: found.label for name, found in COST_INPUTS.items()},
    }
    table = _table(records, "Cost of capital", sections)
    counts = {basis: f"{row['n_companies']:,}" for basis, row in records.bases.items()}
    table.rows.insert(0, ["Companies", *(counts.get(basis) or absent_basis(records, basis) for basis in BASES)])
    table.doubts = book_doubts(records)
    table.notes.append(
        "By the kroll method. Median and composite are of the healthy companies; large and small are those of them "
        "with most and least sales; high risk is the companies with losses, negative equity, very high debt or in "
        "bankruptcy. Each median stands alone, so a median WACC does not follow from the median inputs."
    )
    if any("(RPR)" in str(row[0]) for row in table.rows):
        table.notes.append("RPR: with the size premia of the Risk Premium Report study, not of deciles.")
    return table


def book_doubts(records: IndustryRecords) -> list[str]:
    notes = [note | {"label": label} for basis, label in BASES.items() for note in on_book(records.review_notes, basis)]
    return as_doubts(notes, itemgetter("label")) + list(filter(None, [dear_debt_warning(records)]))


def dear_debt_warning(records: IndustryRecords) -> str | None:
    """For the bases where no review note says so, as on a date that was not reviewed."""
    dear = [
        label
        for basis, label in BASES.items()
        if records.bases.get(basis, {}).get("is_debt_dearer_than_equity")
        and not about(records.review_notes, basis=basis, rule="debt_dearer_than_equity")
    ]
    return f"{DEAR_DEBT} ({', '.join(dear)}). Check the ratings and the beta before using that WACC." if dear else None


def estimator_table(records: IndustryRecords) -> Table:
    sections = {
        "Levered": {f"beta_{name}": label for name, label in ESTIMATORS.items()},
        "Unlevered": {f"beta_unlevered_{name}": label for name, label in ESTIMATORS.items()},
        "Debt": {"debt_beta": "Debt beta"},
    }
    table = _table(records, "Betas by estimator", sections)
    table.notes.append("On 60 monthly excess returns, unlevered by Miles-Ezzell. The CAPM uses the Vasicek beta.")
    return table


def statistics_table(records: IndustryRecords) -> Table:
    sections = {heading: {name: found.label for name, found in group.items()} for heading, group in STATISTICS.items()}
    table = _table(records, "Financial statistics", sections, ("latest", "five_year"))
    table.notes += _accounts_note(records)
    returns = _table(records, "", {"Yearly returns and growth": {name: found.label for name, found in RETURNS.items()}})
    table.rows += [row + [""] * len(BASES) if len(row) > 1 else row for row in returns.rows]
    table.notes += returns.notes
    table.spans = [("", 1), ("Latest", len(BASES)), ("Five years", len(BASES))]
    table.notes.append(
        f"Amounts are in {records.quarter.build['currency']}. A composite adds up its companies' amounts, and its "
        "ratios are sums over sums. A five-year amount is a yearly mean."
    )
    return table


def _accounts_note(records: IndustryRecords) -> list[str]:
    rows = {basis: records.statistics.get((basis, "latest", "price_to_sales"), {}) for basis in BASES}
    spans = [
        f"{BASES[basis]} {row['oldest_accounts']} to {row['newest_accounts']} (median {row['median_accounts']})"
        for basis, row in rows.items()
        if row.get("oldest_accounts")
    ]
    return [f"The latest accounts are fiscal years, ending: {'; '.join(spans)}."] if spans else []


def statistic_cell(records: IndustryRecords, basis: str, name: str, period: str = "latest", fine: bool = False) -> Cell:
    if basis not in records.bases:
        return absent_basis(records, basis)
    row = records.statistics.get((basis, period, name), {})
    cell = figure(name).cell(row.get("value"), row.get("reason"), fine=fine)
    return marked(cell, name, [*on_book(records.review_notes, basis), *records.rate_notes])


def absent_basis(records: IndustryRecords, basis: str) -> Missing:
    settings = records.quarter.settings
    if basis == "high_financial_risk":
        n_risky = len(records.members(KROLL, "high_financial_risk"))
        if KROLL in records.same_as and n_risky >= settings["min_companies"]:
            return Missing("published only for the broader code, which has more companies at high financial risk")
        return Missing(
            f"needs {settings['min_companies']} companies at high financial risk, and the industry has {n_risky}"
        )
    needed = settings["kroll_min_companies_for_size_sets"]
    return Missing(f"needs {needed} healthy companies, and the industry has {len(records.members(KROLL))}")


def why_no_bases(records: IndustryRecords) -> str:
    industry, needed = records.industry, records.quarter.settings["min_companies"]
    n_healthy = len(records.members(KROLL))
    if industry.scheme != "sic":
        why = "the kroll method gives them for SIC codes only"
    elif industry.industry.startswith("9"):
        why = "the kroll method leaves out public administration"
    elif n_healthy < needed:
        why = f"they need {needed} healthy companies, and it has {n_healthy} of {len(records.companies):,}"
    elif nearest_with_bases(records):
        why = "its healthy companies are exactly those of a broader code, which has them"
    else:
        why = "they are not published for this date"
    return f"The five bases and their costs of capital are absent: {why}."


def nearest_with_bases(records: IndustryRecords) -> Industry | None:
    """The narrowest code of the book above an SIC code. In another scheme, the narrowest with most of its companies."""
    industry, quarter = records.industry, records.quarter
    if industry.scheme == "sic":
        codes = [industry.industry[:length] for length in range(1, len(industry.industry))]
    else:
        held = Counter(
            row["industry"]
            for company in records.companies
            for row in company.classifications
            if row["scheme"] == "sic"
        )
        codes = [code for code, n in held.items() if 2 * n > len(records.companies)]
    code = max(sorted(quarter.book_codes.intersection(codes)), key=len, default=None)
    return quarter.industries.get(("sic", code)) if code else None


def _table(records: IndustryRecords, title: str, sections: Sections, periods: Sequence[str] = ("latest",)) -> Table:
    """A line that every basis lacks for the same reason becomes a note."""
    rows: list[list[Cell]] = []
    lacking: dict[tuple[str, str], list[str]] = defaultdict(list)
    columns = [(basis, period) for period in periods for basis in BASES]
    for heading, labels in sections.items():
        lines: list[list[Cell]] = []
        dropped: dict[str, list[str]] = defaultdict(list)
        for name, label in labels.items():
            cells = [statistic_cell(records, basis, name, period) for basis, period in columns]
            first, *others = {cell for cell, (basis, _) in zip(cells, columns, strict=True) if basis in records.bases}
            if isinstance(first, Missing) and not others:
                dropped[first.why].append(label)
            else:
                lines.append([label, *cells])
        rows += [[heading], *lines] if lines else []
        for why, lost in dropped.items():
            lacking[why, "all lines" if len(lost) == len(labels) else "; ".join(lost)].append(heading)
    notes = [f"Not shown under {' or '.join(where)} ({lost}): {why}." for (why, lost), where in lacking.items()]
    return Table(title, ["", *(BASES[basis] for basis, _ in columns)], rows, notes=notes)
