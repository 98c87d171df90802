"""Where each mark of the appendix's charts goes. They are plain SVG, so that the page prints with no script."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from math import ceil, floor, log10

import pandas as pd

WIDTH, HEIGHT = 340, 190
LEFT, RIGHT, TOP, BOTTOM = 44, 330, 8, 158
MOST_TICKS = 6

Point = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    start: float
    end: float
    marks: Sequence[tuple[float, str]]

    def at(self, value: float) -> float:
        return round(self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start), 1)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        return [(self.at(value), label) for value, label in self.marks]


@dataclass(frozen=True)
class Chart:
    x: Axis
    y: Axis
    x_title: str
    y_title: str
    dots: Sequence[Point]
    line: Sequence[Point]
    level: float | None = None


def scatter(returns: pd.DataFrame, alpha: float, beta: float) -> Chart:
    market, stock = returns["market_return"], returns["stock_return"]
    ends = [(value, alpha + beta * value) for value in (market.min(), market.max())]
    x, y = _axis(list(market), LEFT, RIGHT, "%"), _axis([*stock, *(fitted for _, fitted in ends)], BOTTOM, TOP, "%")
    dots = [(x.at(across), y.at(up)) for across, up in zip(market, stock, strict=True)]
    return Chart(x, y, "Market's return", "Peer's return", dots, [(x.at(across), y.at(up)) for across, up in ends])


def history(own: pd.DataFrame, everyone: pd.DataFrame, beta: float | None) -> Chart:
    """Every peer's chart has the same axes. `beta` is drawn as a level."""
    first, last = everyone["period_end"].min().toordinal(), everyone["period_end"].max().toordinal()
    years = range(date.fromordinal(first).year + 1, date.fromordinal(last).year + 1)
    x = Axis(min(first, last - 1), last, LEFT, RIGHT, [(date(year, 1, 1).toordinal(), str(year)) for year in years])
    y = _axis([0, 1, *everyone["beta"], beta or 0], BOTTOM, TOP, "f")
    line = [(x.at(day.toordinal()), y.at(value)) for day, value in zip(own["period_end"], own["beta"], strict=True)]
    title = f"Rolling {own['lookback'].iloc[0].replace('_', ' ')} OLS beta" + "; the study's is dashed" * bool(beta)
    return Chart(x, y, title, "Beta", line[-1:], line, None if beta is None else y.at(beta))


def _axis(values: Sequence[float], start: float, end: float, kind: str) -> Axis:
    """Its ticks are 1, 2 or 5 times a power of ten apart."""
    span = (max(values) - min(values)) or 1
    power = 10 ** floor(log10(span / MOST_TICKS))
    step = next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= MOST_TICKS)
    first = floor(min(values) / step)
    ticks = [n * step for n in range(first, max(ceil(max(values) / step), first + 1) + 1)]
    labels = [f"{100 * tick:zg}%" if kind == "%" else f"{tick:zg}" for tick in ticks]
    return Axis(ticks[0], ticks[-1], start, end, list(zip(ticks, labels, strict=True)))
