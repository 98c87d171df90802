import pandas as pd
import pytest

from tests.thin_trading.references import reference_betas


@pytest.fixture(scope="module")
def warsaw(build, shared_data):
    return build(shared_data / "warsaw_2012", {"as_of": "2012-12-31"})


def test_prices_alone_give_every_indicator_that_needs_no_share_count(warsaw):
    counts = warsaw.published.frame("select indicator, count(value) as n from company_liquidity group by all")
    assert set(counts[counts.n == 0].indicator) == {"turnover", "return_to_turnover", "lm"}
    assert (counts.n > 800).sum() == 13
    assert (
        warsaw.published.rows("from company_liquidity where coalesce(isfinite(value), false) = (reason is not null)")
        == []
    )


def test_the_summary_counts_the_betas_and_says_what_to_add(warsaw):
    n_betas = warsaw.published.value("select count(distinct company_id) from company_betas where beta is not null")
    expected = [f"{n_betas} of 819 companies", "Add sic to companies", "Add fundamentals", "819 companies in PLN"]
    assert [text for text in expected if text not in warsaw.output] == []


def test_every_company_has_a_verdict(warsaw):
    verdicts = warsaw.published.frame("from company_thin_trading").set_index("company_id").verdict
    assert len(verdicts) == 819
    assert set(verdicts) == {"liquid", "use_corrected", "drop"}
    assert (verdicts["KGHM"], verdicts["TELESTR"]) == ("liquid", "drop")


def test_a_real_thin_stock_against_statsmodels(warsaw):
    """The files run on into 2013, so a lead beyond the build date would show here."""
    levels = pd.read_csv(warsaw.inputs / "indices.csv", parse_dates=["date"], index_col="date").level["2011-10":"2012"]
    rows = pd.read_parquet(warsaw.inputs / "prices.parquet").query("company_id == 'TALEX' and volume > 0")
    prices = rows.close.set_axis(pd.to_datetime(rows.date)).reindex(levels.index)
    days = pd.RangeIndex(len(levels)) + 1 - (levels.index.year == 2011).sum()
    expected = reference_betas(prices.set_axis(days), levels.set_axis(days), 1, (2, 2, 2, 2, 1))
    rows = warsaw.published.rows("from company_betas where company_id = 'TALEX' and lookback = '1y_daily'")
    published = {row["estimator"]: row["beta"] for row in rows if row["estimator"] in expected}
    assert published == pytest.approx({estimator: beta for estimator, (beta, _) in expected.items()}, rel=1e-8)
