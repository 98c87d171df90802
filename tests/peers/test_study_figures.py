"""A study's figures on real data, against pandas and statsmodels, the published book, and the data's own notes."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from statsmodels.stats.diagnostic import acorr_breusch_godfrey, het_white

from tests.markets import DAYS, Market
from tests.peers.conftest import TRUCKERS

DAY = pd.Timestamp("2023-11-15")
# The last period of each window, and how many it has. A month that has not ended is left out, but a week is not.
WINDOWS = {"5y_monthly": ("2023-10", "M", 60), "2y_weekly": (DAY, "W-SUN", 104), "1y_daily": (DAY, "D", 365)}


def exactly(value):
    return pytest.approx(value, abs=1e-9, rel=0)


@pytest.fixture(scope="module")
def quotes(shared_data):
    folder = shared_data / "us_2023q4"
    prices = pd.read_parquet(folder / "prices.parquet", filters=[("company_id", "in", TRUCKERS)])
    prices["date"] = pd.to_datetime(prices["date"])
    wide = prices.pivot(index="date", columns="company_id")
    index = pd.read_csv(folder / "indices.csv", parse_dates=["date"]).query("index_id == 'SP500TR'").set_index("date")
    return wide["adj_close"].assign(market=index["level"])[:DAY], wide["close"][:DAY]


@pytest.fixture(scope="module")
def fit(quotes):
    def regress(ticker, lookback):
        last, frequency, n = WINDOWS[lookback]
        returns = quotes[0].groupby(quotes[0].index.to_period(frequency)).last().pct_change()
        end = pd.Period(last, frequency)
        returns = returns[end - n + 1 : end]
        return sm.OLS(returns[ticker], sm.add_constant(returns["market"])).fit()

    return regress


@pytest.mark.parametrize("lookback", WINDOWS)
def test_betas_inside_a_month_equal_statsmodels(truckers, fit, lookback):
    betas = truckers.betas.query("lookback == @lookback and estimator == 'ols' and return_basis == 'total'")
    assert sorted(betas["company_id"]) == sorted(TRUCKERS)
    for row in betas.itertuples():
        ols = fit(row.company_id, lookback)
        expected = [ols.params["market"], ols.bse["market"], ols.rsquared, ols.nobs]
        assert [row.beta, row.std_error, row.r_squared, row.n_obs] == exactly(expected)


def test_each_peer_is_unlevered_on_the_statements_known_that_day(truckers, fit, quotes, shared_data):
    statements = pd.read_csv(shared_data / "us_2023q4/fundamentals.csv", parse_dates=["period_end", "filed_on"])
    known = statements[statements["filed_on"] <= DAY].sort_values("period_end").groupby("company_id").last()
    assert list(truckers.peers["company_id"]) == TRUCKERS
    for peer in truckers.peers.itertuples():
        latest = known.loc[peer.company_id]
        assert peer.accounts_on == latest["period_end"]
        assert peer.cash == latest[["cash", "short_term_investments"]].sum()
        assert peer.market_cap == pytest.approx(quotes[1].loc[DAY, peer.company_id] * latest["shares_outstanding"])
        years = truckers.leverage[truckers.leverage["company_id"] == peer.company_id]
        ratio = years["debt"].sum() / years["equity"].sum()
        levered = fit(peer.company_id, "5y_monthly").params["market"]
        assert peer.beta_unlevered == exactly((levered + peer.debt_beta * ratio) / (1 + ratio))


def test_the_group_is_summarised_with_and_without_each_peer(truckers):
    betas = truckers.peers["beta_unlevered"]
    group = truckers.summary.set_index("figure").loc["beta_unlevered"]
    spread = [betas.mean(), *betas.quantile([0.25, 0.5, 0.75])]
    assert list(group[["mean", "lower_quartile", "median", "upper_quartile"]]) == exactly(spread)
    assert group["mean_low"] < betas.mean() < group["mean_high"]
    assert list(truckers.peers["beta_unlevered_without"]) == exactly(list((betas.sum() - betas) / 7))


def test_the_grid_averages_each_choice(truckers, fit):
    grid = truckers.grid.set_index(["lookback", "estimator", "formula"])
    weekly = np.mean([fit(ticker, "2y_weekly").params["market"] for ticker in TRUCKERS])
    assert grid.loc[("2y_weekly", "ols", "hamada"), "beta_levered"] == exactly(weekly)
    assert grid.loc[("2y_weekly", "blume_two_thirds", "hamada"), "beta_levered"] == exactly(weekly * 2 / 3 + 1 / 3)
    peers = truckers.peers
    shielded = 0.75 * peers["debt_to_equity"]
    hamada = (peers["beta_levered"] + peers["debt_beta"] * shielded) / (1 + shielded)
    assert grid.loc[("5y_monthly", "ols", "hamada"), "beta_unlevered"] == exactly(hamada.mean())
    assert list(grid.index[grid["is_chosen"]]) == [("5y_monthly", "ols", "harris_pringle")]


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_diagnostics_equal_statsmodels_and_are_put_in_words(truckers, fit):
    assert len(truckers.diagnostics) == len(TRUCKERS)
    for row in truckers.diagnostics.itertuples():
        ols = fit(row.company_id, "5y_monthly")
        stock, design = ols.model.endog, ols.model.exog
        assert row.std_error_newey_west == exactly(ols.get_robustcov_results("HAC", maxlags=3).bse[1])
        assert row.autocorrelation_p == exactly(acorr_breusch_godfrey(ols, nlags=3)[1])
        assert row.heteroscedasticity_p == exactly(het_white(ols.resid, design)[1])
        assert row.beta_second_half == exactly(np.polyfit(design[30:, 1], stock[30:], 1)[0])
        assert row.beta_robust == exactly(sm.RLM(stock, design).fit().params[1])
        assert row.stability.startswith("No sign") == (row.break_p >= 0.05)


def test_a_rate_is_the_one_in_force_that_day_and_an_old_one_is_queried(truckers):
    assert truckers.cost_of_capital["risk_free_rate"] == 0.0492
    assert "The risk-free rate dates from 2023-09-29." in truckers.warnings


def test_at_a_month_end_a_study_equals_the_book(study_of, real_panel):
    """Beside the truckers: a misapplied split, a faulty adjusted close, unknown debt, a bank and a doubtful count."""
    tickers = [*TRUCKERS, "CNVS", "HR", "VEON", "JPM", "CENN"]
    study = study_of(tickers, as_of="2023-12-31", data=real_panel.inputs)

    def published(query):
        return real_panel.published.frame(f"from ({query}) where company_id in (select unnest(?))", tickers)

    key = ["company_id", "lookback", "return_basis", "estimator"]
    book = published("from company_betas").set_index(key).sort_index()
    ours = study.betas.set_index(key).sort_index()
    is_own = ~ours.index.get_level_values("estimator").isin(["vasicek", "peer_group"])
    pd.testing.assert_frame_equal(ours[is_own], book[is_own], check_dtype=False, rtol=1e-9)
    assert set(ours.loc[~is_own, "reason"]) == {"needs_whole_market"}

    peers = study.peers.set_index("company_id").sort_index()
    for columns, query in (
        (["market_cap"], "from companies"),
        (["beta_levered", "beta_unlevered"], "from company_screening where (method, variant) = ('kpmg', '5y_monthly')"),
    ):
        book = published(query).set_index("company_id").sort_index()
        pd.testing.assert_frame_equal(peers[columns], book[columns], rtol=1e-9)


def test_a_beta_in_one_currency_priced_in_another_is_queried(study_of, tmp_path):
    market = Market()
    market.company("SWISS", "4213", profile={"country": "CH", "currency": "CHF"})
    market.assume("CHF", risk_free_rate=0.01, equity_risk_premium=0.05)
    market.add("fx_rates", date=DAYS, currency="CHF", usd_per_unit=1.1)
    market.tables["indices"][0]["currency"] = "USD"
    study = study_of(["SWISS"], data=market.write(tmp_path), index="US")
    assert any(text.startswith("The rates are those of CHF, but betas were measured in USD") for text in study.warnings)


def test_ftse_members_in_euros_match_the_datas_notes(study_of, shared_data):
    folder = shared_data / "europe_2015"
    members = pd.read_csv(folder / "companies.csv").query("market_index == '^FTSE'")["company_id"]
    study = study_of(members, as_of="2015-12-31", data=folder, index="^STOXX50E", currency="EUR")
    means = study.betas.query("estimator == 'ols' and return_basis == 'total'").groupby("lookback")["beta"].mean()
    assert list(means[["5y_monthly", "2y_weekly"]]) == pytest.approx([0.61, 0.80], abs=0.01)
    assert set(study.peers["return_currency"]) == {"EUR"}
