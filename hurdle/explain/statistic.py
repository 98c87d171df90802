"""A figure of the kroll book, traced to its inputs and members. Formulas are quoted here, never computed."""

from collections.abc import Iterator
from string import Formatter

from hurdle.tear_sheet.accounts import date_cell, date_columns
from hurdle.tear_sheet.bases import book_doubts, statistic_cell
from hurdle.tear_sheet.figures import BASES, ESTIMATORS, MODELS, figure
from hurdle.tear_sheet.quarter import KROLL
from hurdle.tear_sheet.records import IN_COMPANIES, CompanyRecords, IndustryRecords
from hurdle.tear_sheet.tables import Cell, Missing, Table

# A name in braces is a published statistic. Words in square brackets are an input that is not one.
PREFERRED = " + {preferred_weight} x [preferred dividend yield, else cost of debt]"
WACC = (
    "(1 - {debt_weight} - {preferred_weight}) x {cost_of_equity_MODEL} "
    "+ {debt_weight} x {cost_of_debt} x (1 - {tax_rate})" + PREFERRED
)
MILES_EZZELL = (
    "{debt_beta} + ({beta_ESTIMATOR} - {debt_beta}) "
    "/ (1 + {debt_to_equity} x (1 - {tax_rate} x {cost_of_debt} / (1 + {cost_of_debt})))"
)
FORMULAS = {
    "cost_of_equity_capm": "{risk_free_rate} + {beta_vasicek} x {equity_risk_premium}",
    "cost_of_equity_capm_size": "{cost_of_equity_capm} + [decile size premium]",
    "cost_of_equity_build_up": "{risk_free_rate} + {beta_peer_group} x {equity_risk_premium} + [decile size premium]",
    "cost_of_equity_rpr_capm_size": "{cost_of_equity_capm} + [size premium over CAPM]",
    "cost_of_equity_rpr_build_up": "{risk_free_rate} + [size premium over the risk-free rate] + [erp_adjustment]",
    "cost_of_equity_dcf_one_stage": "{dividend_yield} x (1 + {long_term_eps_growth}) + {long_term_eps_growth}",
    "cost_of_equity_dcf_three_stage": (
        "the rate that prices cash flows growing at {long_term_eps_growth}, then [industry growth], "
        "then [long_term_growth]"
    ),
    "cost_of_equity_fama_french": (
        "{risk_free_rate} + [market loading] x {equity_risk_premium} + [each other loading x its premium]"
    ),
    "beta_blume": "0.371 + 0.635 x {beta_ols}",
    "beta_blume_two_thirds": "1/3 + 2/3 x {beta_ols}",
    "beta_vasicek": "{beta_ols} drawn toward {beta_peer_group}, the more so the larger its standard error",
    **{f"wacc_{model}": WACC.replace("MODEL", model) for model in MODELS},
    **{f"beta_unlevered_{name}": MILES_EZZELL.replace("ESTIMATOR", name) for name in ESTIMATORS},
}
PERIODS = {"latest": "Latest", "five_year": "Five years"}
MEDIAN = (
    "The median of the members' own figures, each found as for a composite. For a price multiple it is taken of the "
    "inverses, so that a loss ranks as dearest; other ratios leave out a denominator of zero or less."
)
COMPOSITE = (
    "A composite is its members taken as one company. Amounts are added up, and a ratio is a sum over a sum. Betas and "
    "returns are those of their portfolio, weighted by market cap each month. The cost of debt and the debt beta are "
    "weighted by debt; the tax rate and growth by market cap."
)


def trace_statistic(records: IndustryRecords, name: str, basis: str) -> list[str | Table]:
    periods = [period for period in PERIODS if (basis, period, name) in records.statistics]
    rows: list[list[Cell]] = [
        [PERIODS[period], *(statistic_cell(records, each, name, period, fine=True) for each in BASES)]
        for period in periods
    ]
    latest = [records.statistics.get((each, "latest", name), {}) for each in BASES]
    rows += [[heading, *(date_cell(row, column) for row in latest)] for column, heading in date_columns(latest).items()]
    values = Table(f"{figure(name).label} ({name})", ["", *BASES.values()], rows)
    if name.startswith(("wacc_", "cost_of_", "beta_")):
        values.doubts = book_doubts(records)
    working: list[str | Table] = [MEDIAN] if basis == "median" else [COMPOSITE, _working(records, name, basis)]
    return [values, *working, _members(records, name, basis)]


def basis_members(records: IndustryRecords, basis: str) -> list[CompanyRecords]:
    if basis == "high_financial_risk":
        return records.members(KROLL, basis)
    flag = {"large_composite": "is_large", "small_composite": "is_small"}.get(basis)
    return [
        company
        for company in records.members(KROLL)
        if not flag or records.memberships.get((KROLL, company.company_id), {}).get(flag)
    ]


def _inputs(name: str) -> list[str]:
    return list(dict.fromkeys(field for _, field, _, _ in Formatter().parse(FORMULAS.get(name, "")) if field))


def _chain(name: str) -> Iterator[str]:
    """The figure, then those that it is computed from."""
    if name in FORMULAS:
        yield name
        for part in _inputs(name):
            yield from _chain(part)


def _working(records: IndustryRecords, name: str, basis: str) -> Table:
    rows: list[list[Cell]] = []
    for step in dict.fromkeys(_chain(name)):
        cells = {part: statistic_cell(records, basis, part, fine=True) for part in [step, *_inputs(step)]}
        texts = {part: "none" if isinstance(cell, Missing) else cell for part, cell in cells.items()}
        formula = FORMULAS[step]
        if records.statistics.get((basis, "latest", "preferred_weight"), {}).get("value") == 0:
            formula = formula.removesuffix(PREFERRED).replace(" - {preferred_weight}", "")
        rows += [
            [step, "= " + formula.format_map({part: part for part in texts})],
            ["", "= " + formula.format_map(texts)],
        ]
        rows.append(["", cells[step] if isinstance(cells[step], Missing) else f"= {cells[step]}"])
    notes = ["A term in square brackets is not a published figure."] * any("[" in str(row[1]) for row in rows)
    return Table(f"Working for {basis}", ["Figure", "Formula"], rows, (0, 1), notes)


def _members(records: IndustryRecords, name: str, basis: str) -> Table:
    members = basis_members(records, basis)
    names = [name, *(part for part in _inputs(name) if part not in ("risk_free_rate", "equity_risk_premium"))]
    published = records.quarter.rows(
        "company_statistics",
        f"period = 'latest' and {IN_COMPANIES} and statistic in (select unnest(?::varchar[]))",
        [company.company_id for company in members],
        names,
    )
    found = {(row["company_id"], row["statistic"]): row for row in published}
    is_ratio = any(row["statistic"] == name and row["denominator"] not in (None, 1) for row in published)
    sides = ["numerator", "denominator"] if is_ratio else []
    dates = ["accounts_on"] * any(row["statistic"] == name and row.get("accounts_on") for row in published)
    amount = figure("market_cap")
    rows: list[list[Cell]] = []
    for company in members:
        own = [found.get((company.company_id, part), {}) for part in names]
        rows.append(
            [company.company_id, company.name, amount.cell(company.market_cap, "no_market_cap")]
            + [
                figure(part).cell(row.get("value"), row.get("reason"), fine=True)
                for part, row in zip(names, own, strict=True)
            ]
            + [amount.cell(own[0].get(side), "missing_input", fine=True) for side in sides]
            + [date_cell(own[0], column) for column in dates]
        )
    if sides:
        sums = (sum(row[side] or 0 for row in published if row["statistic"] == name) for side in sides)
        totals = [amount.text(total, fine=True) for total in sums]
        rows.append(["", "Sum", "", *[""] * len(names), *totals, *[""] * len(dates)])
    header = ["Id", "Company", "Market cap", *names, *map(str.capitalize, sides), *["Accounts to"] * len(dates)]
    note = f"Each company's own latest figures. Amounts are in millions of {records.quarter.build['currency']}."
    return Table(f"Members of {basis} ({len(members):,})", header, rows, (0, 1), [note])
