"""A build date inside a month, against pandas and statsmodels."""

from datetime import date

import pandas as pd
import pytest
from pytest import approx

from hurdle.errors import HurdleError
from hurdle.studies.backtest import prediction_dates
from tests.dates.dated_market import MARTS, beta, changes, dated_market, ols, series
from tests.markets import MILLION, SHARES


def test_months_stop_at_the_last_whole_one_and_the_rest_go_to_the_day(mid_month, market):
    prices = series(market, "adj_close")
    expected = {
        "5y_monthly": changes(prices, "2023-10-31", "ME", 60),
        "3y_monthly": changes(prices, "2023-10-31", "ME", 36),
        "2y_weekly": changes(prices, "2023-11-15", "W", 104),
        "1y_weekly_1y_ago": changes(prices, "2022-11-20", "W", 52),
        "1y_daily": prices.pct_change()["2022-11-16":"2023-11-15"],
    }
    for lookback, returns in expected.items():
        assert beta(mid_month, "A", lookback) == approx(ols(returns, "A"), abs=1e-9), lookback


def test_the_part_month_is_in_no_monthly_figure(mid_month, market):
    closes = series(market, "adj_close")["A"]
    query = "select max(value) from company_statistics where company_id = 'A' and statistic = 'total_return_1y'"
    assert mid_month.execute(query).fetchone()[0] == approx(closes["2023-10-31"] / closes["2022-10-31"] - 1)
    for table in ("stg_factors", "industry_beta_history"):
        assert mid_month.execute(f"select max(month_end) from {table}").fetchone() == (date(2023, 10, 31),)


def test_market_caps_and_exchange_rates_are_those_of_the_anniversaries(mid_month, market):
    closes, rates = series(market, "close"), market.frame("fx_rates").set_index("date").usd_per_unit
    query = "select market_cap, usd_rate from company_years where company_id = ? order by years_ago"
    # The year to September 2023 is not filed yet. 2020-11-15 is a Sunday. A's count rises five days after two of them.
    days = pd.to_datetime(["2023-11-15", "2022-11-15", "2021-11-15", "2020-11-13"])
    assert mid_month.execute(query, ["A"]).df().market_cap.tolist() == approx(closes["A"][days].to_numpy() * SHARES)
    assert mid_month.execute(query, ["FOREIGN"]).df().usd_rate.tolist() == approx(rates[days].to_numpy())

    query = "select debt / equity from method_inputs inner join method_rules using (method_id) "
    [(leverage,)] = mid_month.execute(query + "where method = 'yahoo' and company_id = 'A'").fetchall()
    assert leverage == approx(20 * MILLION / (closes["A"]["2023-11-15"] * SHARES))


def test_later_data_changes_nothing(mid_month, run):
    known = dated_market()
    dated_by = dict.fromkeys(["prices", "indices", "fx_rates", "shares"], "date") | {"fundamentals": "filed_on"}
    for table, column in dated_by.items():
        known.tables[table] = [rows[pd.to_datetime(rows[column]) <= "2023-11-15"] for rows in known.tables[table]]
    known.tables["factors"] = [known.frame("factors").query("date < '2023-11-01'")]
    book = run(known, "2023-11-15", *MARTS)
    for mart in MARTS:
        pd.testing.assert_frame_equal(*(each.execute(f"from {mart} order by all").df() for each in (book, mid_month)))


@pytest.mark.parametrize(
    ("as_of", "monthly_ends", "friday_ends", "daily_starts"),
    [
        ("2023-12-29", "2023-11-30", "2023-12-29", "2022-12-30"),  # The year's last trading day.
        ("2023-12-31", "2023-12-31", "2023-12-29", "2023-01-01"),
        ("2023-10-01", "2023-09-30", "2023-09-29", "2022-10-02"),
        ("2021-02-28", "2021-02-28", "2021-02-26", "2020-03-01"),  # A month end's anniversary is a month end.
        ("2020-02-27", "2020-01-31", "2020-02-21", "2019-02-28"),
    ],
)
def test_windows_follow_the_calendar(run, market, as_of, monthly_ends, friday_ends, daily_starts):
    rows = run(market, as_of, "lookbacks").execute("select lookback, starts_on::text, ends_on::text from lookbacks")
    windows = rows.df().set_index("lookback").set_axis(["starts", "ends"], axis=1)
    assert windows.ends[["5y_monthly", "2y_weekly_friday", "1y_daily"]].tolist() == [monthly_ends, friday_ends, as_of]
    assert windows.starts["1y_daily"] == daily_starts


@pytest.mark.parametrize(
    ("as_of", "message"),
    [
        ("2024-01-15", "The prices run from 2018-11-01 to 2023-12-29 and do not cover 2024-01-15"),
        ("2018-10-15", "do not cover 2018-10-15"),
        ("mid-November", "as_of must be a date"),
    ],
)
def test_a_date_outside_the_prices_is_refused(run, market, as_of, message):
    with pytest.raises(HurdleError, match=message):
        run(market, as_of, "build_date")


def test_a_backtest_keeps_the_day():
    assert prediction_dates(date(2023, 11, 15), date(2000, 1, 1), 2) == [date(2021, 11, 15), date(2022, 11, 15)]
