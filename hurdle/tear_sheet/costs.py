"""An industry's CAPM cost of equity and WACC by each method."""

from hurdle.tear_sheet.figures import figure, spaced
from hurdle.tear_sheet.quarter import Row, method_of
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.review import about, as_doubts, marked, on_betas, on_costs, on_rates
from hurdle.tear_sheet.tables import Cell, Table

COLUMNS = {
    "risk_free_rate": "Risk-free",
    "equity_risk_premium": "Premium",
    "beta_levered": "Beta",
    "cost_of_equity": "Cost of equity",
    "cost_of_debt": "Cost of debt",
    "tax_rate": "Tax",
    "debt_to_equity": "Debt / equity",
    "wacc": "WACC",
}
HOW = (
    "The CAPM with no size premium, at the industry's own leverage, in the currency and country that weigh most among "
    "its members. The cost of debt is before tax, and rests on Hurdle's estimated ratings where members have none."
)
NET_CASH = "Net cash earns the risk-free rate, and puts the WACC above the cost of equity."


def method_costs_table(records: IndustryRecords) -> Table:
    return costs_table(records, "Cost of capital by method", default_costs(records))


def other_costs_table(records: IndustryRecords) -> Table:
    """The other variants over all regions, then the default variants by region."""
    rows = [
        row
        for is_default in (False, True)
        for method, rules in records.quarter.methods.items()
        for row in records.costs
        if method_of(row) == method and rules["is_default"] == is_default == (row["region"] != "global")
    ]
    return costs_table(records, "Cost of capital by variant and region", rows)


def default_costs(records: IndustryRecords) -> list[Row]:
    return [row for method in records.quarter.default_methods if (row := records.cost(method))]


def costs_table(records: IndustryRecords, title: str, costs: list[Row]) -> Table:
    rows: list[list[Cell]] = [
        [
            _label(records, row),
            f"{row['currency'] or 'unknown'}, {row['country']}",
            f"{row['n_companies']:,}",
            *(cost_cell(records, row, name) for name in COLUMNS),
        ]
        for row in costs
    ]
    notes = [HOW]
    if any((row["debt_to_equity"] or 0) < 0 and row["wacc"] is not None for row in costs):
        notes.append(NET_CASH)
    # Those with a basis stand beside the five bases.
    doubts = [note for row in costs for note in about(on_costs(_notes(records, row)), basis=None)]
    return Table(
        title,
        ["Method", "Market", "Companies", *COLUMNS.values()],
        rows,
        (0, 1),
        notes,
        doubts=as_doubts(doubts, lambda note: _label(records, note)),
    )


def cost_cell(records: IndustryRecords, row: Row, name: str, *, fine: bool = False) -> Cell:
    notes = _notes(records, row)
    doubts = [*on_costs(notes), *on_betas(notes), *on_rates(records.rate_notes, [row["currency"]])]
    return marked(figure(name).cell(row[name], row["reason"], fine=fine), name, doubts)


def cost_range(records: IndustryRecords, name: str) -> str | None:
    """The lowest and highest of the methods' costs, unless they are in different currencies."""
    rows = [row for row in default_costs(records) if row[name] is not None]
    if len({row["currency"] for row in rows}) != 1:
        return None
    return figure(name).span(row[name] for row in rows)


def _notes(records: IndustryRecords, row: Row) -> list[Row]:
    return about(records.review_notes, method=row["method"], variant=row["variant"], region=row["region"])


def _label(records: IndustryRecords, row: Row) -> str:
    method = method_of(row)
    name = method.method if method in records.quarter.default_methods else str(method)
    return name if row["region"] == "global" else f"{name}: {spaced(row['region'])}"
