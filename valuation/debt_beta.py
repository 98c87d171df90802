"""The debt beta with which to relever a beta that was unlevered with ratings' debt betas."""

from collections.abc import Sequence
from dataclasses import dataclass

from valuation.case import Case

# Keeps rounding from reversing two ratings whose WACCs would be equal.
SHORT_OF_THE_LIMIT = 0.999


@dataclass(frozen=True)
class Rung:
    rating: str
    cost: float
    debt_beta: float


def nearest_rung(ladder: Sequence[Rung], cost_of_debt: float) -> Rung:
    """The best rating that costs at least this much, or else the worst."""
    by_cost = sorted(ladder, key=lambda rung: (rung.cost, rung.debt_beta))
    return next((rung for rung in by_cost if rung.cost >= cost_of_debt), by_cost[-1])


def rated_debt_beta(ladder: Sequence[Rung], own: Rung, case: Case) -> float:
    """The rating's debt beta, unless its step from a cheaper rating's would outweigh the step in cost.

    A higher debt beta lowers the cost of equity. Debt betas rise by letter grade and spreads by notch, so without the
    limit a worse rating could lower the WACC.
    """
    after_tax = 1 - case.tax_rate
    if case.used_formula == "miles_ezzell":  # Its k falls as debt gets dearer.
        after_tax -= case.tax_rate * max(case.beta_unlevered, 0) * case.equity_risk_premium
    slope = SHORT_OF_THE_LIMIT * after_tax / case.equity_risk_premium
    cheaper = (rung for rung in ladder if rung.cost <= case.cost_of_debt)
    return min([own.debt_beta, *(rung.debt_beta + slope * (case.cost_of_debt - rung.cost) for rung in cheaper)])
