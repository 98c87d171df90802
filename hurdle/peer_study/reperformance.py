"""The workbook's live sheets: from the returns and balance sheets to each peer's unlevered beta."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from xlsxwriter import Workbook

from hurdle.export.workbook.styles import PERCENT, WHOLE, Styles
from hurdle.peer_study.sheets import Column, Grid
from hurdle.peer_study.wording import FORMULAS, estimator_name, rows_of
from hurdle.tear_sheet.quarter import Row
from hurdle.tear_sheet.reasons import in_words

if TYPE_CHECKING:
    from hurdle.peer_study.study import Study

BETA, MILLIONS = "0.0000", "#,##0.0,,"
PEER, WINDOW = Column("company_id", "Peer"), Column("lookback", "Window", width=17)
# The k of: levered = unlevered + (unlevered - debt beta) * k * debt / equity.
K = {
    "hamada": "1-{tax_rate}",
    "harris_pringle": "1",
    "miles_ezzell": "1-{tax_rate}*{cost_of_debt}/(1+{cost_of_debt})",
    "myers": "1-{tax_rate}*{cost_of_debt}/({cost_of_debt}-{growth})",
}
ADDED_TO_DEBT = [
    ("adds_leases", "lease_liabilities", "Leases"),
    ("adds_pensions", "pension_deficit", "Pension deficit"),
    ("adds_preferred_equity", "preferred_equity", "Preferred stock"),
]


def k_formula(rules: Row) -> str:
    usual, net_cash = K[rules["formula"]], K[rules["net_cash_formula"]]
    return usual if usual == net_cash else f"IF({{debt_to_equity}}<0,{net_cash},{usual})"


def write_reperformance(book: Workbook, styles: Styles, study: "Study") -> Grid:
    """Returns the table of peers."""
    sheets = {name: book.add_worksheet(name) for name in ("Peers", "Regressions", "Leverage", "Returns")}
    rules = dict(study.rules)
    returns = Grid(sheets["Returns"], _return_columns(), rows_of(study.returns))
    regressions = Grid(sheets["Regressions"], _regression_columns(returns), rows_of(study.windows))
    leverage = Grid(
        sheets["Leverage"], _leverage_columns(rules, study.settings["working_cash_share"]), rows_of(study.leverage)
    )
    peers = Grid(
        sheets["Peers"], _peer_columns(rules, regressions, leverage), list(map(_peer_row, rows_of(study.peers)))
    )

    note = (
        f"Unlevered by {FORMULAS[rules['formula']]}: (levered + debt beta x k x D/E) / (1 + k x D/E). "
        "Set a peer's 1 to 0 to leave it out of an average."
    )
    peers.write(styles, "Each peer's beta", note)
    note = f"The estimator is {estimator_name(rules['estimator'])}. "
    is_adjusted = study.windows["own_weight"].notna().all()
    note += (
        "It is OLS times the multiplier, plus the constant."
        if is_adjusted
        else "No formula gives it, so it is typed in."
    )
    regressions.write(styles, "Regressions", note)
    note = (
        "In millions of the peer's own currency. Year 0 is the study's date, and each market cap is on its anniversary."
    )
    leverage.write(styles, "Debt and equity", note)
    note = f"Simple {rules['return_basis']} returns. The market's are for the peer's days, in the same currency."
    returns.write(styles, "Returns", note)
    return peers


def _return_columns() -> list[Column]:
    returns = [
        Column("stock_return", "Peer's return", "0.0000%", width=15),
        Column("market_return", "Market's return", "0.0000%", width=15),
    ]
    return [PEER, WINDOW, Column("period_end", "Period to"), *returns]


def _regression_columns(returns: Grid) -> list[Column]:
    def over_returns(formula: str) -> Callable[[Row], str]:
        def of(row: Row) -> str:
            window = {"company_id": row["company_id"], "lookback": row["lookback"]}
            return formula.format(y=returns.cells("stock_return", **window), x=returns.cells("market_return", **window))

        return of

    return [
        PEER,
        WINDOW,
        Column("beta_ols", "OLS beta", BETA, over_returns("SLOPE({y},{x})")),
        Column("std_error_ols", "Standard error", BETA, over_returns("STEYX({y},{x})/SQRT(DEVSQ({x}))")),
        Column("r_squared_ols", "R squared", BETA, over_returns("RSQ({y},{x})")),
        Column("n_obs_ols", "Returns", WHOLE, over_returns("COUNT({y})")),
        Column("own_weight", "Multiplier", BETA),
        Column("prior_term", "Constant", BETA),
        Column("beta", "Beta", BETA, lambda row: row["own_weight"] and "{beta_ols}*{own_weight}+{prior_term}"),
        Column("weight", "Window's weight", PERCENT),
    ]


def _leverage_columns(rules: Row, working_cash_share: float) -> list[Column]:
    added = {name: heading for rule, name, heading in ADDED_TO_DEBT if rules[rule]}
    debt = "+".join(f"{{{name}}}" for name in ["borrowings", *added])
    equity, shown = "{market_cap}", {"borrowings": "Borrowings", **added}
    if rules["minority_interest_as"] != "neither":
        shown["minority_interest"] = "Minority interest"
        debt += "+{minority_interest}" * (rules["minority_interest_as"] == "debt")
        equity += "+{minority_interest}" * (rules["minority_interest_as"] == "equity")
    shown["cash"] = "Cash"
    if rules["subtracts_cash"] == "all_cash":
        debt += "-{cash}"
    elif rules["subtracts_cash"] == "excess_cash":
        shown["sales"] = "Sales"
        debt += f"-MAX(0,{{cash}}-{working_cash_share}*{{sales}})"
    return [
        PEER,
        Column("currency", "Currency", width=10),
        Column("years_ago", "Years ago", "0", width=7),
        Column("balance_sheet_on", "Balance sheet"),
        *(Column(name, heading, MILLIONS) for name, heading in (shown | {"market_cap": "Market cap"}).items()),
        Column("debt", "Debt as unlevered", MILLIONS, debt),
        Column("equity", "Equity", MILLIONS, equity),
    ]


def _peer_row(peer: Row) -> Row:
    """Beside each formula's value stands Hurdle's own, which stays when the sheet is changed."""
    return peer | {
        "reason": peer["reason"] and in_words(peer["reason"]),
        "hurdles_beta": peer["beta_levered"] if peer["beta_unlevered"] is None else peer["beta_unlevered"],
        "difference": None if peer["beta_levered"] is None else 0,
        "in_levered": int(peer["in_levered"]),
        "in_unlevered": int(peer["in_unlevered"]),
    }


def _peer_columns(rules: Row, regressions: Grid, leverage: Grid) -> list[Column]:
    def live(figure: str, formula: str) -> Callable[[Row], str | None]:
        """For a peer that has the figure. `[name]` is its rows of that column in the other sheets."""

        def of(row: Row) -> str | None:
            text = formula
            for grid in (regressions, leverage):
                for name in grid.letters:
                    if f"[{name}]" in text:
                        text = text.replace(f"[{name}]", str(grid.cells(name, company_id=row["company_id"])))
            return None if row[figure] is None else text

        return of

    unlevered = "({beta_levered}+{debt_beta}*{k}*{debt_to_equity})/(1+{k}*{debt_to_equity})"
    cash = [
        Column(
            "cash_to_firm_value",
            "Cash/firm value",
            PERCENT,
            live("beta_unlevered", "SUM([cash])/(SUM([debt])+SUM([equity]))"),
        )
    ]
    growth = [Column("growth", "Growth", PERCENT, width=9)]
    return [
        PEER,
        Column("name", "Name", width=30),
        Column("beta_levered", "Levered beta", BETA, live("beta_levered", "SUMPRODUCT([beta],[weight])"), 9),
        Column("debt_to_equity", "Debt/ equity", PERCENT, live("debt_to_equity", "SUM([debt])/SUM([equity])"), 9),
        Column("tax_rate", "Tax rate", PERCENT, width=9),
        Column("debt_beta", "Debt beta", BETA, width=9),
        Column("cost_of_debt", "Cost of debt", PERCENT, width=9),
        Column("credit_spread", "Credit spread", PERCENT, width=9),
        *growth * ("myers" in (rules["formula"], rules["net_cash_formula"])),
        Column("k", "k", BETA, live("beta_unlevered", k_formula(rules)), 9),
        *cash * rules["corrects_for_cash"],
        Column(
            "beta_unlevered",
            "Unlevered beta",
            BETA,
            live("beta_unlevered", unlevered + "/(1-{cash_to_firm_value})" * rules["corrects_for_cash"]),
            11,
        ),
        Column("hurdles_beta", "Hurdle's figure", BETA, width=9),
        Column(
            "difference",
            "Difference",
            "0.000000000",
            live("beta_levered", "IF(ISNUMBER({beta_unlevered}),{beta_unlevered},{beta_levered})-{hurdles_beta}"),
            13,
        ),
        Column("in_levered", "In the levered average", "0", width=10),
        Column("in_unlevered", "In the unlevered average", "0", width=11),
        Column("reason", "Why not", width=30),
    ]
