"""Monte Carlo aggregation of a plan's risks into one year's earnings.

Each risk is driven by a standard normal score, part common factor and part its own. A higher score is better.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Protocol
from zlib import crc32

import numpy as np

from python_udfs.arrays import Floats

# The grid of factor values, and the draws at each, behind the risk that the factor causes.
FACTOR_GRID = np.linspace(-5, 5, 401)
DRAWS_FOR_EACH_FACTOR_VALUE = 2000
SCORE_GRID = np.linspace(-8, 8, 4001)


class Distribution(Protocol):
    def deviation(self, score: Floats) -> Floats:
        """From the plan. It never falls as the score rises."""


@dataclass(frozen=True)
class Normal:
    std_dev: float
    mean: float = 0.0

    def deviation(self, score: Floats) -> Floats:
        return self.mean + self.std_dev * score


@dataclass(frozen=True)
class Triangular:
    low: float
    high: float
    mode: float = 0.0

    def deviation(self, score: Floats) -> Floats:
        from scipy.special import ndtr

        share, width = ndtr(score), self.high - self.low
        below = self.low + np.sqrt(share * width * (self.mode - self.low))
        return np.where(below < self.mode, below, self.high - np.sqrt((1 - share) * width * (self.high - self.mode)))


@dataclass(frozen=True)
class Pert:
    low: float
    high: float
    mode: float = 0.0

    def deviation(self, score: Floats) -> Floats:
        from scipy.special import betaincinv, ndtr

        width = self.high - self.low
        shape = 4 * (self.mode - self.low) / width
        # The quantile function is slow and smooth, so it is interpolated.
        return self.low + width * np.interp(score, SCORE_GRID, betaincinv(1 + shape, 5 - shape, ndtr(SCORE_GRID)))


@dataclass(frozen=True)
class Event:
    probability: float
    impact: float

    def deviation(self, score: Floats) -> Floats:
        from scipy.special import ndtri

        return self.impact * (-np.sign(self.impact) * score < ndtri(self.probability))


@dataclass(frozen=True)
class Risk:
    name: str
    distribution: Distribution
    factor_correlation: float = 0.0


@dataclass(frozen=True)
class Item:
    """Income is positive and a cost negative. It keeps its planned proportion to the item that it `follows`."""

    name: str
    plan: float
    risks: tuple[Risk, ...] = ()
    follows: str | None = None


@dataclass(frozen=True)
class Earnings:
    """After tax. Only a simulation knows the tail."""

    planned: float | None
    expected: float
    expected_before_tax: float
    std_dev: float
    systematic_std_dev: float | None
    quantile: float | None = None
    insolvency_probability: float | None = None

    @property
    def value_at_risk(self) -> float | None:
        return None if self.quantile is None else self.expected - self.quantile

    def in_a_bad_year(self, confidence: float) -> float:
        """Stated earnings are taken to be normal."""
        normal = self.expected - NormalDist().inv_cdf(confidence) * self.std_dev
        return normal if self.quantile is None else self.quantile

    @property
    def diversification(self) -> float | None:
        """Gleissner and Ernst's Table 4: the risk from the common factor alone, over all risk."""
        if self.systematic_std_dev is None:
            return None
        return max(-1.0, min(self.systematic_std_dev / self.std_dev, 1.0)) if self.std_dev else 0.0


def simulate(
    items: Sequence[Item], *, tax_rate: float, loss_limit: float | None, confidence: float, draws: int, seed: int
) -> Earnings:
    """A loss beyond `loss_limit` is insolvency."""
    profits = _profits(items, _scores(seed, "", draws), seed, draws)
    earnings = _after_tax(profits, tax_rate)
    return Earnings(
        planned=float(_after_tax(np.array(sum(item.plan for item in items)), tax_rate)),
        expected=float(earnings.mean()),
        expected_before_tax=float(profits.mean()),
        std_dev=float(earnings.std(ddof=1)) if np.ptp(earnings) else 0.0,
        systematic_std_dev=_systematic_std_dev(items, tax_rate, seed),
        quantile=float(np.quantile(earnings, 1 - confidence)),
        insolvency_probability=None if loss_limit is None else float((earnings < -loss_limit).mean()),
    )


def stated_earnings(
    planned: float | None, expected: float, std_dev: float, systematic_std_dev: float | None, tax_rate: float
) -> Earnings:
    """From an aggregation made elsewhere."""
    return Earnings(planned, expected, before_tax(expected, tax_rate), std_dev, systematic_std_dev)


def before_tax(earnings: float, tax_rate: float) -> float:
    return max(earnings / (1 - tax_rate), earnings)


def _systematic_std_dev(items: Sequence[Item], tax_rate: float, seed: int) -> float:
    """That of the earnings expected at each value of the factor. Negative if they fall as the factor rises."""
    profits = _profits(items, FACTOR_GRID[:, None], seed, DRAWS_FOR_EACH_FACTOR_VALUE)
    expected = _after_tax(profits, tax_rate).mean(axis=1)
    density = np.exp(-(FACTOR_GRID**2) / 2)
    covariance = np.cov(expected - expected[0], FACTOR_GRID, aweights=density, ddof=0)
    return float(np.sqrt(covariance[0, 0]) * (-1 if covariance[0, 1] < 0 else 1))


def _profits(items: Sequence[Item], factor: Floats, seed: int, draws: int) -> Floats:
    profits = np.full(np.broadcast_shapes(factor.shape, (draws,)), float(sum(item.plan for item in items)))
    for item in items:
        followers = sum(other.plan for other in items if other.follows == item.name)
        pass_through = 1 + followers / item.plan if followers else 1
        for risk in item.risks:
            own = _scores(seed, f"{item.name}/{risk.name}", draws)
            score = risk.factor_correlation * factor + np.sqrt(1 - risk.factor_correlation**2) * own
            profits += pass_through * risk.distribution.deviation(score)
    return profits


def _scores(seed: int, name: str, draws: int) -> Floats:
    """A Latin hypercube sample. It depends on the name, so a risk has the same draws in every strategy."""
    from scipy.special import ndtri

    random = np.random.default_rng([seed, crc32(name.encode())])
    return ndtri((random.permutation(draws) + 0.5) / draws)


def _after_tax(profits: Floats, tax_rate: float) -> Floats:
    return profits - tax_rate * np.maximum(profits, 0)
