"""An industry's cost of capital by one method, traced to its inputs. Formulas are quoted here, never computed."""

from hurdle.explain.beta import trace_beta
from hurdle.lookup import Method
from hurdle.tear_sheet.companies import ESTIMATED_RATINGS, rating_cell
from hurdle.tear_sheet.costs import COLUMNS, cost_cell, costs_table
from hurdle.tear_sheet.figures import figure
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.tables import Cell, Missing, Table

COST_FIGURES = ("cost_of_equity", "cost_of_debt", "wacc")
PREFERRED = " + {preferred_to_equity} x [preferred dividend yield, else cost of debt]"
FORMULAS = {
    "cost_of_equity": "{risk_free_rate} + {beta_levered} x {equity_risk_premium}",
    "cost_of_debt": "{risk_free_rate} + {credit_spread}",
    "wacc": "({cost_of_equity} + {debt_to_equity} x {cost_of_debt} x (1 - {tax_rate})" + PREFERRED + ") "
    "/ (1 + {debt_to_equity} + {preferred_to_equity})",
}


def trace_cost(records: IndustryRecords, name: str, method: Method) -> list[str | Table]:
    if not (row := records.cost(method)):
        return ["The costs of capital by method are not published for this date. Build it again to get them."]
    cells = {
        part: cost_cell(records, row, part, fine=True) for part in [*COLUMNS, "credit_spread", "preferred_to_equity"]
    }
    texts = {part: "none" if isinstance(cell, Missing) else cell for part, cell in cells.items()}
    formulas = FORMULAS | ({"cost_of_debt": "{risk_free_rate}"} if (row["debt_to_equity"] or 0) < 0 else {})
    rows: list[list[Cell]] = []
    for step in formulas if name == "wacc" else [name]:
        formula = formulas[step]
        if not row["preferred_to_equity"]:
            formula = formula.replace(PREFERRED, "").replace(" + {preferred_to_equity}", "")
        rows += [
            [step, "= " + formula.format_map({part: part for part in texts})],
            ["", "= " + formula.format_map(texts)],
            ["", cells[step] if isinstance(cells[step], Missing) else f"= {cells[step]}"],
        ]
    return [
        costs_table(records, f"{figure(name).label} ({name}): {texts[name]}", [row]),
        Table("Working", ["Figure", "Formula"], rows, (0, 1)),
        *trace_beta(records, "beta_levered", method),
        *([] if name == "cost_of_equity" else [_credit(records, method)]),
    ]


def _credit(records: IndustryRecords, method: Method) -> Table:
    rates = ("risk_free_rate", "cost_of_debt")
    rows: list[list[Cell]] = [
        [company.company_id, company.name, company.profile["currency"] or "unknown", rating_cell(company)]
        + [figure(rate).cell(company.credit.get(rate), f"no_{rate}", fine=True) for rate in rates]
        for company in records.members(method)
    ]
    header = ["Id", "Company", "Currency", "Rating", *(figure(rate).label for rate in rates)]
    note = "Each counts by what it adds to the industry's borrowings. One in another currency brings only its spread."
    return Table("The members' debt", header, rows, range(4), [note, ESTIMATED_RATINGS])
