"""What a discounted cash flow valuation assumes, and whether the assumptions fit together."""

from dataclasses import dataclass
from math import isclose
from typing import Literal

Policy = Literal["fixed_ratio", "yearly_ratio", "fixed_debt"]
Formula = Literal["hamada", "harris_pringle", "miles_ezzell", "myers"]

FORMULA_WITHOUT_GROWTH: dict[Policy, Formula] = {
    "fixed_ratio": "harris_pringle",
    "yearly_ratio": "miles_ezzell",
    "fixed_debt": "hamada",
}


@dataclass(frozen=True, kw_only=True)
class Case:
    """Cash flows fall at year ends. The plan years are followed by `terminal_value`, else by a perpetuity."""

    beta_unlevered: float
    risk_free_rate: float
    equity_risk_premium: float
    tax_rate: float
    debt_beta: float
    cost_of_debt: float
    # What debt costs above the CAPM return on its beta is the price of default, and not a contradiction.
    prices_default: bool = False
    policy: Policy = "fixed_ratio"
    debt_to_equity: float = 0.0
    # Fixed debt only, in place of `debt_to_equity`: the amount today and at later year ends. The last one then grows.
    debt: tuple[float, ...] = ()
    formula: Formula | None = None
    growth: float = 0.0
    # Size, company and country premia: what they add to the cost of equity at today's leverage.
    premium: float = 0.0
    plan: tuple[float, ...] = ()
    perpetuity: float | None = None
    terminal_value: float | None = None

    @property
    def cash_flows(self) -> list[float]:
        """Without a terminal value, the last is the perpetuity's first."""
        if self.terminal_value is not None:
            return list(self.plan)
        return [*self.plan, self.plan[-1] * (1 + self.growth) if self.perpetuity is None else self.perpetuity]

    @property
    def has_debt(self) -> bool:
        return any(self.debt) or self.debt_to_equity != 0

    @property
    def fitting_formula(self) -> Formula:
        is_level_for_ever = self.growth == 0 and len(set(self.debt)) <= 1 and self.terminal_value is None
        return "myers" if self.policy == "fixed_debt" and not is_level_for_ever else FORMULA_WITHOUT_GROWTH[self.policy]

    @property
    def used_formula(self) -> Formula:
        return self.formula or self.fitting_formula

    @property
    def formula_fits(self) -> bool:
        """Hamada's formula is Myers's for level debt."""
        return self.used_formula == self.fitting_formula or (self.policy, self.formula) == ("fixed_debt", "myers")


def capm_return(beta: float, risk_free_rate: float, equity_risk_premium: float) -> float:
    return risk_free_rate + beta * equity_risk_premium


def implied_beta(expected_return: float, risk_free_rate: float, equity_risk_premium: float) -> float:
    return (expected_return - risk_free_rate) / equity_risk_premium


def inconsistencies(case: Case) -> list[str]:
    """The choices that set the value by WACC apart from the adjusted present value."""
    found: list[str] = []
    if not case.has_debt:
        return found
    if not case.formula_fits:
        found.append(
            f"The formula {case.formula} does not fit the policy {case.policy} with growth of {case.growth:.2%}, "
            f"which calls for {case.fitting_formula}. Remove formula."
        )
    fitting_beta = implied_beta(case.cost_of_debt, case.risk_free_rate, case.equity_risk_premium)
    if not case.prices_default and not isclose(case.debt_beta, fitting_beta, abs_tol=1e-9):
        found.append(
            f"A cost of debt of {case.cost_of_debt:.3%} implies a debt beta of {fitting_beta:.3f}, but the beta is "
            f"relevered with {case.debt_beta:g}. Give only one of the two."
        )
    return found
