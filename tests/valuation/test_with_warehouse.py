"""Valuations that draw on the demo warehouse."""

from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.errors import HurdleError
from hurdle.value import value_subject

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
BASE = {"country": "US", "debt_to_equity": 0.4, "rating": "BBB"}
BETAS = "from industry_betas where (method, variant, scheme, industry, region) = (?, ?, ?, ?, ?)"


@pytest.fixture
def value(demo):
    return lambda **subject: value_subject(BASE | subject, demo.published.path)


def members(demo, method, variant, sic):
    query = "select company_id from industry_members where (method, variant, scheme, industry) = (?, ?, 'sic', ?)"
    return demo.published.column(query, method, variant, sic)


@pytest.mark.parametrize("name", ["industry", "peers", "segments"])
def test_an_example_runs_and_says_that_it_is_simulated(demo, name):
    outcome = CliRunner().invoke(main, ["value", str(EXAMPLES / f"{name}.yml"), "--warehouse", str(demo.warehouse)])
    assert outcome.exit_code == 0, outcome.output
    assert all(text in outcome.output for text in ("SIMULATED", "95% interval", "trading", "transaction"))


def test_an_industry_is_relevered_at_rates_that_name_their_source(demo, value):
    result = value(industry="Pharmaceutical Preparations", equity_risk_premium="5%", market_cap_usd=1e12)
    published = demo.published.row(BETAS, "kroll", "standard", "sic", "2834", "global")
    rates = "select value from assumptions_used where (currency, country, name) = ('USD', 'US', ?)"
    risk_free, tax = (demo.published.value(rates, name) for name in ("risk_free_rate", "marginal_tax_rate"))
    debt_cost = demo.published.value("select yield from credit_terms where (currency, rating) = ('USD', 'BBB')")
    size = demo.published.value(
        "select arg_max(premium_over_capm, lower_bound) from size_bands where study = 'crsp_deciles'"
    )
    asset_cost = risk_free + published["beta_unlevered"] * 0.05
    debt_beta = demo.published.value("select debt_beta from credit_terms where (currency, rating) = ('USD', 'BBB')")
    equity_cost = asset_cost + (asset_cost - risk_free - debt_beta * 0.05) * 0.4 + size

    assert result["cost_of_capital"]["wacc"] == pytest.approx((equity_cost + debt_cost * (1 - tax) * 0.4) / 1.4)
    assert result["beta"]["low"] == pytest.approx(published["beta_unlevered_low"])
    assert len(result["beta"]["peers"]) == published["n_companies"]
    assert result["rates"]["equity_risk_premium"]["source"] == "subject file"
    assert result["rates"]["risk_free_rate"]["source"] == "warehouse (USD): Your assumptions for USD"
    assert (result["is_simulated"], result["value"]) == (True, None)


@pytest.mark.parametrize(("policy", "formula"), [("fixed_ratio", "harris_pringle"), ("fixed_debt", "myers")])
def test_the_table_macro_gives_the_same_wacc(demo, value, policy, formula):
    result = value(industry="28", tax_rate=0.3, market_cap_usd=9e8, country_premium=0.01, growth=0.02, policy=policy)
    macro = demo.published.row(
        "from industry_wacc('28', 0.4, 0.3, market_cap_usd := 9e8, country_premium := 0.01, growth := 0.02, "
        f"formula := '{formula}')"
    )
    for name in ("beta_levered", "cost_of_equity", "cost_of_debt", "wacc"):
        assert macro[name] == pytest.approx(result["cost_of_capital"][name])


@pytest.mark.parametrize("sic", ["4911", "5812"])
def test_a_whole_industry_as_peers_has_about_its_published_interval(demo, value, sic):
    published = demo.published.row(BETAS, "kpmg", "5y_monthly", "sic", sic, "global")
    peers = members(demo, "kpmg", "5y_monthly", sic)
    beta, independent = value(peers=peers)["beta"], value(peers=peers, error_correlation=0)["beta"]
    assert beta["beta_unlevered"] == pytest.approx(published["beta_unlevered"])
    assert beta["high"] - beta["low"] == pytest.approx(4 * published["std_error_unlevered"], rel=0.15)
    assert beta["high"] > independent["high"]


def test_the_peers_correlation_is_that_of_their_own_left_out_months(demo, value):
    peers = sorted(members(demo, "kroll", "standard", "2834"))[:6]
    query = "from stock_returns where company_id = ? and frequency = 'monthly' and period_end > '2018-12-31'"
    refits = []
    for peer in peers:
        returns = demo.scratch.frame(f"{query} order by period_end", peer)[["market_return", "stock_return"]].to_numpy()
        refits.append([np.polyfit(*np.delete(returns, month, axis=0).T, 1)[0] for month in range(60)])
    covariance, apart = np.cov(refits), ~np.eye(len(peers), dtype=bool)
    errors = np.sqrt(np.diag(covariance))
    correlation = covariance[apart].sum() / np.outer(errors, errors)[apart].sum()
    assert correlation > 0
    assert value(peers=peers)["beta"]["high"] == pytest.approx(
        value(peers=peers, error_correlation=correlation)["beta"]["high"]
    )


def test_a_peers_error_is_blended_and_unlevered_as_its_beta_is(demo, value):
    company = members(demo, "damodaran", "standard", "3714")[0]
    row = demo.published.row("from company_screening where (method, company_id) = ('damodaran', ?)", company)
    query = "select std_error from company_betas where (company_id, lookback, estimator) = (?, ?, 'ols')"
    errors = [demo.published.value(query, company, lookback) for lookback in ("2y_weekly", "5y_weekly")]
    [peer] = value(peers=[company], method="damodaran")["beta"]["peers"]
    # With no debt beta, unlevering is a plain multiplication.
    assert peer["std_error"] == pytest.approx(
        np.dot(errors, [2 / 3, 1 / 3]) * row["beta_unlevered"] / row["beta_levered"]
    )


def test_a_bank_among_peers_is_left_out_with_its_reason(demo, value):
    bank, maker = (members(demo, "kpmg", "5y_monthly", sic)[0] for sic in ("6022", "3714"))
    result = value(peers=[bank, maker])
    assert result["beta"]["beta_unlevered"] == value(peers=[maker])["beta"]["beta_unlevered"]
    assert f"{bank} (financial" in result["warnings"][0]


def test_segments_are_weighted(demo, value):
    segments = [{"industry": "2834", "weight": "75%"}, {"industry": "peer_group:Semiconductors", "weight": "25%"}]
    beta = value(segments=segments, method="damodaran")["beta"]
    first = demo.published.row(BETAS, "damodaran", "standard", "sic", "2834", "global")
    second = demo.published.row(BETAS, "damodaran", "standard", "peer_group", "Semiconductors", "global")
    for key, column in (("beta_unlevered", "beta_unlevered"), ("high", "beta_unlevered_high")):
        assert beta[key] == pytest.approx(0.75 * first[column] + 0.25 * second[column])


def test_a_thin_industry_gives_way_to_the_broader_one_with_a_warning(demo, value):
    thin = demo.published.row(
        "from broader_industries where (method, variant, scheme) = ('kpmg', '5y_monthly', 'sic') "
        "and n_companies < 5 and industry not like '6%' order by industry limit 1"
    )
    key = [thin[f"broader_{name}"] for name in ("scheme", "industry", "region")]
    broader = demo.published.row(BETAS, "kpmg", "5y_monthly", *key)
    result = value(industry=f"sic:{thin['industry']}", region=thin["region"], method="kpmg")
    macro = demo.published.row(
        "from industry_wacc(?, 0.4, 0.25, method := 'kpmg', region := ?)", thin["industry"], thin["region"]
    )
    assert result["beta"]["beta_unlevered"] == macro["beta_unlevered"] == broader["beta_unlevered"]
    assert macro["is_broader"]
    assert f"too few members ({thin['n_companies']})" in result["warnings"][0]


def test_multiples_are_applied_at_their_median(demo, value):
    result = value(industry="2834", net_debt=7, financials={"net_income": 10, "forward_ebit": 20, "sales": 0})
    rows = {(row["source"], row["multiple"], row["timing"]): row["enterprise_value"] for row in result["multiples"]}
    median = "select median from {} where (industry, region, multiple, timing) = (?, 'global', ?, ?)"
    trading = demo.published.value(median.format("industry_multiples"), "2834", "price_to_earnings", "trailing")
    paid = demo.published.value(median.format("transaction_multiples"), "Health Care", "ev_to_ebit", "forward")
    assert rows["trading", "price_to_earnings", "trailing"] == pytest.approx(10 * trading + 7)
    assert rows["transaction", "ev_to_ebit", "forward"] == pytest.approx(20 * paid)
    assert rows["trading", "ev_to_sales", "trailing"] is None


def test_a_simulation_takes_the_market_and_the_capm_rate_from_the_rest_of_the_subject(demo, value):
    stated = {"planned_earnings": 10, "expected_earnings": 9, "std_dev": 3, "diversification": 0.5}
    result = value(industry="2834", simulation=stated | {"insolvency_probability": 0})
    assert result["simulation"]["capm_value"] == pytest.approx(10 / result["cost_of_capital"]["cost_of_equity"])
    assert result["rates"]["market_volatility"]["value"] == demo.published.value(
        "select mode(market_volatility) from company_earnings_risk join companies using (company_id) "
        "where currency = 'USD'"
    )


@pytest.mark.parametrize(
    ("subject", "message"),
    [
        ({"industry": "Pharmaceutcal Preparatons"}, r"Did you mean: sic:2834 \(Pharmaceutical Preparations\)"),
        ({"industry": "6022"}, "financial industry, which has no unlevered beta"),
        ({"industry": "2834", "method": "kpmg", "region": "europe"}, "Set region to one of: eurozone, global"),
        ({"industry": "2834", "method": "krol"}, "There is no method"),
        ({"industry": "2834", "rating": "Z"}, "no price for the rating Z"),
        ({"industry": "2834", "currency": "EUR", "country": None}, "more than one marginal_tax_rate for EUR"),
        ({"industry": "2834", "currency": "CHF"}, "no risk_free_rate for CHF"),
        ({"industry": "2834", "multiples": {"transaction_industry": "Helth Care"}}, "Did you mean Health Care"),
        ({"industry": "2834", "multiples": {"transaction_region": "eurpe"}}, "Did you mean europe"),
        ({"peers": ["SIM0025"]}, "Did you mean: SIM00"),
        ({"peers": ["SIM00025", "sim00025"]}, "SIM00025 is there twice"),
        ({"peers": ["SIM00025"], "method": "kpmg/1y_weekly_average"}, "no company betas"),
    ],
)
def test_what_the_warehouse_lacks_gets_one_line(value, subject, message):
    with pytest.raises(HurdleError, match=message) as raised:
        value(**subject)
    assert "\n" not in str(raised.value)
