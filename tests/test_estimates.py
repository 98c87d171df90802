"""Rates that the user does not give: their arithmetic, their dates, and whose they are."""

import shutil
from datetime import date

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from pytest import approx

from tests.public_files import TAX_RATES, country_premia, implied_premia, sizes

MARTS = "+assumptions_used +size_bands +market_premia +market_premia_by_start_year +country_risk +market_rate_history"
MONTHS = pd.period_range("1989-12", "2024-12", freq="M")
ASSUMPTIONS = """effective_on,currency,name,value,country,source
2020-01-01,EUR,marginal_tax_rate,0.3,,
2020-01-01,BRL,expected_inflation,0.04,,Focus survey
2020-01-01,USD,country_premium,0.05,BR,Our committee
2020-01-01,USD,equity_risk_premium,0.07,CA,
2024-01-01,USD,equity_risk_premium,0.09,,
2022-01-01,CHF,risk_free_rate,0.01,,
2023-01-01,CHF,risk_free_rate,0.015,,
2023-01-20,CHF,risk_free_rate,0.02,,
"""


def write_market(folder, day):
    listings = ["A,US,USD", "B,BR,USD", "C,CA,USD", "D,NA,EUR", "E,,USD"]
    (folder / "companies.csv").write_text("\n".join(["company_id,country,currency", *listings]))
    (folder / "prices.csv").write_text(f"company_id,date,close\nA,{day},1\n")
    (folder / "indices.csv").write_text(f"index_id,date,level\nUS,{day},1\n")


@pytest.fixture(scope="module")
def history():
    """In percent. Columns 1 to 10 are the deciles, the largest first."""
    random = np.random.default_rng(3)
    months = pd.DataFrame({"market": random.normal(1, 4, len(MONTHS))}, index=MONTHS)
    months["bills"], months["bond"] = random.uniform(0, 0.5, len(MONTHS)), random.uniform(2, 8, len(MONTHS))
    for decile in range(1, 11):
        months[decile] = months.market * (0.9 + decile / 20) + random.normal(0, 2, len(MONTHS))
    return months.round(2)


@pytest.fixture(scope="module")
def folder(history, tmp_path_factory):
    folder = tmp_path_factory.mktemp("estimates")
    write_market(folder, "2023-12-29")
    rows = {month.strftime("%Y%m"): row for month, row in history.iterrows()}
    quadrupling = [100 * 4**n for n in range(9)] + [1e9]
    files = {
        "assumptions.csv": ASSUMPTIONS,
        "tax.csv": TAX_RATES,
        "T10YIE.csv": "observation_date,T10YIE\n2023-12-29,2.4\n2024-01-02,5\n",
        "GS20.csv": "observation_date,GS20\n" + "".join(f"{month}-01,{bond}\n" for month, bond in history.bond.items()),
        "ff.csv": ",Mkt-RF,RF\n" + "".join(f"{m},{r.market - r.bills:.2f},{r.bills}\n" for m, r in rows.items()),
        "me.csv": sizes(
            {month: [row[decile] for decile in range(10, 0, -1)] for month, row in rows.items()},
            {"202312": quadrupling, "202401": range(1, 11)},
        ),
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    (folder / "implied.xlsx").write_bytes(implied_premia({2023: 0.046, 2024: 0.043}))
    (folder / "january.xlsx").write_bytes(country_premia(date(2024, 1, 1)))
    (folder / "july.xlsx").write_bytes(country_premia(date(2024, 7, 1), brazil=(0.08, 0.09)))
    return folder


@pytest.fixture(scope="module")
def built(build, folder):
    return build(folder, {"as_of": "2023-12-31", "premium_start_year": 1995}, select=MARTS).scratch


def yearly_premia(history, first_year):
    """The market's, and decile 10's."""
    months = (history.assign(income=history.bond.shift() / 12) / 100).loc[f"{first_year}-01" : "2023-12"]
    beta = sm.OLS(months[10] - months.bills, sm.add_constant(months.market - months.bills)).fit().params.iloc[1]
    years = (1 + months).groupby(months.index.year).prod()
    market = years.market - years.income
    return market, years[10] - years.income - beta * market


def test_the_premia_are_those_of_pandas_from_the_start_year_to_the_build_date(built, history):
    market, smallest = yearly_premia(history, 1995)
    premia = "select value, std_error, first_year, last_year from market_premia where kind = ?"
    assert built.column(premia, "historical") == approx([market.mean(), market.sem(), 1995, 2023])
    assert built.column(premia, "implied") == [0.046, None, 2023, 2023]
    band = built.row("from size_bands where lower_bound = 0")
    assert (band["premium_over_capm"], band["std_error"]) == approx((smallest.mean(), smallest.sem()))
    assert band["study"] == "french_deciles"
    assert "not Kroll's" in band["source"]


def test_every_start_year_with_twenty_years_is_published(built, history):
    values = built.column(
        "select value from market_premia_by_start_year where series = 'decile_10' order by first_year"
    )
    assert values == approx([yearly_premia(history, year)[1].mean() for year in range(1990, 2005)])


def test_the_history_has_each_months_last_rate_and_none_from_after_the_build_date(built, history):
    def values(series, currency="USD"):
        query = "select value from market_rate_history where series = ? and currency = ? order by effective_on"
        return built.column(query, series, currency)

    assert values("long_bond_yield") == approx(list(history.bond[:"2023-12"] / 100))
    assert (values("implied_premium"), values("expected_inflation")) == ([0.046], [approx(0.024)])
    assert (values("risk_free_rate", "CHF"), values("equity_risk_premium")) == ([0.01, 0.02], [])


def test_bounds_lie_between_the_average_sizes_of_the_build_date(built):
    bounds = built.column("select lower_bound / 1e6 from size_bands order by lower_bound")
    assert bounds == approx([0] + [200 * 4**n for n in range(9)])


def test_nyse_breakpoints_replace_the_bounds_between_average_sizes(build, folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "data")
    percentiles = ",".join(str(10 * percentile) for percentile in range(5, 101, 5))
    title = "It contains every 5th NYSE ME percentile (divided by 1000000)."
    (copy / "ME_Breakpoints.csv").write_text(f"{title}\n\n202311,500,{percentiles}\n202312,500,{percentiles}\n")
    built = build(copy, {"as_of": "2023-12-31"}, select="+size_bands").scratch
    assert built.column("select lower_bound / 1e6 from size_bands order by lower_bound") == list(range(0, 1000, 100))
    assert "NYSE breakpoints of December 2023" in built.value("select min(source) from size_bands")


def test_your_assumption_wins_and_no_rate_crosses_a_border_unnamed(built, history):
    rates = {(row["currency"], row["country"], row["name"]): row for row in built.rows("from assumptions_used")}
    expected = {
        ("USD", "CA", "equity_risk_premium"): (0.07, "2020-01-01", "Your assumptions for CA"),
        ("USD", "BR", "equity_risk_premium"): (yearly_premia(history, 1995)[0].mean(), "2023-12-31", "US stocks"),
        ("USD", "BR", "risk_free_rate"): (history.bond["2023-12"] / 100, "2023-12-31", "US Treasury"),
        ("USD", "BR", "marginal_tax_rate"): (0.34, "2023-01-01", "Tax Foundation"),
        ("USD", "US", "marginal_tax_rate"): (0.25768, "2023-01-01", "Tax Foundation"),
        ("EUR", "NA", "marginal_tax_rate"): (0.3, "2020-01-01", "Your assumptions for EUR"),
        ("USD", "US", "long_term_growth"): (0.035, "2023-12-29", "Hurdle's estimate"),  # 1% + 2.4%, rounded
        ("BRL", "unknown", "expected_inflation"): (0.04, "2020-01-01", "Focus survey"),
    }
    for key, (value, day, source) in expected.items():
        assert (rates[key]["value"], str(rates[key]["effective_on"])) == (approx(value), day), key
        assert source in rates[key]["source"]
    assert {name for currency, _, name in rates if currency == "EUR"} == {"marginal_tax_rate", "erp_adjustment"}
    assert ("USD", "unknown", "marginal_tax_rate") not in rates


def test_country_risk_takes_each_rate_from_the_user_or_the_table_of_the_date(built):
    brazil = built.row("from country_risk where country = 'BR'")
    assert (brazil["default_spread"], brazil["country_premium"], brazil["tax_rate"]) == (0.03, 0.05, 0.34)
    assert brazil["effective_on"] == date(2020, 1, 1)
    assert brazil["source"].startswith("Our committee; spread: Damodaran")
    assert built.value("select tax_rate from country_risk where country = 'NA'") == 0.32


def test_the_real_deciles_to_2018_are_near_the_published_ones(build, shared_data, tmp_path):
    write_market(tmp_path, "2018-12-31")
    for pattern in ("french/[FP]*", "fred/[GL]*", "damodaran/hist*"):
        for file in (shared_data / "public_series").glob(pattern):
            shutil.copyfile(file, tmp_path / file.name)
    built = build(tmp_path, {"as_of": "2018-12-31", "equity_premium_kind": "implied"}, select=MARTS).scratch
    published = pd.read_csv(shared_data / "reference/kroll_size_premia_2018.csv")[:9]
    ours = built.frame("from size_bands order by lower_bound desc limit 9")
    assert (100 * ours.premium_over_capm - published.premium_pct).abs().mean() < 0.3
    assert list(ours.lower_bound / 1e6) == approx(list(published.lower_bound_usd_m), rel=0.2)
    # Damodaran's published premium for the end of 2018.
    assert set(built.column("select value from assumptions_used where name = 'equity_risk_premium'")) == {0.0596}
