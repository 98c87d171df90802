"""The value of a business by WACC and by adjusted present value (APV), after van der Veer's manual."""

from collections.abc import Sequence
from dataclasses import dataclass

from python_udfs.levering import leverage_factor
from valuation.case import Case, capm_return
from valuation.errors import ValuationError, require_above_growth


@dataclass(frozen=True)
class Year:
    """Debt and value are those at its start."""

    cash_flow: float
    debt: float
    value: float
    debt_to_equity: float
    beta_levered: float
    cost_of_equity: float
    wacc: float


@dataclass(frozen=True)
class Valuation:
    """Without a terminal value, the last of `years` stands for the perpetuity."""

    years: list[Year]
    unlevered_cost_of_equity: float
    unlevered_value: float
    tax_shield_value: float
    default_cost_value: float = 0.0

    @property
    def by_wacc(self) -> float:
        return self.years[0].value

    @property
    def by_apv(self) -> float:
        return self.unlevered_value + self.tax_shield_value - self.default_cost_value


def value_business(case: Case) -> Valuation:
    is_fixed_debt = case.policy == "fixed_debt" and case.has_debt
    debts, leverages, business_premium = _fixed_debt(case) if is_fixed_debt else _fixed_ratio(case)
    unlevered_cost = _unlevered_cost(case, business_premium)
    unlevered_value = _discount(case, case.cash_flows, unlevered_cost, "the unlevered cost of equity")[0]

    rates = [_rates(case, business_premium, leverage) for leverage in leverages]
    values = _discount(case, case.cash_flows, [wacc for _, _, wacc in rates], "the WACC")
    if not is_fixed_debt:
        debts = [value * case.debt_to_equity / (1 + case.debt_to_equity) for value in values]
    years = [
        Year(flow, debt, value, leverage.debt_to_equity, *year_rates)
        for flow, debt, value, leverage, year_rates in zip(
            case.cash_flows, debts, values, leverages, rates, strict=True
        )
    ]
    shields = _safe_shield_values(case, debts) if is_fixed_debt else _risky_shield_values(case, debts, unlevered_cost)
    default_costs = _default_cost_value(case, years, leverages, unlevered_cost) if case.prices_default else 0.0
    return Valuation(years, unlevered_cost, unlevered_value, shields[0], default_costs)


@dataclass(frozen=True)
class _Leverage:
    debt_to_equity: float
    effective: float  # k * debt / equity, in the levering relation


def _rates(case: Case, business_premium: float, leverage: _Leverage) -> tuple[float, float, float]:
    """The levered beta, the cost of equity and the WACC. Premia are levered as the beta is."""
    beta = case.beta_unlevered + (case.beta_unlevered - case.debt_beta) * leverage.effective
    premium = business_premium * (1 + leverage.effective)
    equity_cost = capm_return(beta, case.risk_free_rate, case.equity_risk_premium) + premium
    debt_cost = case.cost_of_debt * (1 - case.tax_rate)
    return beta, equity_cost, (equity_cost + debt_cost * leverage.debt_to_equity) / (1 + leverage.debt_to_equity)


def _fixed_ratio(case: Case) -> tuple[list[float], list[_Leverage], float]:
    effective = _checked(_factor(case) * case.debt_to_equity) if case.has_debt else 0.0
    return [], [_Leverage(case.debt_to_equity, effective)] * len(case.cash_flows), case.premium / (1 + effective)


def _fixed_debt(case: Case) -> tuple[list[float], list[_Leverage], float]:
    """Leverage follows from the value, year by year, and the value from the WACC at that leverage."""
    debts = list(case.debt or [1.0])
    while len(debts) < len(case.cash_flows):
        debts.append(debts[-1] * (1 + case.growth))
    if case.debt:
        business_premium = _solve_business_premium(case, debts)
    else:
        business_premium = case.premium / (1 + _checked(_effective_debts(case, debts)[0] * case.debt_to_equity))
        without_debt = _circular_values(case, [0.0] * len(debts), business_premium)[0]
        for_each_unit = _circular_values(case, debts, business_premium, debt_only=True)[0]
        debt_weight = case.debt_to_equity / (1 + case.debt_to_equity)
        _checked(-debt_weight * for_each_unit)
        debts = [debt * debt_weight * without_debt / (1 - debt_weight * for_each_unit) for debt in debts]

    leverages = []
    values = _circular_values(case, debts, business_premium)
    for year, (debt, effective, value) in enumerate(zip(debts, _effective_debts(case, debts), values, strict=True), 1):
        if value <= max(debt, 0):
            raise ValuationError(
                f"at the start of year {year} the business is worth {value:,.2f} and its fixed debt is {debt:,.2f}, "
                "which leaves no cost of equity. Lower the debt, or check the cash flows."
            )
        leverages.append(_Leverage(debt / (value - debt), _checked(effective / (value - debt))))
    return debts, leverages, business_premium


def _circular_values(
    case: Case, debts: list[float], business_premium: float, *, debt_only: bool = False
) -> list[float]:
    """The values that agree with their own WACC. WACC x value is linear in value and debt, so nothing is iterated."""
    rate = _unlevered_cost(case, business_premium)
    leverage_premium = (case.beta_unlevered - case.debt_beta) * case.equity_risk_premium + business_premium
    savings = [
        debt * (rate - case.cost_of_debt * (1 - case.tax_rate)) - effective * leverage_premium
        for debt, effective in zip(debts, _effective_debts(case, debts), strict=True)
    ]
    flows = savings if debt_only else [flow + saving for flow, saving in zip(case.cash_flows, savings, strict=True)]
    return _discount(case, flows, rate, "the unlevered cost of equity", with_terminal_value=not debt_only)


def _solve_business_premium(case: Case, debts: list[float]) -> float:
    """The premium on the unlevered business that today's leverage turns into the premium on equity."""
    if case.premium == 0:
        return 0.0
    from scipy.optimize import root_scalar

    effective_debt = _effective_debts(case, debts)[0]

    def excess(premium: float) -> float:
        equity = _circular_values(case, debts, premium)[0] - debts[0]
        return premium * (equity + effective_debt) - case.premium * equity

    solution = root_scalar(excess, x0=case.premium, x1=case.premium * 0.99, xtol=1e-14)
    if not solution.converged:
        raise ValuationError("no value agrees with this debt and these premia. Give debt_to_equity instead of debt.")
    return float(solution.root)


def _effective_debts(case: Case, debts: list[float]) -> list[float]:
    """k x debt. For any fixed schedule that is the debt less its tax shields' value, as in Hamada's and Myers's k."""
    if case.formula_fits:
        return [debt - shields for debt, shields in zip(debts, _safe_shield_values(case, debts), strict=True)]
    return [_factor(case) * debt for debt in debts]


def _safe_shield_values(case: Case, debts: list[float]) -> list[float]:
    shields = [debt * case.cost_of_debt * case.tax_rate for debt in debts]
    return _discount(case, shields, case.cost_of_debt, "the cost of fixed debt", with_terminal_value=False)


def _risky_shield_values(case: Case, debts: list[float], unlevered_cost: float) -> list[float]:
    """Debt that is reset once a year makes each shield safe for the year in which it is earned."""
    last_year = (1 + unlevered_cost) / (1 + case.cost_of_debt) if case.policy == "yearly_ratio" else 1
    shields = [debt * case.cost_of_debt * case.tax_rate * last_year for debt in debts]
    return _discount(case, shields, unlevered_cost, "the unlevered cost of equity", with_terminal_value=False)


def _default_cost_value(case: Case, years: list[Year], leverages: list[_Leverage], unlevered_cost: float) -> float:
    """The part of the interest that pays for default, on the debt less its safe tax shields."""
    spread = case.cost_of_debt - capm_return(case.debt_beta, case.risk_free_rate, case.equity_risk_premium)
    costs = [spread * each.effective * (year.value - year.debt) for year, each in zip(years, leverages, strict=True)]
    return _discount(case, costs, unlevered_cost, "the unlevered cost of equity", with_terminal_value=False)[0]


def _unlevered_cost(case: Case, business_premium: float) -> float:
    return capm_return(case.beta_unlevered, case.risk_free_rate, case.equity_risk_premium) + business_premium


def _factor(case: Case) -> float:
    if case.used_formula == "myers":
        require_above_growth(case.cost_of_debt, case.growth, "the cost of debt in Myers's formula")
    return float(leverage_factor(case.used_formula, case.tax_rate, case.cost_of_debt, case.growth))


def _checked(effective_leverage: float) -> float:
    if effective_leverage <= -1:
        raise ValuationError(
            "the tax shields would be worth more than the whole firm, because growth is too near the cost of debt. "
            "Lower growth or leverage, or use the policy fixed_ratio."
        )
    return effective_leverage


def _discount(
    case: Case, flows: list[float], rate: float | Sequence[float], name: str, *, with_terminal_value: bool = True
) -> list[float]:
    """The value at the start of each year."""
    rates = rate if isinstance(rate, Sequence) else [rate] * len(flows)
    later = case.terminal_value if with_terminal_value or case.terminal_value is None else 0.0
    values = []
    for flow, year_rate in zip(reversed(flows), reversed(rates), strict=True):
        if later is None:
            require_above_growth(year_rate, case.growth, name)
            later = flow / (year_rate - case.growth)
        elif year_rate <= -1:
            raise ValuationError(f"{name} is {year_rate:.0%}, which discounts nothing. Check the betas and leverage.")
        else:
            later = (flow + later) / (1 + year_rate)
        values.append(later)
    return values[::-1]
