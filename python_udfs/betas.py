"""Beta estimators on evenly spaced returns. Arrays are shaped as in `regression`."""

import numpy as np
from numpy.typing import NDArray

from python_udfs.arrays import Floats, Integers, in_columns
from python_udfs.regression import least_squares

Figures = dict[str, NDArray]


@np.errstate(divide="ignore", invalid="ignore")
def market_model(stock: Floats, market: Floats) -> Figures:
    """OLS on the market, with the standard deviation of the returns split into systematic and specific risk."""
    fit = least_squares(stock, market[:, None, :])
    beta, std_error = fit.slopes[:, 0], fit.std_errors[:, 0]
    return {
        "beta": beta,
        "std_error": std_error,
        "t_statistic": beta / std_error,
        "alpha": fit.alpha,
        "alpha_std_error": fit.alpha_std_error,
        "alpha_t_statistic": fit.alpha / fit.alpha_std_error,
        "r_squared": fit.r_squared,
        "total_risk": np.sqrt(fit.total_variance),
        "systematic_risk": np.sqrt(fit.total_variance * fit.r_squared),
        "specific_risk": np.sqrt(fit.total_variance * (1 - fit.r_squared)),
        "n_obs": fit.n_obs,
    }


@np.errstate(divide="ignore", invalid="ignore")
def factor_model(stock: Floats, factors: Floats) -> Figures:
    """OLS on several factors. With this period's and the last period's market, `slope_sum` is the sum beta."""
    fit = least_squares(stock, factors)
    slope_sum, slope_sum_std_error = fit.combine(np.ones(1))
    return {
        "slopes": fit.slopes,
        "std_errors": fit.std_errors,
        "t_statistics": fit.slopes / fit.std_errors,
        "slope_sum": slope_sum,
        "slope_sum_std_error": slope_sum_std_error,
        "alpha": fit.alpha,
        "alpha_std_error": fit.alpha_std_error,
        "r_squared": fit.r_squared,
        "n_obs": fit.n_obs,
    }


@np.errstate(divide="ignore", invalid="ignore")
def downside_beta(stock: Floats, market: Floats) -> Figures:
    """Estrada (2002): shortfalls below each series' own mean, regressed through the origin."""
    present = np.isfinite(stock) & np.isfinite(market)
    n_obs = present.sum(axis=1)

    def shortfalls(returns: Floats) -> Floats:
        mean = np.where(present, returns, 0).sum(axis=1) / n_obs
        return np.where(present, np.minimum(returns - mean[:, None], 0), 0)

    y, x = shortfalls(stock), shortfalls(market)
    market_varies = np.where(present, market, -np.inf).max(axis=1) > np.where(present, market, np.inf).min(axis=1)
    semivariance = np.where(market_varies, (x * x).sum(axis=1), np.nan)
    beta = (x * y).sum(axis=1) / semivariance
    residual_squares = ((y - beta[:, None] * x) ** 2).sum(axis=1)
    return {
        "beta": beta,
        "std_error": np.sqrt(residual_squares / (n_obs - 1) / semivariance),
        "r_squared": 1 - residual_squares / (y * y).sum(axis=1),
        "n_obs": n_obs,
    }


@np.errstate(divide="ignore", invalid="ignore")
def beta_checks(stock: Floats, market: Floats, period: Floats) -> Figures:
    """OLS without the return that moves its beta most, and the correlations with the market's neighbouring returns.

    `period` orders the returns, which may come in any order.
    """
    order = np.argsort(period, axis=1)
    stock, market, period = (in_columns(values, order) for values in (stock, market, period))
    present = np.isfinite(stock + market)
    n_obs = present.sum(axis=1, keepdims=True)
    x, y = _deviations(market, present), _deviations(stock, present)
    squares = (x * x).sum(axis=1, keepdims=True)
    beta = (x * y).sum(axis=1, keepdims=True) / squares
    residuals = y - x * beta
    # Belsley, Kuh and Welsch's DFBETA, from each return's residual in the fit without it.
    left_out_residuals = residuals / (1 - 1 / n_obs - x * x / squares)
    influence = x * left_out_residuals / squares
    most = np.arange(len(x)), np.where(np.isfinite(influence), np.abs(influence), -1).argmax(axis=1)
    n = n_obs[:, 0]
    residual_squares = (residuals * residuals).sum(axis=1) - residuals[most] * left_out_residuals[most]
    squares_without = squares[:, 0] - x[most] ** 2 * n / (n - 1)
    return {
        "influential_period": period[most],
        "beta_without": beta[:, 0] - influence[most],
        "std_error_without": np.sqrt(np.maximum(residual_squares, 0) / (n - 3) / squares_without),
        "previous_correlation": _correlation(stock[:, 1:], market[:, :-1]),
        "next_correlation": _correlation(stock[:, :-1], market[:, 1:]),
        "n_obs": n,
    }


def _deviations(values: Floats, present: NDArray[np.bool_]) -> Floats:
    deviations = np.where(present, values, 0)
    deviations -= deviations.sum(axis=1, keepdims=True) / present.sum(axis=1, keepdims=True).clip(1)
    deviations *= present
    return deviations


def _correlation(first: Floats, second: Floats) -> Floats:
    present = np.isfinite(first + second)
    x, y = _deviations(first, present), _deviations(second, present)
    return np.vecdot(x, y) / np.sqrt(np.vecdot(x, x) * np.vecdot(y, y))


def full_information_betas(
    company: Integers, industry: Integers, sales_share: Floats, beta: Floats, market_cap: Floats
) -> tuple[Integers, Floats]:
    """Kaplan and Peterson (1998): company betas regressed on their sales shares by industry, weighted by market cap.

    One element for each company and industry. Returns the industries and their betas, NaN for an industry that the
    data cannot tell apart from another.
    """
    _, row = np.unique(company, return_inverse=True)
    industries, column = np.unique(industry, return_inverse=True)
    root_weight = np.sqrt(market_cap)
    shares, betas = np.zeros((row.max() + 1, len(industries))), np.zeros(row.max() + 1)
    shares[row, column], betas[row] = sales_share * root_weight, beta * root_weight

    # Unit-length columns keep an industry of tiny companies from looking like rounding error.
    length = np.linalg.norm(shares, axis=0)
    shares /= length
    cross_products = shares.T @ shares
    inverse = np.linalg.pinv(cross_products, rcond=1e-12, hermitian=True)
    identified = np.isclose(np.diagonal(inverse @ cross_products), 1, atol=1e-6)
    return industries, np.where(identified, inverse @ (shares.T @ betas) / length, np.nan)
