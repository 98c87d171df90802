import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from tests.quality.faulty_market import CLOSES, DAYS, LEVELS
from tests.quality.return_market import DAY, RATES, RISK_FREE, prices, write_return_market


@pytest.fixture(scope="module")
def market(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("return_market")
    write_return_market(folder)
    return build(folder, {"as_of": "2023-12-31"}, select="+data_issues +company_betas").scratch


def beta(market, company_id, lookback="5y_monthly", basis="total", estimator="ols"):
    query = "from company_betas where (company_id, lookback, return_basis, estimator) = (?, ?, ?, ?)"
    return market.row(query, company_id, lookback, basis, estimator)


def rules(market, company_id):
    return set(market.column("select rule from data_issues where company_id = ?", company_id))


def monthly_returns(days=DAYS):
    """The sound stock's and the index's, both from the last of `days` in each month."""
    levels = pd.DataFrame({"stock": CLOSES[days], "market": LEVELS[days]}).resample("ME").last()
    return (levels / levels.shift() - 1)["2019":].dropna()


def slope(returns):
    return np.polyfit(returns.market, returns.stock, 1)[0]


def test_the_index_is_taken_on_the_stocks_days(market):
    returns = monthly_returns(prices()["MONTH_STARTS"].index)
    assert beta(market, "MONTH_STARTS")["beta"] == pytest.approx(slope(returns))
    assert beta(market, "MONTH_STARTS")["n_obs"] == len(returns)


@pytest.mark.parametrize("company_id", ["HALT", "HALT_WITH_ROWS"])
def test_months_that_a_halt_cuts_short_give_no_return(market, company_id):
    returns = monthly_returns().drop(pd.to_datetime(["2022-02-28", "2022-03-31", "2022-04-30"]))
    assert beta(market, company_id)["beta"] == pytest.approx(slope(returns))
    assert beta(market, company_id)["n_obs"] == 57


def test_the_stock_stops_where_its_index_does(market):
    assert beta(market, "SHORT_INDEX")["beta"] == pytest.approx(slope(monthly_returns(DAYS[DAYS <= "2023-12-13"])))


def test_the_sum_betas_lagged_market_is_on_the_stocks_days_too(market):
    returns = monthly_returns(prices()["MONTH_STARTS"].index)
    query = "select previous_market_return from stock_returns where company_id = ? and period_end >= '2019-02-28'"
    lagged = market.column(f"{query} and frequency = 'monthly' order by period_end", "MONTH_STARTS")
    assert lagged == pytest.approx(list(returns.market[:-1]))


@pytest.mark.parametrize("company_id", ["IN_POUNDS", "ON_A_EURO_INDEX"])
def test_every_estimator_works_in_the_currency_of_the_index(market, company_id):
    query = """select beta from company_betas where company_id = ? and return_basis = 'total'
        and estimator not in ('peer_group', 'vasicek') order by lookback, estimator"""
    assert market.column(query, company_id) == pytest.approx(market.column(query, "SOUND"))
    assert beta(market, company_id)["beta"] == pytest.approx(slope(monthly_returns()))


@pytest.mark.parametrize(("company_id", "n_months"), [("IN_POUNDS", 60), ("ON_A_EURO_INDEX", 58)])
def test_excess_returns_use_the_monthly_rate_of_the_indexs_currency(market, company_id, n_months):
    excess = monthly_returns().sub(RISK_FREE, axis=0).dropna()[:n_months]
    assert beta(market, company_id, basis="excess")["beta"] == pytest.approx(slope(excess))


def test_returns_that_cannot_be_converted_give_no_beta(market):
    assert beta(market, "MONTHLY_RATES")["beta"] == pytest.approx(slope(monthly_returns()))
    for row in [
        beta(market, "NO_RATES"),
        beta(market, "MONTHLY_RATES", "2y_weekly"),
        beta(market, "MONTHLY_RATES", "1y_daily", estimator="dimson"),
    ]:
        assert (row["beta"], row["reason"]) == (None, "no_exchange_rate")
    assert "unconverted_returns" in rules(market, "MONTHLY_RATES")


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ("blank_index_currency", "market has no currency"),
        ("yearly_risk_free", "EUR is yearly"),
        ("incomplete_factors", "EUR has 58 of the last 60"),
        ("exchange_rate_jump", "XTS on 2023-06-15"),
    ],
)
def test_doubts_about_a_whole_market_are_reported_once(market, rule, words):
    assert words in market.value("select detail from data_issues where rule = ?", rule)


@pytest.mark.parametrize(
    ("currency", "actions"),
    [("CHF", []), *[(code, ["repaired"]) for code in ("EUR", "GBP", "JPY", "NOK")], ("SEK", ["excluded"])],
)
def test_what_remains_of_faulty_exchange_rates_is_the_true_ones(market, currency, actions):
    query = "select usd_per_unit from screened_fx_rates where currency = ? and usd_per_unit > 0 order by date"
    true = RATES[currency].drop([DAY] if currency == "SEK" else [])
    assert market.column(query, currency) == pytest.approx(list(true))
    assert market.column("select action from data_issues where contains(detail, ?)", f"one {currency}") == actions


@pytest.mark.parametrize(
    ("company_id", "expected"),
    [
        ("SOUND", set()),
        ("PAYER", set()),
        ("ALL_ADJUSTED", set()),
        ("SPECIAL_DIVIDEND", set()),
        ("ADJ_JUMP", {"adj_close_jump"}),
        ("ADJ_MISSES", {"missed_dividend"}),
        ("IN_PENCE", {"large_dividend"}),
        ("BUILT_ON_ERROR", {"large_dividend"}),
        ("NOT_RESTATED", {"unrestated_dividend"}),
        ("RAW_CLOSE", {"unapplied_split"}),
        ("RAW_REVERSE", {"unapplied_split"}),
        ("APPLIED_TWICE", {"unapplied_split"}),
    ],
)
def test_close_dividends_splits_and_adj_close_are_reconciled(market, company_id, expected):
    query = "select stock_return from stock_returns where company_id = ? and frequency = 'monthly'"
    returns = market.column(f"{query} and period_end > '2019-01-01' order by period_end", company_id)
    assert returns == pytest.approx(list(monthly_returns().stock))
    assert rules(market, company_id) == expected


@pytest.mark.parametrize(
    ("company_id", "days"),
    [
        ("RAW_CLOSE", DAYS),
        ("RAW_REVERSE", DAYS),
        ("APPLIED_TWICE", DAYS),
        ("SPLIT_DAY", DAYS.drop(DAY)),
        ("BUSY_DIP", DAYS.drop(DAY)),
        ("DIP", DAYS.drop(pd.bdate_range(DAY, "2023-06-20"))),
        ("BUSY_REVERSE", DAYS[DAYS >= DAY]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_closes_are_put_on_one_basis(market, company_id, days):
    closes = market.column("select close from clean_prices where company_id = ? order by date", company_id)
    assert closes == pytest.approx(list(CLOSES[days]))


@pytest.mark.parametrize(
    ("company_id", "ratios", "rule"),
    [
        ("LISTED_TWICE", [2], "repeated_split"),
        ("RATIO_ZERO", [], "invalid_split"),
        ("RAW_CLOSE", [1.5], "unapplied_split"),
    ],
)
def test_each_real_split_counts_once(market, company_id, ratios, rule):
    assert market.column("select ratio from clean_splits where company_id = ?", company_id) == ratios
    assert rules(market, company_id) == {rule}


def test_the_most_influential_return_is_the_one_that_refitting_finds(market):
    returns = pd.DataFrame({"stock": prices()["ONE_RETURN"].close, "market": LEVELS}).pct_change()["2023":]
    without = pd.Series({day: slope(returns.drop(day)) for day in returns.index})
    day = (without - slope(returns)).abs().idxmax()
    row = beta(market, "ONE_RETURN", "1y_daily")
    assert row["most_influential_on"] == day.date()
    assert row["beta_without_most_influential"] == pytest.approx(without[day])
    rest = returns.drop(day)
    query = "select checks.std_error_without from company_regressions where (company_id, lookback) = (?, '1y_daily')"
    error = sm.OLS(rest.stock, sm.add_constant(rest.market)).fit().bse.market
    assert market.value(query, "ONE_RETURN") == pytest.approx(error)
    assert row["previous_correlation"] == pytest.approx(returns.stock.corr(returns.market.shift()))
    assert row["next_correlation"] == pytest.approx(returns.stock.corr(returns.market.shift(-1)))


@pytest.mark.parametrize(
    ("company_id", "lookback", "caveat", "words"),
    [
        ("ONE_RETURN", "1y_daily", "rests_on_one_return", "without the return to 2023"),
        ("A_DAY_LATE", "1y_daily", "mistimed_returns", "previous day"),
        ("A_DAY_LATE", "2y_weekly", "mistimed_returns", "previous day"),
        ("A_DAY_EARLY", "1y_daily", "mistimed_returns", "next day"),
        ("REUSED", "5y_monthly", "price_gap", "between 2020-02 and 2020-11"),
    ],
)
def test_a_doubtful_beta_says_so_and_is_reported_once(market, company_id, lookback, caveat, words):
    assert beta(market, company_id, lookback)["caveat"] == caveat
    finding = market.row("select action, detail from data_issues where (company_id, rule) = (?, ?)", company_id, caveat)
    assert finding["action"] == "warned"
    assert words in finding["detail"]


def test_a_sound_beta_has_no_caveat(market):
    assert market.column("select distinct caveat from company_betas where company_id = 'SOUND'") == [None]
    assert beta(market, "REUSED", "2y_weekly")["caveat"] is None


def test_prices_on_sundays_are_named(market):
    query = "select detail from data_issues where company_id = 'A_DAY_EARLY' and rule = 'off_calendar_prices'"
    assert "a day early" in market.value(query)
