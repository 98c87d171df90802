"""The cost of capital, the value and their sensitivities, as parts of the result."""

from dataclasses import asdict

from hurdle.value.book import Row
from hurdle.value.subject import Subject
from valuation import sensitivity
from valuation.case import Case, inconsistencies
from valuation.dcf import Valuation, value_business

USUAL_LEVERAGE = 4
SMALLEST_USUAL_SPREAD = 0.01
SMALLEST_USUAL_SIZE = 100_000


def discount(
    subject: Subject, rates: dict[str, float], beta: Row, warnings: list[str], *, prices_default: bool = False
) -> Row:
    case = case_of(subject, rates, beta["beta_unlevered"], prices_default=prices_default)
    valuation = value_business(case)
    warnings += _doubts(subject, case, valuation)
    today = valuation.years[0]
    low, high = (
        _outcome(subject, None if beta[end] is None else sensitivity.revalue(case, beta_unlevered=beta[end]))
        for end in ("low", "high")
    )
    cost_of_capital = {
        "policy": case.policy,
        "formula": case.used_formula,
        "is_consistent": not inconsistencies(case),
        "debt_to_equity": today.debt_to_equity,
        "beta_levered": today.beta_levered,
        "unlevered_cost_of_equity": valuation.unlevered_cost_of_equity,
        "cost_of_equity": today.cost_of_equity,
        "cost_of_debt": rates.get("cost_of_debt"),
        "wacc": today.wacc,
        "wacc_low": low["wacc"],
        "wacc_high": high["wacc"],
    }
    value = {
        "by_wacc": valuation.by_wacc,
        "by_apv": valuation.by_apv,
        "unlevered_value": valuation.unlevered_value,
        "tax_shield_value": valuation.tax_shield_value,
        "default_cost_value": valuation.default_cost_value,
        "low": high["value"],
        "high": low["value"],
        "net_debt": _net_debt(subject, valuation),
        "equity_value": equity_value(subject, valuation),
        "terminal_value": case.terminal_value,
        "years": [asdict(year) for year in valuation.years],
    }
    tables = {
        "beta_and_growth": [
            {"beta_unlevered": changed_beta, "growth": growth, **_outcome(subject, changed)}
            for changed_beta, growth, changed in sensitivity.by_beta_and_growth(case)
        ],
        "leverage": [
            {"debt_to_equity": leverage, **_outcome(subject, changed)}
            for leverage, changed in (sensitivity.by_leverage(case) if "cost_of_debt" in rates else ())
        ],
    }
    return {"cost_of_capital": cost_of_capital, "value": value if subject.cash_flows else None, "sensitivity": tables}


def equity_value(subject: Subject, valuation: Valuation) -> float:
    return valuation.by_wacc - _net_debt(subject, valuation)


def _net_debt(subject: Subject, valuation: Valuation) -> float:
    return valuation.years[0].debt if subject.net_debt is None else subject.net_debt


def case_of(subject: Subject, rates: dict[str, float], beta_unlevered: float, *, prices_default: bool = False) -> Case:
    # Rates do not depend on the size of a perpetuity, so any will do for a subject without cash flows.
    flows = subject.cash_flows.model_dump() if subject.cash_flows else {"perpetuity": 1.0}
    return Case(
        beta_unlevered=beta_unlevered,
        risk_free_rate=rates["risk_free_rate"],
        equity_risk_premium=rates["equity_risk_premium"],
        tax_rate=rates["tax_rate"],
        growth=rates["growth"],
        premium=rates["size_premium"] + rates["country_premium"] + rates.get("company_premium", 0.0),
        debt_beta=rates.get("debt_beta", 0.0),
        cost_of_debt=rates.get("cost_of_debt", rates["risk_free_rate"]),
        prices_default=prices_default or bool(rates.get("country_spread")),
        policy=subject.policy,
        formula=subject.formula,
        debt_to_equity=subject.debt_to_equity or 0.0,
        debt=subject.debt or (),
        **flows,
    )


def _outcome(subject: Subject, valuation: Valuation | None) -> Row:
    today = asdict(valuation.years[0]) if valuation else {}
    rates = {name: today.get(name) for name in ("beta_levered", "cost_of_equity", "wacc")}
    return rates | {"value": today.get("value") if subject.cash_flows else None}


def _doubts(subject: Subject, case: Case, valuation: Valuation) -> list[str]:
    doubts = [f"Inconsistent, so WACC and APV disagree. {found}" for found in inconsistencies(case)]
    cost_of_equity = valuation.years[0].cost_of_equity
    if case.has_debt and case.debt_beta > max(case.beta_unlevered, 0):
        doubts.append(
            f"The debt beta ({case.debt_beta:.2f}) is above the unlevered beta, so debt lowers the cost of equity. "
            "A risky borrower's yield overstates what lenders expect to earn: give that as cost_of_debt."
        )
    elif cost_of_equity < case.risk_free_rate:
        doubts.append(f"The cost of equity ({cost_of_equity:.2%}) is below the risk-free rate.")
    elif case.has_debt and case.cost_of_debt > cost_of_equity:
        doubts.append(f"The cost of debt ({case.cost_of_debt:.2%}) is above the cost of equity ({cost_of_equity:.2%}).")
    if case.has_debt and case.cost_of_debt < case.risk_free_rate:
        doubts.append(f"The cost of debt ({case.cost_of_debt:.2%}) is below the risk-free rate.")
    leverages = {"debt_to_equity": case.debt_to_equity}
    leverages |= {f"{peer.name}'s debt_to_equity": peer.debt_to_equity or 0 for peer in subject.peers or ()}
    doubts += [
        f"{name} is {leverage:.0%}. Check that it was not meant as a percentage."
        for name, leverage in leverages.items()
        if leverage > USUAL_LEVERAGE
    ]
    if subject.market_cap_usd is not None and subject.market_cap_usd < SMALLEST_USUAL_SIZE:
        doubts.append(f"market_cap_usd is {subject.market_cap_usd:,.0f}. It is read as whole dollars, not millions.")
    if subject.cash_flows and min(year.value for year in valuation.years) <= 0:
        doubts.append("The business has no positive value in some year, so a target leverage means little.")
    elif subject.cash_flows and (subject.net_debt or 0) >= valuation.by_wacc:
        doubts.append("net_debt leaves nothing for the equity. Check that it is in the unit of the cash flows.")
    spread = valuation.years[-1].wacc - case.growth
    if subject.cash_flows and case.terminal_value is None and spread < SMALLEST_USUAL_SPREAD:
        doubts.append(
            f"growth is only {spread:.2%} below the WACC, so the perpetuity is {1 / spread:,.0f} years' flows."
        )
    return doubts
