"""The tables of a study, as the terminal and the printed page show them."""

from collections.abc import Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from hurdle.peer_study.wording import FORMULAS, estimator_name, rows_of
from hurdle.tear_sheet.figures import AMOUNT, BETA, COUNT, MULTIPLE, RATE, SHARE, Figure, spaced
from hurdle.tear_sheet.quarter import Row
from hurdle.tear_sheet.reasons import in_words
from hurdle.tear_sheet.tables import Cell, Missing, Table
from hurdle.terminal import MISSING

if TYPE_CHECKING:
    from hurdle.peer_study.study import Study

# A heading, the name of its column, and the format. Text has none.
Columns = Sequence[tuple[str, str, str]]

PEER = ("Peer", "company_id", "")
MULTIPLES = {
    "ev_to_sales": "EV/sales",
    "ev_to_ebitda": "EV/EBITDA",
    "ev_to_ebit": "EV/EBIT",
    "price_to_earnings": "P/E",
    "price_to_book": "P/B",
}
SUMMARISED = {
    "beta_levered": Figure("Levered beta", BETA),
    "beta_unlevered": Figure("Unlevered beta", BETA),
    "debt_to_equity": Figure("Debt/equity", SHARE),
    **{name: Figure(label, MULTIPLE) for name, label in MULTIPLES.items()},
}
RATING_SOURCES = {"own": "", "estimated": " est.", "synthetic": " syn.", "sic_average": " SIC"}


def of_the_result(study: "Study") -> list[Table]:
    return [table(study) for table in (companies, betas, multiples, summary, cost_of_capital, grid, diagnostics)]


def listing(title: str, columns: Columns, rows: list[Row], *notes: str) -> Table:
    cells = [[_cell(row.get(name), pattern) for _, name, pattern in columns] for row in rows]
    texts = [n for n, (_, _, pattern) in enumerate(columns) if not pattern]
    return Table(title, [heading for heading, _, _ in columns], cells, texts, [note for note in notes if note])


def _cell(value: object, pattern: str) -> Cell:
    if value is None or isinstance(value, Missing):
        return value or MISSING
    return Figure("", pattern).text(value) if pattern and isinstance(value, int | float) else str(value)


def companies(study: "Study") -> Table:
    rows = [
        row | {"rating": row["rating"] and row["rating"] + RATING_SOURCES.get(row["rating_source"], "")}
        for row in rows_of(study.peers)
    ]
    columns = [PEER, ("Name", "name", ""), ("Currency", "currency", ""), ("Market cap", "market_cap", AMOUNT)]
    columns += [("Debt", "debt", AMOUNT), ("Cash", "cash", AMOUNT), ("Accounts", "accounts_on", "")]
    columns += [("Rating", "rating", ""), ("Trading", "trading", "")]
    for row in rows:
        row["trading"] = {"liquid": "liquid", "use_corrected": "thin", "drop": "too thin"}.get(row["thin_trading"])
        if row["thin_trading"] != "liquid" and not row["is_thin"]:
            row["trading"] = Missing.because(row["thin_trading_reason"])
    notes = "Amounts are in millions, and debt is borrowings. A rating marked est., syn. or SIC is Hurdle's estimate."
    return listing("Peers", columns, rows, notes)


def betas(study: "Study") -> Table:
    rows = rows_of(study.peers)
    for row in rows:
        for beta, counts in (("beta_levered", row["in_levered"]), ("beta_unlevered", row["in_unlevered"])):
            if row[beta] is None:
                row[beta] = Missing.because(row["reason"])
            elif not counts:
                row[beta] = f"[{row[beta]:.2f}]"
    columns = [PEER, ("Levered", "beta_levered", BETA), ("Error", "std_error", BETA), ("R squared", "r_squared", BETA)]
    columns += [("Returns", "n_obs", COUNT), ("Debt/equity", "debt_to_equity", SHARE), ("Tax", "tax_rate", SHARE)]
    columns += [("Debt beta", "debt_beta", BETA), ("Unlevered", "beta_unlevered", BETA)]
    columns += [("Error", "std_error_unlevered", BETA)]
    kind = "levered" if study.cost_of_capital["beta_unlevered"] is None else "unlevered"
    columns += [("Group without", f"beta_{kind}_without", BETA)]
    has_brackets = any(isinstance(value, str) and value.startswith("[") for row in rows for value in row.values())
    notes = f"The last column is the group's {study.rules['averaging']} {kind} beta without that peer."
    return listing("Betas", columns, rows, notes + " A beta in brackets is left out of the average." * has_brackets)


def multiples(study: "Study") -> Table:
    columns = [PEER, ("Twelve months to", "twelve_months_to", "")]
    columns += [(label, name, MULTIPLE) for name, label in MULTIPLES.items()]
    rows = rows_of(study.peers) if study.peers[list(MULTIPLES)].notna().any(axis=None) else []
    return listing("Multiples", columns, rows, "A blank multiple lacks an input, or is negative or extreme.")


def summary(study: "Study") -> Table:
    rows = []
    for row in rows_of(study.summary):
        figure = SUMMARISED[row["figure"]]
        if row["n_peers"]:
            texts = {name: figure.text(value) for name, value in row.items() if isinstance(value, float)}
            for average in ("mean", "median"):
                if f"{average}_low" in texts:
                    texts[f"{average}_interval"] = f"{texts[f'{average}_low']} to {texts[f'{average}_high']}"
            rows.append(row | texts | {"figure": figure.label})
    columns = [("", "figure", ""), ("Peers", "n_peers", COUNT), ("Mean", "mean", BETA)]
    columns += [("95% interval", "mean_interval", BETA), ("Median", "median", BETA)]
    columns += [("95% interval", "median_interval", BETA), ("Lowest", "lowest", BETA)]
    columns += [("Lower quartile", "lower_quartile", BETA), ("Upper quartile", "upper_quartile", BETA)]
    notes = "An interval is the error of measuring these peers' betas, not of choosing them."
    return listing("The group", [*columns, ("Highest", "highest", BETA)], rows, notes)


def grid(study: "Study") -> Table:
    kind = "beta_unlevered" if study.grid["beta_unlevered"].notna().any() else "beta_levered"
    rows = []
    for (lookback, estimator), cells in groupby(rows_of(study.grid), lambda row: (row["lookback"], row["estimator"])):
        row = {"lookback": spaced(lookback), "estimator": estimator_name(estimator)}
        for cell in cells:
            row = {"n_peers": cell["n_peers"], "beta_levered": cell["beta_levered"]} | row
            if cell["is_chosen"] and cell["beta_unlevered"] is None and cell["beta_levered"] is not None:
                row["beta_levered"] = f"> {cell['beta_levered']:.2f}"
            if cell["beta_unlevered"] is not None:
                count = f" ({cell['n_unlevered']})" * (cell["n_unlevered"] != cell["n_peers"])
                row[cell["formula"]] = f"{'> ' * cell['is_chosen']}{cell['beta_unlevered']:.2f}{count}"
        rows.append(row)
    columns = [("Lookback", "lookback", ""), ("Estimator", "estimator", ""), ("Peers", "n_peers", COUNT)]
    columns += [("Levered", "beta_levered", BETA)]
    columns += [(label, name, BETA) for name, label in FORMULAS.items() if any(name in row for row in rows)]
    notes = (
        f"The {study.rules['averaging']} {kind.removeprefix('beta_')} beta runs from {study.grid[kind].min():.2f} to "
        f"{study.grid[kind].max():.2f}."
    )
    texts = [value for row in rows for value in row.values() if isinstance(value, str)]
    notes += " The study's own is marked >." * any(text.startswith(">") for text in texts)
    notes += " A count in brackets is of the peers unlevered." * any(text.endswith(")") for text in texts)
    return listing("How much the choices matter", columns, rows, notes)


def diagnostics(study: "Study") -> Table:
    rows = rows_of(study.diagnostics)
    for row in rows if study.rules["second_lookback"] else ():
        row["company_id"] += f" {spaced(row['lookback'])}"
    columns = [PEER, ("OLS", "beta_ols", BETA), ("Error", "std_error", BETA)]
    columns += [("Newey-West", "std_error_newey_west", BETA), ("Autocorr. p", "autocorrelation_p", BETA)]
    columns += [("Heterosc. p", "heteroscedasticity_p", BETA), ("First half", "beta_first_half", BETA)]
    columns += [
        ("Second half", "beta_second_half", BETA),
        ("Break p", "break_p", BETA),
        ("Robust", "beta_robust", BETA),
    ]
    sound = [row["company_id"] for row in rows if not row["doubts"]]
    notes = (
        f"{', '.join(sound)}: no sign of an understated error, autocorrelation, changing risk, a break in beta, or "
        "outliers that drive it."
    )
    table = listing(
        "Diagnostics", columns, rows, notes * bool(sound), "One test in twenty fails by chance (p under 0.05)."
    )
    table.doubts = [f"{row['company_id']}: {row['doubts']}" for row in rows if row["doubts"]]
    return table


def cost_of_capital(study: "Study") -> Table:
    costs, sources = study.cost_of_capital, {rate["name"]: rate for rate in rows_of(study.rates)}
    own = {"source": f"The peers' {study.rules['averaging']}"}
    is_unlevered = costs["beta_unlevered"] is not None
    steps = [
        ("Unlevered beta", "beta_unlevered", BETA, own)
        if is_unlevered
        else ("Levered beta", "beta_levered", BETA, own),
        ("Debt/equity", "debt_to_equity", SHARE, own),
        ("Debt beta", "debt_beta", BETA, own),
        ("Relevered beta", "beta_relevered", BETA, {"source": "As the peers were unlevered"}),
        ("Risk-free rate", "risk_free_rate", RATE, sources.get("risk_free_rate")),
        ("Equity risk premium", "equity_risk_premium", RATE, sources.get("equity_risk_premium")),
        ("Cost of equity", "cost_of_equity", RATE, {"source": "CAPM"}),
        ("Credit spread", "credit_spread", RATE, sources.get("credit_spread")),
        ("Cost of debt", "cost_of_debt", RATE, {"source": _cost_of_debt_source(costs["debt_to_equity"])}),
        ("Tax rate", "tax_rate", SHARE, sources.get("marginal_tax_rate", {"source": "The study's rules"})),
        ("WACC", "wacc", RATE, None),
    ]
    rows = [
        {**(source or {}), "step": label, "value": format(costs[name], pattern)}
        for label, name, pattern, source in steps
        if costs[name] is not None and costs["cost_of_equity"] is not None
    ]
    blanks = {"effective_on": "", "source": ""}
    columns = [("", "step", ""), ("Value", "value", BETA), ("Date", "effective_on", ""), ("Source", "source", "")]
    notes = f"No WACC: {in_words(costs['reason'])}." * bool(costs["reason"])
    title = f"Cost of capital in {costs['currency']}, at the peers' own financing"
    return listing(title, columns, [blanks | row for row in rows], notes)


def _cost_of_debt_source(debt_to_equity: float | None) -> str:
    return "Net cash earns the risk-free rate" if (debt_to_equity or 0) < 0 else "The risk-free rate plus the spread"


def candidates(study: "Study", most: int) -> Table:
    found = rows_of(study.candidates)
    rows = [row for n, row in enumerate(found) if n < most or row["why_not_picked"]]
    columns = [("Company", "company_id", ""), ("Name", "name", ""), ("Currency", "currency", "")]
    columns += [("Market cap", "market_cap", AMOUNT), ("Shares an industry", "shared_industries", "")]
    columns += [("Why not", "why_not_picked", "")] * bool(study.request.not_picked)
    notes = "They are in a peer's industry, and from a third of the smallest peer's size to three times the largest's."
    notes += " Those of unknown size are listed too." * any(row["market_cap"] is None for row in rows)
    more = f"The workbook lists {len(found) - len(rows)} more, which are less alike." * (len(found) > len(rows))
    return listing("Candidates that were not picked", columns, rows, notes, more)


def findings(study: "Study") -> list[str]:
    return [
        f"{row['company_id'] or 'Market data'}, {spaced(row['rule'])} ({row['action']}): {row['detail']}"
        for row in rows_of(study.findings)
    ]
