"""Tests of one market-model regression, by statsmodels."""

import warnings
from dataclasses import dataclass

import numpy as np
from statsmodels.regression.linear_model import OLS
from statsmodels.robust.norms import HuberT
from statsmodels.robust.robust_linear_model import RLM
from statsmodels.stats.diagnostic import acorr_breusch_godfrey, het_white

from python_udfs.arrays import Floats

FEWEST_RETURNS = 20


@dataclass(frozen=True)
class Diagnostics:
    lags: int
    std_error_newey_west: float
    autocorrelation_p: float  # Breusch-Godfrey's LM test
    heteroscedasticity_p: float  # White's LM test
    beta_first_half: float
    beta_second_half: float
    break_p: float  # of equal betas in the two halves, with Newey-West errors
    beta_robust: float  # Huber's


def diagnose(stock: Floats, market: Floats) -> Diagnostics | None:
    """The returns are in order of time. None if they are too few, or the market explains them exactly."""
    n = len(stock)
    design = np.column_stack([np.ones(n), market])
    if n < FEWEST_RETURNS or (fit := OLS(stock, design).fit()).rsquared > 1 - 1e-12:
        return None
    lags = int(4 * (n / 100) ** (2 / 9))  # Newey and West's rule of thumb
    newey_west = {"cov_type": "HAC", "cov_kwds": {"maxlags": lags}, "use_t": True}
    is_late = np.arange(n) >= n // 2
    halves = OLS(stock, np.column_stack([design, design * is_late[:, None]])).fit(**newey_west)
    # A stock that seldom moves gives Huber's fit no scale, and statsmodels announces a new type for a test's result.
    with warnings.catch_warnings(action="ignore"):
        robust = RLM(stock, design, HuberT()).fit()
        autocorrelation_p = acorr_breusch_godfrey(fit, nlags=lags)[1]
    return Diagnostics(
        lags=lags,
        std_error_newey_west=OLS(stock, design).fit(**newey_west).bse[1],
        autocorrelation_p=autocorrelation_p,
        heteroscedasticity_p=het_white(fit.resid, design)[1],
        beta_first_half=halves.params[1],
        beta_second_half=halves.params[1] + halves.params[3],
        break_p=halves.pvalues[3],
        beta_robust=robust.params[1],
    )
