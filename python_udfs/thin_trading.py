"""Betas of thinly traded stocks. Equation numbers are Grbenic's (2023); docs/thin-trading.md notes each departure.

All but the two uniform estimators and trade-to-trade run on last-quote returns. A lead never passes the build date, so
the last days drop out of a regression with leads. Standard errors take the market's autocorrelations as known.
"""

import numpy as np

from python_udfs.arrays import Floats
from python_udfs.betas import Figures
from python_udfs.regression import Fit, least_squares
from python_udfs.trades import Trades, gather, scatter, shifted

ESTIMATORS = [
    "last_quote",
    "uniform_quotes",
    "uniform_returns",
    "scholes_williams",
    "fowler_rorke",
    "dimson",
    "trade_to_trade",
    "cohen",
    "error_correction",
    "adjusted_ols",
    "welch",
    "welch_decay",
]
WELCH_SLOPES = (-2, 4)
WELCH_DAILY_DECAY = 2 / 256


@np.errstate(divide="ignore", invalid="ignore")
def measure(
    days: Floats,
    prices: Floats,
    reinvestment: Floats,
    traded_values: Floats,
    market_days: Floats,
    levels: Floats,
    days_per_trade: Floats,
    terms: Floats,
) -> dict[str, Floats | Figures]:
    """Every estimator, gamma, and each given day's return since the last trade. The days may come in any order.

    A traded value of zero marks a day without a trade; NaN is a trade of unknown size. `terms` is the same in every
    row: Dimson's lags and leads, Cohen's lags and leads, and the lags of the error-correction model.
    """
    grid = np.arange(int(np.nanmin(market_days)), int(np.nanmax(market_days)) + 1)
    values = scatter(days, traded_values, grid, blank=0)
    reinvested = scatter(days, prices, grid) * scatter(days, reinvestment, grid, blank=1).cumprod(axis=1)
    trades = Trades(grid, np.where(values == 0, np.nan, reinvested), scatter(market_days, levels, grid))
    dimson_lags, dimson_leads, cohen_lags, cohen_leads, error_correction_lags = map(int, terms[0])
    models = MarketModels(trades.stock, trades.market)
    last_quote = _slope(models.single(0))
    return {
        "returns": gather(days, trades.last_quote_returns, grid),
        "gamma": gamma(trades, values),
        "last_quote": last_quote,
        "uniform_quotes": _slope(_regress(trades.in_window(trades.uniform_quote_returns()), trades.market)),
        "uniform_returns": _slope(_regress(trades.in_window(trades.uniform_returns()), trades.market)),
        "scholes_williams": models.scholes_williams(),
        "fowler_rorke": models.fowler_rorke(),
        "dimson": models.dimson(dimson_lags, dimson_leads),
        "trade_to_trade": trade_to_trade(trades),
        "cohen": models.cohen(cohen_lags, cohen_leads),
        "error_correction": error_correction(trades, error_correction_lags),
        "adjusted_ols": last_quote | {name: last_quote[name] * days_per_trade for name in ("beta", "std_error")},
        "welch": welch(trades.stock, trades.market, 0),
        "welch_decay": welch(trades.stock, trades.market, WELCH_DAILY_DECAY),
    }


class MarketModels:
    """The estimators built from regressions on the lagged and leading market, which they share."""

    def __init__(self, stock: Floats, market: Floats) -> None:
        self.stock, self.market = stock, market
        self._fits: dict[tuple[bool, range], Fit] = {}

    def single(self, lag: int) -> Fit:
        return self._fit(range(lag, lag + 1))

    def scholes_williams(self) -> Figures:
        """Equation 20."""
        return self._sum_of_single_slopes(range(-1, 2), 1 + 2 * self._autocorrelation(1))

    def fowler_rorke(self) -> Figures:
        """Equation 21, with the weights applied to one multiple regression."""
        first, second = self._autocorrelation(1), self._autocorrelation(2)
        whole = _positive(1 + 2 * first + 2 * second)
        near, far = (1 + 2 * first + second) / whole, (1 + first + second) / whole
        fit = self._fit(range(-2, 3))
        return _figures(fit, *fit.combine(np.stack([far, near, np.ones_like(near), near, far], axis=1)))

    def dimson(self, lags: int, leads: int) -> Figures:
        """Equation 22."""
        fit = self._fit(range(-leads, lags + 1))
        return _figures(fit, *fit.combine(np.ones(1)))

    def cohen(self, lags: int, leads: int) -> Figures:
        """Equation 24. The market's slope on itself is the 1 in the denominator."""
        terms = range(-leads, lags + 1)
        slopes = [self._fit(range(lag, lag + 1), of_market=True).slopes[:, 0] for lag in terms if lag]
        return self._sum_of_single_slopes(terms, sum(slopes, np.ones(len(self.stock))))

    def _sum_of_single_slopes(self, lags: range, denominator: Floats) -> Figures:
        """The sum is linear in the stock's returns, so its error follows from the weight that it gives each day."""
        slopes = sum(self.single(lag).slopes[:, 0] for lag in lags)
        day_weights = sum(_slope_weights(self.stock, shifted(self.market, lag), 1.0) for lag in lags)
        joint = self._fit(lags)
        residual_variance = (
            joint.total_variance * (1 - joint.r_squared) * (joint.n_obs - 1) / (joint.n_obs - len(lags) - 1)
        )
        std_error = np.sqrt(residual_variance * np.square(day_weights).sum(axis=1))
        figures = _figures(joint, slopes / _positive(denominator), std_error / _positive(denominator))
        return figures | {"n_obs": self.single(0).n_obs}

    def _autocorrelation(self, lag: int) -> Floats:
        fit = self._fit(range(lag, lag + 1), of_market=True)
        return np.sign(fit.slopes[:, 0]) * np.sqrt(fit.r_squared)

    def _fit(self, lags: range, *, of_market: bool = False) -> Fit:
        """The stock, or the market over the stock's days, on the market at these lags."""
        if (of_market, lags) not in self._fits:
            explained = np.where(np.isfinite(self.stock), self.market, np.nan) if of_market else self.stock
            self._fits[of_market, lags] = _regress(explained, *(shifted(self.market, lag) for lag in lags))
        return self._fits[of_market, lags]


def trade_to_trade(trades: Trades) -> Figures:
    """Equation 23."""
    stock, market, gaps = trades.trade_to_trade_returns()
    return _slope(_regress(stock, market, weights=1 / gaps))


def error_correction(trades: Trades, lags: int) -> Figures:
    """Equation 25, on log returns, with its error by the delta method. Each further lag adds both lagged changes."""
    stock, market = np.log1p(trades.last_quote_returns), np.log1p(trades.market)
    stock_change, market_change = stock - shifted(stock, 1), market - shifted(market, 1)
    earlier_changes = [shifted(change, lag) for lag in range(1, lags) for change in (stock_change, market_change)]
    fit = _regress(
        trades.in_window(stock_change), shifted(stock, 1), shifted(market, 1), market_change, *earlier_changes
    )
    speed = _positive(-fit.slopes[:, 0])
    beta = fit.slopes[:, 1] / speed
    gradient = np.zeros_like(fit.slopes)
    gradient[:, 0], gradient[:, 1] = beta / speed, 1 / speed
    # Its R squared is that of changes in returns, and would read as a far better fit than the others'.
    return _figures(fit, beta, fit.combine(gradient)[1]) | {"r_squared": np.full_like(beta, np.nan)}


def welch(stock: Floats, market: Floats, daily_decay: float) -> Figures:
    """Clipping makes the residuals grow with the market's move, so the standard error is White's."""
    one, other = (slope * market for slope in WELCH_SLOPES)
    clipped = np.clip(stock, np.minimum(one, other), np.maximum(one, other))
    weights = np.broadcast_to(np.exp(daily_decay * np.arange(1 - stock.shape[1], 1)), stock.shape)
    fit = _regress(clipped, market, weights=weights)
    residuals = clipped - fit.alpha[:, None] - fit.slopes * market
    variance = np.nansum(np.square(_slope_weights(clipped, market, weights) * residuals), axis=1)
    return _figures(fit, fit.slopes[:, 0], np.sqrt(variance * fit.n_obs / (fit.n_obs - 2)))


def gamma(trades: Trades, traded_values: Floats) -> Floats:
    """Equation 11, on the previous day's return."""
    excess = trades.last_quote_returns - trades.market
    order_flow = np.sign(excess) * traded_values
    return _regress(trades.in_window(excess), shifted(order_flow, 1), shifted(trades.last_quote_returns, 1)).slopes[
        :, 0
    ]


def _slope_weights(y: Floats, x: Floats, weights: Floats | float) -> Floats:
    """What each day's y is multiplied by in the slope of y on x."""
    weight = np.where(np.isfinite(y + x), weights, 0)
    centred = np.where(weight > 0, x, 0)
    centred -= (weight * centred).sum(axis=1, keepdims=True) / weight.sum(axis=1, keepdims=True)
    weighted = weight * centred
    return weighted / (weighted * centred).sum(axis=1, keepdims=True)


def _regress(y: Floats, *regressors: Floats, weights: Floats | None = None) -> Fit:
    return least_squares(y, np.stack(regressors, axis=1), weights)


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)


def _slope(fit: Fit) -> Figures:
    return _figures(fit, fit.slopes[:, 0], fit.std_errors[:, 0])


def _figures(fit: Fit, beta: Floats, std_error: Floats) -> Figures:
    return {"beta": beta, "std_error": std_error, "r_squared": fit.r_squared, "n_obs": fit.n_obs}
