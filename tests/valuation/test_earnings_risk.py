"""Listed companies' earnings-based rate and mini-rating, recomputed from the demo's statements."""

import numpy as np
import pytest
from scipy import stats

from valuation.risk_adequate import grade_of

US_COMPANIES = """
from company_earnings_risk
inner join companies using (company_id)
where country = 'US' and not is_financial and reason is null
order by company_id limit 8
"""


def test_the_rate_and_the_mini_rating_follow_from_the_statements(demo):
    rows = demo.published.rows(US_COMPANIES)
    levels = demo.scratch.frame("from inputs.indices where index_id = ? order by date", rows[0]["market_index"])
    month_ends = levels.set_index("date").level.resample("ME").last()[:"2023-12-31"]
    volatility = month_ends.pct_change().tail(60).std() * 12**0.5
    assert len(rows) == 8
    for row in rows:
        company = row["company_id"]
        years = demo.scratch.frame("from company_years where company_id = ? order by years_ago limit 10", company)
        capm = demo.published.row("from company_cost_of_capital where company_id = ?", company)
        returns = demo.scratch.frame(
            "from stock_returns where company_id = ? and frequency = 'monthly' and period_end > '2018-12-31'", company
        )
        earnings, latest = years.net_income_to_common, years.iloc[0]
        trend = stats.linregress(years.years_ago, earnings)
        variation = (earnings - trend.slope * years.years_ago).std(ddof=2) / earnings.mean()
        price_of_risk = capm["equity_risk_premium"] / volatility
        discount = price_of_risk * variation * returns.stock_return.corr(returns.market_return)
        score = -0.41 + (7.42 * latest.book_equity + 11.2 * latest.operating_income) / latest.total_assets

        assert row["cost_of_equity_earnings"] == pytest.approx((1 + capm["risk_free_rate"]) / (1 - discount) - 1)
        assert row["cost_of_equity_capm"] == capm["cost_of_equity_capm"]
        assert row["insolvency_probability"] == pytest.approx(0.265 / (1 + np.exp(score)))

        shock = 2.326 * variation * earnings.mean()
        score += (7.42 * min(earnings[0] - shock, 0) - 11.2 * shock) / latest.total_assets
        assert row["stress_insolvency_probability"] == pytest.approx(0.265 / (1 + np.exp(score)))
        assert row["stress_rating"] == grade_of(row["stress_insolvency_probability"])


def test_earnings_are_correlated_with_those_of_the_rest_of_the_index(demo):
    row = demo.published.rows(US_COMPANIES)[0]
    years = demo.scratch.frame(
        "select company_id, year(period_end - 170) as year, net_income - coalesce(preferred_dividends, 0) as earnings "
        "from fiscal_years as years join company_profiles using (company_id) "
        "where index_id = ? and years.currency = 'USD' and years_ago < 10",
        row["market_index"],
    )
    changes = years.pivot(index="year", columns="company_id", values="earnings").diff()
    own = changes.pop(row["company_id"])
    assert row["earnings_correlation"] == pytest.approx(own.corr(changes.sum(axis=1)))


def test_every_company_has_each_figure_or_a_reason(demo):
    explained = demo.published.value(
        "select count(*) from company_earnings_risk where (cost_of_equity_earnings is null) != (reason is null) "
        "and (insolvency_probability is null) != (insolvency_reason is null)"
    )
    assert explained == demo.published.value("select count(*) from companies")
    assert demo.published.column(
        "select distinct insolvency_reason from company_earnings_risk join companies using (company_id) "
        "where is_financial"
    ) == ["financial_company"]
