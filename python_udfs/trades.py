"""Stocks' trades on a grid of their index's trading days, and the ways to fill the days between trades.

Matrices are shaped (stock, day), with NaN for what is missing.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from python_udfs.arrays import Floats, Integers, in_columns


def shifted(values: Floats, lag: int) -> Floats:
    """Each day holds the value of `lag` days earlier. A negative lag is a lead."""
    moved = np.full(values.shape, np.nan)
    if lag >= 0:
        moved[:, lag:] = values[:, : -lag or None]
    else:
        moved[:, :lag] = values[:, -lag:]
    return moved


def simple_returns(prices: Floats) -> Floats:
    return prices / shifted(prices, 1) - 1


def scatter(days: Floats, values: Floats, grid: Integers, blank: float = np.nan) -> Floats:
    """Put values that come in any order under their days."""
    matrix = np.full((len(days), len(grid)), blank, dtype=np.float64)
    given = np.isfinite(days)
    matrix[given.nonzero()[0], days[given].astype(np.int64) - grid[0]] = values[given]
    return matrix


def gather(days: Floats, matrix: Floats, grid: Integers) -> Floats:
    """The reverse of `scatter`."""
    given = np.isfinite(days)
    return np.where(given, in_columns(matrix, np.where(given, days - grid[0], 0).astype(np.int64)), np.nan)


@dataclass(frozen=True)
class Trades:
    """The window starts on day 1. Earlier days give only its opening quote and its lagged returns."""

    days: Integers
    prices: Floats  # With dividends reinvested; NaN on a day without a trade.
    levels: Floats

    def in_window(self, returns: Floats) -> Floats:
        return np.where((self.days >= 1) & np.isfinite(self.market), returns, np.nan)

    @cached_property
    def market(self) -> Floats:
        return simple_returns(self.levels)

    @cached_property
    def last_quote_returns(self) -> Floats:
        return simple_returns(in_columns(self.prices, self._last_trade))

    @cached_property
    def stock(self) -> Floats:
        """What most estimators explain: the window's last-quote returns."""
        return self.in_window(self.last_quote_returns)

    def uniform_quote_returns(self) -> Floats:
        before, after = in_columns(self.prices, self._last_trade), in_columns(self.prices, self._next_trade)
        return simple_returns((before + after) / 2)

    def uniform_returns(self) -> Floats:
        growth = in_columns(self.prices, self._next_trade) / in_columns(self.prices, self._trade_before)
        return growth ** (1 / self._gaps(self._next_trade)) - 1

    def trade_to_trade_returns(self) -> tuple[Floats, Floats, Floats]:
        """On each day with a trade: the stock's and the market's returns since the last one, and the days between."""
        gaps = self._gaps(np.arange(len(self.days)))
        stock = np.where(self.days - gaps >= 0, self.prices / in_columns(self.prices, self._trade_before) - 1, np.nan)
        return stock, self.levels / in_columns(self.levels, self._trade_before) - 1, gaps

    def _gaps(self, ends: Integers) -> Floats:
        return np.where(ends > self._trade_before, ends - self._trade_before, np.nan)

    # Columns. Where there is no such trade they point at the grid's edge, whose price is then NaN too.
    @cached_property
    def _last_trade(self) -> Integers:
        return np.maximum.accumulate(np.where(np.isfinite(self.prices), np.arange(len(self.days)), 0), axis=1)

    @cached_property
    def _trade_before(self) -> Integers:
        return np.pad(self._last_trade[:, :-1], ((0, 0), (1, 0)))

    @cached_property
    def _next_trade(self) -> Integers:
        columns = np.where(np.isfinite(self.prices), np.arange(len(self.days)), len(self.days) - 1)
        return np.minimum.accumulate(columns[:, ::-1], axis=1)[:, ::-1]
