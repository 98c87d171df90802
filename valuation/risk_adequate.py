"""Gleissner and Ernst's discount rate and value, from the risk of the earnings themselves."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import tanh
from statistics import StatisticsError, correlation

from valuation.case import implied_beta
from valuation.errors import ValuationError, require_above_growth

# The three-year default rate from which each grade applies: Regulation (EU) 2016/1799, Annex I.
# As in the model earnings_risk.
GRADES = {"CCC": 0.265, "B": 0.11, "BB": 0.024, "BBB": 0.0055, "A": 0.0017, "AA": 0.0}


@dataclass(frozen=True)
class RiskAdequateValue:
    coefficient_of_variation: float | None = None
    discount_rate: float | None = None
    implied_beta: float | None = None
    value: float | None = None
    reason: str | None = None


def mini_rating(equity: float, ebit: float, total_assets: float) -> float:
    """The yearly probability of insolvency: their equation 9, in a form that cannot overflow."""
    score = -0.41 + 7.42 * equity / total_assets + 11.2 * ebit / total_assets
    return 0.265 * (1 - tanh(score / 2)) / 2


def grade_of(insolvency_probability: float) -> str:
    in_three_years = 1 - (1 - insolvency_probability) ** 3
    return next(grade for grade, lowest in GRADES.items() if in_three_years >= lowest)


def earnings_correlation(earnings: Sequence[float], market_earnings: Sequence[float]) -> float:
    """That of the yearly changes, since two series that both grow are correlated whatever their risks."""
    own, market = ([after - before for before, after in pairwise(series)] for series in (earnings, market_earnings))
    try:
        return correlation(own, market)
    except StatisticsError as error:
        raise ValuationError(
            "earnings_history or market_earnings changes by the same amount every year, so they have no correlation. "
            "Give diversification instead."
        ) from error


def capitalise(earnings: float, rate: float, growth: float, insolvency_probability: float = 0.0) -> float:
    """Their equation 8, with `earnings` those of the coming year."""
    require_above_growth(rate, growth, "the discount rate for earnings")
    return earnings * (1 - insolvency_probability) / (rate - growth + insolvency_probability * (1 + growth))


def risk_adequate_value(
    expected: float,
    std_dev: float,
    *,
    diversification: float,
    insolvency_probability: float,
    growth: float,
    risk_free_rate: float,
    equity_risk_premium: float,
    market_volatility: float,
) -> RiskAdequateValue:
    """The rate is their equation 10."""
    if expected <= 0:
        return RiskAdequateValue(reason="expected_earnings_not_positive")
    variation = std_dev / expected
    certain_share = 1 - equity_risk_premium / market_volatility * variation * diversification
    if certain_share <= 0:
        return RiskAdequateValue(variation, reason="earnings_too_risky")
    rate = (1 + risk_free_rate) / certain_share - 1
    beta = implied_beta(rate, risk_free_rate, equity_risk_premium)
    return RiskAdequateValue(variation, rate, beta, capitalise(expected, rate, growth, insolvency_probability))
