"""Ratings, and the spreads that price them."""

from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from tests.markets import AS_OF, RISK_FREE, Market

SEEDS = Path(__file__).resolve().parents[2] / "seeds"
SCALE = pd.read_csv(SEEDS / "rating_scale.csv").set_index("notch").rating


@pytest.fixture(scope="module")
def market():
    market = Market()
    for n in range(9):
        market.company(f"mostly_rated_{n}", "2011")
    for n in range(11):
        market.company(f"few_rated_{n}", "3571")
    for prefix in ("mostly_rated", "few_rated"):
        ids = [f"{prefix}_{n}" for n in range(5)]
        market.add("ratings", company_id=ids, date="2023-01-01", rating=["A", "A", "Baa2", "BBB", "BBB-"])
    amounts = {"sales": 1e5, "total_assets": 1e5, "book_equity": 5e4, "operating_income": 2e4}
    market.company("large", "0711", caps=5e4, long_term_debt=3e4, interest_expense=2e3, **amounts)
    market.company("giant", "0711", caps=3e6, long_term_debt=0, **amounts)
    market.company("failing", "0711", operating_income=-50, long_term_debt=140, interest_expense=20)
    market.company("write_down", "0711", operating_income=[15, 15, 15, 15, -10])
    market.company("netted_interest", "0711", interest_expense=0, long_term_debt=100)
    market.company("lender", "6021", interest_expense=20, pretax_income=14)
    market.company("in_rupees", "0711", profile={"currency": "INR", "country": "IN"})
    market.company("in_francs", "0711", profile={"currency": "CHF", "country": "CH"})
    for currency, day, rate in (("USD", "2023-12-29", RISK_FREE), ("CHF", "2023-10-31", 0.048)):
        market.add("assumptions", effective_on=day, currency=currency, name="risk_free_rate", value=rate)
    quotes = {"date": "2023-12-29", "rating": ["AAA", "BBB"], "source": "A dealer"}
    market.add("bond_yields", **quotes, currency="USD", **{"yield": [0.04345, 0.056]})
    market.add("bond_yields", **quotes, currency="CHF", **{"yield": [0.04345, 0.05]})
    return market


@pytest.fixture(scope="module")
def folder(market, tmp_path_factory):
    return market.write(tmp_path_factory.mktemp("credit"))


@pytest.fixture(scope="module")
def credit(build, folder):
    return build(folder, select="+company_credit +credit_terms").scratch


def rating(credit, company_id):
    return tuple(credit.column("select rating, rating_source from company_credit where company_id = ?", company_id))


def terms(credit, company_id):
    return credit.frame("from rating_factors where company_id = ?", company_id).set_index("term").value


def test_the_sic_average_rates_only_a_code_that_is_mostly_rated(credit):
    # Notches 6, 6, 9, 9 and 10 average 8.
    assert rating(credit, "mostly_rated_8") == ("BBB+", "sic_average")
    assert rating(credit, "few_rated_8")[1] == "estimated"


def test_the_estimate_is_the_seeds_formula(credit, market):
    prices = market.frame("prices").query("company_id == 'large'").set_index("date").close
    levels = market.frame("indices").set_index("date").level
    stock, index = (series.resample("W").last().pct_change()[:AS_OF].iloc[-104:].std() for series in (prices, levels))
    expected = {
        "constant": 1,
        "size": np.log(50),
        "volatility": np.log(stock) - 0.75 * np.log(index),
        "debt_to_assets": 0.3,
        "coverage": np.log((2e4 + 5) / 2e3),
    }
    assert terms(credit, "large").to_dict() == approx(expected)
    coefficients = pd.read_csv(SEEDS / "rating_model.csv").query("version == 'full'").set_index("term").coefficient
    assert rating(credit, "large") == (SCALE[round(coefficients @ pd.Series(expected))], "estimated")


def test_nobody_is_estimated_at_either_end_of_the_scale(credit):
    assert [rating(credit, company_id)[0] for company_id in ("giant", "failing")] == ["AA+", "B-"]


def test_debt_costs_interest_even_where_none_is_stated(credit):
    assert terms(credit, "netted_interest")["coverage"] == approx(np.log(20 / 3))


def test_a_company_without_a_size_in_dollars_is_rated_without_it(credit):
    assert "size" not in terms(credit, "in_rupees")
    assert rating(credit, "in_rupees")[1] == "estimated"


def test_yields_set_the_level_of_every_spread(credit):
    usd = credit.frame("from credit_terms where currency = 'USD'").set_index("rating").loc[SCALE]
    # January 2023's table has 0.69% for AAA and 2% for BBB. The yields are at 0.5 and 0.8 of those.
    assert usd.spread["BBB"] == usd.spread["BBB-"] == approx(0.056 - RISK_FREE)
    assert usd.spread["B"] == approx(0.0526 * 0.8)
    assert usd.spread["A"] == approx(0.0142 * 0.5 ** (3 / 8) * 0.8 ** (5 / 8))
    assert usd.source["BBB"] == "A dealer"
    assert usd.source["B"].endswith("scaled by Hurdle to A dealer")
    assert usd.spread.is_monotonic_increasing
    assert set(usd.effective_on.dt.date) == {date(2023, 12, 29)}


def test_a_fall_in_all_rates_since_the_risk_free_rates_date_is_not_taken_for_narrow_spreads(credit):
    chf = credit.frame("from credit_terms where currency = 'CHF'").set_index("rating").loc[SCALE]
    # Both yields are 4% plus half of the table's spread, though the risk-free rate was 4.8% two months before.
    assert list(0.048 + chf.spread[["A", "BBB", "B"]]) == approx([0.04 + 0.0142 / 2, 0.05, 0.04 + 0.0526 / 2])
    assert chf.spread.is_monotonic_increasing


def test_without_yields_the_table_stands_with_its_date(credit):
    inr = credit.frame("from credit_terms where currency = 'INR'").set_index("rating")
    assert inr.spread["B"] == approx(0.0526)
    assert inr.spread["BBB+"] == approx(np.sqrt(0.0162 * 0.02))
    assert (inr.effective_on["B"].date(), inr.source["B"]) == (
        date(2023, 1, 31),
        "Damodaran's US spreads of January 2023",
    )


def test_interest_coverage_is_still_a_choice(build, folder):
    credit = build(folder, {"rating_estimate": "coverage"}, select="+company_credit").scratch
    # Interest covered 15 times; a five-year mean income of 10 over interest of 1; (14 + 20) / 20 for a lender.
    expected = {"few_rated_8": "AAA", "write_down": "AA", "lender": "A"}
    assert {name: rating(credit, name) for name in expected} == {name: (r, "synthetic") for name, r in expected.items()}
    assert rating(credit, "netted_interest") == (None, None)
