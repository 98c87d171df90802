"""The simulation-based value of the status quo and of each strategy, as a part of the result."""

from collections.abc import Iterator
from dataclasses import asdict

from hurdle.value.book import Row
from hurdle.value.subject_simulation import Plan, Simulation
from valuation.case import capm_return
from valuation.risk_adequate import capitalise, earnings_correlation, grade_of, mini_rating, risk_adequate_value
from valuation.simulation import Earnings, before_tax, simulate, stated_earnings

MARKET_RATES = ("growth", "risk_free_rate", "equity_risk_premium", "market_volatility")


def compare_strategies(
    settings: Simulation, rates: dict[str, float], capm_rate: float | None, warnings: list[str]
) -> Row:
    """`capm_rate` is the cost of equity from the subject's own beta, if it has one."""
    if settings.capm_beta is not None:
        capm_rate = capm_return(settings.capm_beta, rates["risk_free_rate"], rates["equity_risk_premium"])
    rows: list[Row] = []
    for name, plan in settings.plans().items():
        row = {"name": name} | _value_plan(plan, settings, rates, rows[0] if rows else {})
        values = (row["value"], (rows or [row])[0]["value"])
        rows.append(row | {"value_change": None if None in values else values[0] - values[1]})
        warnings += [doubt for doubt in _doubts(name, plan, row) if doubt not in warnings]
    if any(rates.get(name) for name in ("size_premium", "company_premium", "country_premium")):
        warnings.append(
            "Size, company and country premia are not part of the risk-adequate rate. Give their risks instead."
        )
    planned = rows[0]["planned_earnings"]
    return {
        "draws": settings.draws if settings.items else None,
        "seed": settings.seed if settings.items else None,
        "confidence": settings.confidence,
        "capm_rate": capm_rate,
        "capm_value": None if capm_rate is None or planned is None else capitalise(planned, capm_rate, rates["growth"]),
        "strategies": rows,
    }


def _doubts(name: str, plan: Plan, row: Row) -> Iterator[str]:
    if row["reason"]:
        yield f"The strategy {name} has no risk-adequate value: {row['reason']}."
    if plan.items and row["diversification_source"] == "derived" and row["diversification"] == 0:
        yield (
            f"In the strategy {name} no risk is tied to the common factor, so its discount rate is the risk-free "
            "rate. Give factor_correlation, or diversification."
        )
    if plan.interest is not None and plan.interest < 0:
        yield f"interest of {plan.interest:g} is read as net interest income. Give an expense as a positive amount."
    for item in plan.items:
        if item.plan and any((risk.mode or risk.mean or 0) / item.plan > 0.5 for risk in item.risks):
            yield f"A risk of {item.name} adds over half of its plan. Give deviations from the plan, not outcomes."


def _value_plan(plan: Plan, settings: Simulation, rates: dict[str, float], status_quo: Row) -> Row:
    earnings = _earnings(plan, settings, rates["tax_rate"])
    by_ratios = stressed = None
    if plan.equity is not None and plan.total_assets is not None and plan.interest is not None:
        by_ratios = mini_rating(plan.equity, earnings.expected_before_tax + plan.interest, plan.total_assets)
        # A profit is paid out, and a loss comes out of the equity.
        bad_year = earnings.in_a_bad_year(settings.confidence)
        ebit = before_tax(bad_year, rates["tax_rate"]) + plan.interest
        stressed = mini_rating(plan.equity + min(bad_year, 0), ebit, plan.total_assets)
    probabilities: Row = {
        "mini_rating": by_ratios,
        "simulation": earnings.insolvency_probability,
        "status_quo": status_quo.get("insolvency_probability"),
        "given": plan.insolvency_probability,
    }
    source = plan.insolvency_probability if isinstance(plan.insolvency_probability, str) else "given"
    diversification, diversification_source = _diversification(plan, earnings)
    value = risk_adequate_value(
        earnings.expected,
        earnings.std_dev,
        diversification=diversification,
        insolvency_probability=probabilities[source],
        **{name: rates[name] for name in MARKET_RATES},
    )
    return {
        "planned_earnings": earnings.planned,
        "expected_earnings": earnings.expected,
        "std_dev": earnings.std_dev,
        "systematic_std_dev": earnings.systematic_std_dev,
        "earnings_quantile": earnings.quantile,
        "value_at_risk": earnings.value_at_risk,
        "diversification": diversification,
        "diversification_source": diversification_source,
        "insolvency_by_mini_rating": by_ratios,
        "insolvency_by_simulation": earnings.insolvency_probability,
        "insolvency_probability": probabilities[source],
        "insolvency_source": source,
        "rating": grade_of(probabilities[source]),
        "stress_insolvency_probability": stressed,
        "stress_rating": None if stressed is None else grade_of(stressed),
        **asdict(value),
    }


def _diversification(plan: Plan, earnings: Earnings) -> tuple[float, str]:
    if plan.diversification is not None:
        return plan.diversification, "given"
    if plan.earnings_history:
        return earnings_correlation(plan.earnings_history, plan.market_earnings), "market_earnings"
    return earnings.diversification or 0.0, "derived"


def _earnings(plan: Plan, settings: Simulation, tax_rate: float) -> Earnings:
    if plan.expected_earnings is not None and plan.std_dev is not None:
        return stated_earnings(
            plan.planned_earnings, plan.expected_earnings, plan.std_dev, plan.systematic_std_dev, tax_rate
        )
    return simulate(
        [item.to_simulate() for item in plan.items],
        tax_rate=tax_rate,
        loss_limit=plan.equity if plan.loss_limit is None else plan.loss_limit,
        confidence=settings.confidence,
        draws=settings.draws,
        seed=settings.seed,
    )
