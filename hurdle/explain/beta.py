"""An industry's beta by one method, traced to its rules and members."""

from hurdle.lookup import Method
from hurdle.tear_sheet.betas import BETA_HEADER, beta_cells, beta_notes
from hurdle.tear_sheet.companies import beta_without, company_beta_cells
from hurdle.tear_sheet.figures import figure
from hurdle.tear_sheet.provenance import listed, rules_of
from hurdle.tear_sheet.quarter import Row
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.review import as_doubts
from hurdle.tear_sheet.tables import Cell, Missing, Table
from hurdle.terminal import printable

BETA_FIGURES = ("beta_levered", "beta_unlevered", "debt_to_equity")
AS_A_WHOLE = "It is unlevered as a whole, on the members' summed debt over their summed equity."
EACH_FIRST = "Each company is unlevered first, and the unlevered betas and leverage are combined in the same way."
AVERAGING = {
    "mean": f"The levered beta is the mean of the members' betas. {EACH_FIRST}",
    "median": f"The levered beta is the median of the members' betas. {EACH_FIRST}",
    "weighted": f"The levered beta is the mean of the members' betas, weighted by market cap. {EACH_FIRST}",
    "aggregate": f"The levered beta is the mean of the members' betas. {AS_A_WHOLE}",
    "portfolio": f"The levered beta is regressed on the returns of the members' cap-weighted portfolio. {AS_A_WHOLE}",
    "shrunk": (
        "Each beta is the mean of the members' own, pulled towards the parent industry's. Debt over capital is "
        "combined in the same way, and then restated as debt over equity."
    ),
}


def trace_beta(records: IndustryRecords, name: str, method: Method) -> list[str | Table]:
    rules, row = records.quarter.methods[method], records.betas[method]
    parts = [Method(method.method, variant) for variant in (rules["average_of"] or "").split()]
    value = figure(name).cell(row[name], row["reason"] or "missing_input", fine=True)
    title = f"{figure(name).label} ({name}): {f'none: {value.why}' if isinstance(value, Missing) else value}"
    summary = Table(
        title, ["Method", *BETA_HEADER], [[str(each), *beta_cells(records, each)] for each in [method, *parts]]
    )
    summary.doubts = as_doubts(beta_notes(records, [method]))
    if parts:
        return [summary, "It is the mean of the variants below it. Name one with --method to see its members."]
    how = AVERAGING[rules["averaging"]]
    if rules["averaging"] == "shrunk":
        how += f" {_shrinkage(row, rules['parent_weight'])}"
    if row["cash_to_firm_value"] is not None and row["beta_unlevered_before_cash"] is not None:
        how += (
            f" Before the correction for cash, which is {row['cash_to_firm_value']:.3%} of firm value, "
            f"the unlevered beta is {row['beta_unlevered_before_cash']:.4f}."
        )
    return [summary, how, f"Rules: {listed(rules_of(rules))}", _members(records, name, method)]


def _shrinkage(row: Row, parent_weight: float) -> str:
    if row["parent_industry"] is None:
        return "The whole market has no parent, so its means stand."
    sums = [
        f"{kind.capitalize()}: {weight:.4f} x {row[f'beta_{kind}_own']:.4f} (own) + {1 - weight:.4f} x "
        f"{row[f'beta_{kind}_parent']:.4f} (parent) = {row[f'beta_{kind}']:.4f}."
        for kind in ("levered", "unlevered")
        if (weight := row[f"own_weight_{kind}"]) is not None
    ]
    parent = printable(f"{row['parent_scheme']}:{row['parent_industry']}")
    return " ".join([f"The parent is {parent}, and counts as {parent_weight:g} more members.", *sums])


def _members(records: IndustryRecords, name: str, method: Method) -> Table:
    rules, members = records.quarter.methods[method], records.members(method)
    amounts = ["equity", "debt", *["cash"] * bool(rules["corrects_for_cash"])]
    rates = ["tax_rate", "debt_beta", *["cost_of_debt"] * (rules["formula"] in ("miles_ezzell", "myers"))]
    influence = "beta_unlevered" if name == "beta_unlevered" else "beta_levered"
    rows: list[list[Cell]] = []
    for company in members:
        row = company.screenings[method]
        converted = [row["book_rate"] and row[part] and row[part] * row["book_rate"] for part in amounts]
        no_amount = "missing_input" if row["book_rate"] else "no_exchange_rate"
        rows.append(
            [company.company_id, company.name, *company_beta_cells(company, method, fine=True)]
            + [figure("market_cap").cell(amount, no_amount, fine=True) for amount in converted]
            + [
                figure(part).cell(row[part], "no_rating" if part == "debt_beta" else f"no_{part}", fine=True)
                for part in rates
            ]
            + [beta_without(records, company, method, influence, fine=True)]
        )
    header = ["Id", "Company", "Levered", "Unlevered", "Debt / equity", *map(str.capitalize, amounts)]
    header += [*(figure(part).label for part in rates), "Without it"]
    note = (
        f"Amounts are in millions of {records.quarter.build['currency']}, as the method defines them. "
        f"Without it: the industry's {figure(influence).label.lower()} if the company is left out."
    )
    return Table(f"Members ({len(members):,})", header, rows, (0, 1), [note])
