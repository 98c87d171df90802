"""Least squares for a whole batch of series at once.

Arrays are shaped (series, period), or (series, regressor, period). NaN marks a missing period.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from python_udfs.arrays import Floats, Integers

# Variation this small, against the size of the values, is rounding error.
ROUNDING_NOISE = 1e-12


@dataclass(frozen=True)
class Fit:
    """NaN wherever the data do not determine a figure."""

    n_obs: Integers
    alpha: Floats
    alpha_std_error: Floats
    slopes: Floats
    slope_covariance: Floats
    total_variance: Floats
    r_squared: Floats

    @property
    def std_errors(self) -> Floats:
        return np.sqrt(np.diagonal(self.slope_covariance, axis1=1, axis2=2))

    def combine(self, weights: Floats) -> tuple[Floats, Floats]:
        """A weighted sum of the slopes and its standard error."""
        weights = np.broadcast_to(weights, self.slopes.shape)
        variance = np.einsum("si,sij,sj->s", weights, self.slope_covariance, weights)
        return (weights * self.slopes).sum(axis=1), np.sqrt(np.maximum(variance, 0))


@np.errstate(divide="ignore", invalid="ignore")
def least_squares(y: Floats, x: Floats, weights: Floats | None = None) -> Fit:
    """Regress each y on its regressors and a constant, over the periods in which all are present."""
    present = np.isfinite(y) & np.isfinite(x).all(axis=1)
    if weights is not None:
        present &= weights > 0
    weight = present.astype(np.float64) if weights is None else np.where(present, weights, 0.0)
    root_weight = weight if weights is None else np.sqrt(weight)
    n_obs, total_weight, n_regressors = present.sum(axis=1), weight.sum(axis=1), x.shape[1]

    y_mean, y_centred, y_squares = (part[:, 0] for part in _centre(y[:, None, :], present, weight, root_weight))
    x_mean, x_centred, x_squares = _centre(x, present, weight, root_weight)
    inverse = _invert(x_centred @ x_centred.transpose(0, 2, 1), x_squares)
    slopes = (inverse @ (x_centred @ y_centred[:, :, None]))[:, :, 0]

    residuals = y_centred - np.einsum("sk,skt->st", slopes, x_centred)
    residual_squares = np.einsum("st,st->s", residuals, residuals)
    degrees_of_freedom = n_obs - n_regressors - 1
    residual_variance = np.where(degrees_of_freedom > 0, residual_squares / degrees_of_freedom, np.nan)
    alpha_variance = residual_variance * (1 / total_weight + np.einsum("si,sij,sj->s", x_mean, inverse, x_mean))
    return Fit(
        n_obs=n_obs,
        alpha=y_mean - (slopes * x_mean).sum(axis=1),
        alpha_std_error=np.sqrt(alpha_variance),
        slopes=slopes,
        slope_covariance=inverse * residual_variance[:, None, None],
        total_variance=np.where(n_obs > 1, y_squares / (n_obs - 1), np.nan),
        r_squared=np.where(y_squares > 0, np.maximum(1 - residual_squares / y_squares, 0), np.nan),
    )


def _centre(values: Floats, present: NDArray, weight: Floats, root_weight: Floats) -> tuple[Floats, Floats, Floats]:
    """Weighted means, deviations times the root of the weight, and their sum of squares (zero for a constant)."""
    deviations = np.where(present[:, None, :], values, 0.0)
    total_weight = weight.sum(axis=1, keepdims=True)
    mean = (deviations @ weight[:, :, None])[:, :, 0] / np.where(total_weight > 0, total_weight, 1)
    deviations -= mean[:, :, None]
    deviations *= root_weight[:, None, :]
    squares = np.einsum("skt,skt->sk", deviations, deviations)
    return mean, deviations, np.where(squares > (ROUNDING_NOISE * mean) ** 2 * total_weight, squares, 0.0)


def _invert(cross_products: Floats, squares: Floats) -> Floats:
    """The inverse, or NaN where a regressor is constant or a combination of the others."""
    scale = np.sqrt(squares[:, :, None] * squares[:, None, :])
    if squares.shape[1] == 1:
        return np.where(scale > 0, 1 / scale, np.nan)
    solvable = np.asarray((squares > 0).all(axis=1))
    identity = np.eye(squares.shape[1])
    correlations = np.where(solvable[:, None, None], cross_products / scale, identity)
    solvable &= np.linalg.eigvalsh(correlations)[:, 0] > ROUNDING_NOISE
    inverse = np.linalg.inv(np.where(solvable[:, None, None], correlations, identity)) / scale
    return np.where(solvable[:, None, None], inverse, np.nan)
