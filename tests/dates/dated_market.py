"""A market with dividends, splits, a foreign company and house methods, and its returns by pandas."""

import numpy as np
import pandas as pd
import statsmodels.api as sm

from tests.markets import DAYS, SHARES, Market

PAYERS = ["A", "B", "C"]
SPLIT_ON = "2023-03-15"
MARTS = ["company_betas", "company_statistics", "company_thin_trading", "industry_betas", "industry_beta_history"]
METHODS = [
    ("bloomberg", "raw", "2y_weekly_friday", "price", "ols", "mean"),
    ("bloomberg", "adjusted", "2y_weekly_friday", "price", "blume_two_thirds", "mean"),
    ("bloomberg", "portfolio", "2y_weekly_friday", "price", "ols", "portfolio"),
    ("yahoo", "standard", "3y_monthly", "total", "ols", "mean"),
    ("house", "daily", "1y_daily", "price", "ols", "mean"),
    ("house", "earlier", "1y_weekly_wednesday_1y_ago", "total", "ols", "mean"),
]


def dated_market():
    market = Market()
    for company_id, beta in zip(PAYERS, [0.8, 1.1, 1.4], strict=True):
        _pay_dividends(market, company_id, "4213", beta=beta)
    market.company("NO_DIVIDEND", "3571", dividends=0)
    market.company("PAID_MINORITIES", "3571", dividends=[2, 2, 2, 0, 0])
    market.company("ADJUSTED", "4213")
    for company_id, ratio in {"SPLIT": 2, "UNLISTED_SPLIT": 2, "SPIN_OFF": 2.3}.items():
        prices = _pay_dividends(market, company_id, "3571")
        prices.loc[prices.date < SPLIT_ON, "close"] *= ratio
    market.add("splits", company_id="SPLIT", date=SPLIT_ON, ratio=2)

    market.company("FOREIGN", "3571", profile={"currency": "EUR"})
    market.add("fx_rates", currency="EUR", date=DAYS, usd_per_unit=np.linspace(1, 1.2, len(DAYS)))
    market.add("shares", company_id="A", date=["2022-11-20", "2023-11-20"], shares_outstanding=1.1 * SHARES)
    # Dated by their first day, a month's factors still hold its whole return.
    market.tables["factors"][0]["date"] -= pd.offsets.MonthBegin()
    columns = ["method", "variant", "lookback", "return_basis", "estimator", "averaging"]
    market.tables["seeds/methods"].append(pd.DataFrame(METHODS, columns=columns))
    return market


def _pay_dividends(market, company_id, sic, **figures):
    market.company(company_id, sic, **figures)
    prices = market.tables["prices"][-1]
    prices["adj_close"] *= 1.01 ** (np.arange(len(prices)) // 63 - 21)
    return prices


def series(market, column):
    """A column of prices for each company, and the index as `US`."""
    prices = market.frame("prices").pivot(index="date", columns="company_id", values=column)
    return prices.assign(US=market.frame("indices").set_index("date").level)


def changes(prices, last_day, rule, n_periods):
    return prices[:last_day].resample(rule).last().pct_change().tail(n_periods)


def ols(returns, company_id):
    fit = sm.OLS(returns[company_id], sm.add_constant(returns["US"]), missing="drop").fit()
    return fit.params["US"], fit.bse["US"], fit.nobs


def beta(book, company_id, lookback, return_basis="total"):
    query = (
        "select beta, std_error, n_obs from company_betas "
        "where company_id = ? and lookback = ? and return_basis = ? and estimator = 'ols'"
    )
    [row] = book.execute(query, [company_id, lookback, return_basis]).fetchall()
    return row
