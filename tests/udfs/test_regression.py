from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
import statsmodels.api as sm
from pytest import approx

from python_udfs.betas import full_information_betas
from python_udfs.regression import least_squares

MANAGERS = Path(__file__).parents[3] / "shared/data/reference/performanceanalytics_managers.csv"


def exactly(expected):
    return approx(expected, rel=1e-9, abs=1e-12)


@pytest.fixture(scope="module")
def ragged():
    """Series of many lengths, the longer ones with gaps on either side."""
    random = np.random.default_rng(1)
    rows = []
    for length in [5, 6, 12, 60, 104, 260] * 5:
        x = random.normal(0.01, 0.05, (3, length))
        y = 0.002 + random.normal(1, 0.5, 3) @ x + random.normal(0, 0.08, length)
        if length > 12:
            y[random.random(length) < 0.2] = np.nan
            x[0, random.random(length) < 0.1] = np.nan
        rows.append((y, x))
    return rows


def call(sql, expression, rows):
    def with_nulls(values):
        return [None if np.isnan(value) else value for value in values]

    batch = pa.table({"y": [with_nulls(y) for y, _ in rows], "x": [[with_nulls(r) for r in x] for _, x in rows]})
    return [fit for (fit,) in sql.from_arrow(batch).project(expression).fetchall()]


def test_market_model_equals_statsmodels(sql, ragged):
    for fit, (y, x) in zip(call(sql, "market_model(y, x[1])", ragged), ragged, strict=True):
        expected = sm.OLS(y, sm.add_constant(x[0]), missing="drop").fit()
        assert [fit["alpha"], fit["beta"]] == exactly(expected.params)
        assert [fit["alpha_std_error"], fit["std_error"]] == exactly(expected.bse)
        assert [fit["alpha_t_statistic"], fit["t_statistic"]] == exactly(expected.tvalues)
        assert [fit["r_squared"], fit["n_obs"]] == exactly([expected.rsquared, expected.nobs])
        assert fit["systematic_risk"] == exactly(expected.fittedvalues.std(ddof=1))
        assert fit["specific_risk"] == exactly(expected.resid.std(ddof=1))
        assert fit["total_risk"] == exactly(expected.model.endog.std(ddof=1))


def test_fits_keep_their_rows_across_batches(sql, ragged, monkeypatch):
    monkeypatch.setattr("python_udfs.sql_functions.OBSERVATIONS_A_BATCH", 200)
    expected = [sm.OLS(y, sm.add_constant(x[0]), missing="drop").fit().params[1] for y, x in ragged]
    assert call(sql, "market_model(y, x[1]).beta", ragged) == exactly(expected)


def test_factor_model_equals_statsmodels(sql, ragged):
    for fit, (y, x) in zip(call(sql, "factor_model(y, x)", ragged), ragged, strict=True):
        expected = sm.OLS(y, sm.add_constant(x.T), missing="drop").fit()
        slope_sum = expected.t_test([0, 1, 1, 1])
        assert [fit["alpha"], *fit["slopes"]] == exactly(expected.params)
        assert [fit["alpha_std_error"], *fit["std_errors"]] == exactly(expected.bse)
        assert fit["t_statistics"] == exactly(expected.tvalues[1:])
        assert fit["r_squared"] == exactly(expected.rsquared)
        assert [fit["slope_sum"], fit["slope_sum_std_error"]] == exactly([slope_sum.effect[0], slope_sum.sd.item()])


def test_weighted_fit_equals_statsmodels(ragged):
    y, x = ragged[4]
    weights = 1 / np.arange(1, len(y) + 1)
    fit = least_squares(y[None], x[None], weights[None])
    expected = sm.WLS(y, sm.add_constant(x.T), weights, missing="drop").fit()
    assert [*fit.alpha, *fit.slopes[0]] == exactly(expected.params)
    assert [*fit.alpha_std_error, *fit.std_errors[0]] == exactly(expected.bse)


def test_downside_beta_is_a_regression_of_shortfalls_through_the_origin(sql, ragged):
    for fit, (y, x) in zip(call(sql, "downside_beta(y, x[1])", ragged), ragged, strict=True):
        returns = pd.DataFrame({"y": y, "x": x[0]}).dropna()
        shortfalls = (returns - returns.mean()).clip(upper=0)
        expected = sm.OLS(shortfalls.y, shortfalls.x).fit()
        assert [fit["beta"], fit["std_error"]] == exactly([expected.params.x, expected.bse.x])


@pytest.mark.parametrize(
    "arguments", ["[0.1, 0.2, 0.4], [0.1, 0.1, 0.1]", "[0.1], [0.2]", "[], []", "null, null", "[1, null], [null, 1]"]
)
@pytest.mark.parametrize("function", ["market_model", "downside_beta"])
def test_a_slope_that_the_data_do_not_determine_is_null(sql, function, arguments):
    assert sql.sql(f"select {function}({arguments}).beta").fetchall()[0] == (None,)


def test_a_constant_regressor_leaves_the_rest_of_the_batch_alone(sql, ragged):
    y, x = ragged[2]
    constant, ordinary = call(sql, "market_model(y, x[1])", [(y, np.full_like(x, 0.03)), (y, x)])
    assert constant["beta"] is None
    assert ordinary["beta"] == exactly(sm.OLS(y, sm.add_constant(x[0])).fit().params[1])


def test_two_points_give_a_slope_and_no_standard_error(sql):
    (fit,) = sql.sql("select market_model([1, 4], [1, 2])").fetchall()[0]
    assert (fit["beta"], fit["std_error"]) == (exactly(3), None)


def test_collinear_factors_are_null(sql):
    assert sql.sql("select factor_model([1, 3, 2, 5], [[1, 2, 3, 4], [2, 4, 6, 8]]).slope_sum").fetchall()[0] == (None,)


@pytest.mark.skipif(not MANAGERS.exists(), reason="../shared/data is absent")
def test_reproduces_performance_analytics(sql):
    managers = pd.read_csv(MANAGERS)
    excess = managers[["HAM1", "SP500 TR"]].sub(managers["US 3m TR"], axis=0).to_numpy().T
    (fit,) = call(sql, "market_model(y, x[1])", [(excess[0], excess[1:])])
    assert [fit["beta"], fit["alpha"]] == exactly([0.390071248399483, 0.00577472877485089])


def test_full_information_betas_equal_weighted_least_squares():
    random = np.random.default_rng(2)
    shares, betas, caps = random.dirichlet([0.5] * 3, 40), random.normal(1, 0.4, 40), random.lognormal(20, 2, 40)
    company, industry = np.indices(shares.shape).reshape(2, -1)
    _, fitted = full_information_betas(company, industry, shares.ravel(), betas[company], caps[company])
    assert fitted == exactly(sm.WLS(betas, shares, caps).fit().params)


def test_industries_that_only_occur_together_have_no_full_information_beta(sql):
    (fitted,) = sql.sql(
        "select full_information_betas([(1, 10, 1, 0.8, 5), (2, 20, 0.5, 1.2, 9), (2, 30, 0.5, 1.2, 9)])"
    ).fetchall()[0]
    assert [row["beta"] for row in fitted] == [exactly(0.8), None, None]
