"""Price returns and whole weeks to a named day, which make Bloomberg's convention one method row."""

import numpy as np
import pytest
from pytest import approx

from tests.dates.dated_market import PAYERS, SPLIT_ON, beta, changes, ols, series
from tests.markets import SHARES, Market

FRIDAYS = "2y_weekly_friday"


@pytest.fixture(scope="module")
def weeks(market):
    return changes(series(market, "close"), "2023-11-10", "W-FRI", 104)


def truckers(book, variant):
    query = "from industry_betas where variant = ? and scheme = 'sic' and industry = '4213' and region = 'global'"
    return book.execute(query, [variant]).df().squeeze()


def test_weeks_are_whole_and_end_on_the_named_day(mid_month, market):
    prices = series(market, "adj_close")
    assert beta(mid_month, "A", FRIDAYS) == approx(ols(changes(prices, "2023-11-10", "W-FRI", 104), "A"), abs=1e-9)
    earlier = ols(changes(prices, "2022-11-09", "W-WED", 52), "A")
    assert beta(mid_month, "A", "1y_weekly_wednesday_1y_ago") == approx(earlier, abs=1e-9)


@pytest.mark.parametrize("company_id", ["A", "NO_DIVIDEND", "PAID_MINORITIES"])
def test_price_returns_are_those_of_the_closes(mid_month, weeks, company_id):
    assert beta(mid_month, company_id, FRIDAYS, "price") == approx(ols(weeks, company_id), abs=1e-9)


@pytest.mark.parametrize("company_id", ["SPLIT", "UNLISTED_SPLIT"])
def test_a_split_is_no_price_return(mid_month, market, company_id):
    closes = series(market, "close")
    closes.loc[closes.index < SPLIT_ON, company_id] /= 2
    restated = ols(changes(closes, "2023-11-10", "W-FRI", 104), company_id)
    assert beta(mid_month, company_id, FRIDAYS, "price") == approx(restated, abs=1e-9)


def test_the_week_of_a_large_spin_off_has_no_price_return(mid_month, weeks):
    without_that_week = ols(weeks.drop("2023-03-17"), "SPIN_OFF")
    assert beta(mid_month, "SPIN_OFF", FRIDAYS, "price") == approx(without_that_week, abs=1e-9)


def test_a_payer_whose_close_is_its_adj_close_has_no_price_beta(mid_month):
    query = "select distinct beta, reason from company_betas where company_id = 'ADJUSTED' and return_basis = 'price'"
    assert mid_month.execute(query + " and estimator = 'ols'").fetchall() == [(None, "adjusted_close_only")]
    assert beta(mid_month, "ADJUSTED", FRIDAYS)[0] == approx(1, abs=0.2)


def test_bloombergs_convention_is_a_method(mid_month, weeks):
    mean = np.mean([ols(weeks, company_id)[0] for company_id in PAYERS])
    raw, adjusted = truckers(mid_month, "raw"), truckers(mid_month, "adjusted")
    assert (raw.n_companies, raw.beta_levered) == approx((3, mean), abs=1e-9)
    assert (adjusted.beta_levered, adjusted.std_error) == approx((1 / 3 + 2 / 3 * mean, 2 / 3 * raw.std_error))


def test_a_portfolio_weights_each_week_as_the_month_in_which_it_starts(mid_month, market, weeks):
    caps = series(market, "close")[PAYERS].resample("ME").last() * SHARES
    caps.loc["2022-11-30":"2023-09-30", "A"] *= 1.1
    opening = caps.shift().to_period("M").loc[weeks.index.shift(-6, "D").to_period("M")].to_numpy()
    returns = weeks.assign(portfolio=(weeks[PAYERS] * opening).sum(axis=1) / opening.sum(axis=1))
    portfolio = truckers(mid_month, "portfolio")
    assert (portfolio.n_companies, portfolio.beta_levered) == approx((3, ols(returns, "portfolio")[0]), abs=1e-9)


def test_neither_is_computed_unless_a_method_asks(run):
    market = Market()
    market.company("A", "4213", dividends=0)
    query = "select list(distinct frequency order by frequency), count(price_return) from stock_returns"
    assert run(market, "2023-11-15", "stock_returns").execute(query).fetchone() == (["daily", "monthly", "weekly"], 0)
