"""The files behind the open estimates, read as their publishers lay them out."""

from datetime import date

import pytest

from hurdle.errors import HurdleError
from tests.public_files import TAX_RATES, country_premia, implied_premia, sizes

COMPANIES = "company_id,ticker,country,currency\n1,BRK.B,US,USD\n2,BA,GB,GBP\n3,OWN,US,USD\n4,NONE,US,USD\n"
MARKET = {"companies.csv": COMPANIES, "prices.csv": "company_id,date,close\n1,2021-03-16,10\n"}
FINVIZ = "Company,EPS next Y,EPS next 5Y,Ticker\nB,1,23.30%,BRK-B\nBoeing,1,9%,BA\nO,1,5%,OWN\nN,1,-,NONE\n"


def test_the_newer_deciles_win_and_the_largest_is_decile_1(load):
    percentiles = ", ".join(str(n) for n in range(5, 101, 5))
    loaded = load(
        MARKET
        | {
            "a.csv": sizes({"202101": [9] * 10}),
            "b.csv": sizes({"202101": range(1, 11), "202102": [-99.99] + [0] * 9}),
            "value.csv": sizes({"202103": [8] * 10}, title="returns for portfolios formed on BE/ME"),
            "ME_Wout_Div.csv": sizes({"202103": [8] * 10}),
            "bounds.csv": f"It contains every 5th NYSE ME percentile.\n\n202101, 1200, {percentiles}\n\nCopyright\n",
        }
    )
    columns = "date value average_size lower_bound"
    assert loaded.rows("market_history", columns, series="decile_1") == [
        ("2021-01-31", 0.1, 10e6, 90e6),
        ("2021-02-28", 0, 10e6, None),
    ]
    assert loaded.rows("market_history", "lower_bound", series="decile_9") == [10e6, None]
    assert loaded.rows("market_history", "value", series="decile_10") == [0.01, None]
    assert loaded.notes("source_not_used") == ["a.csv: It was not used: b.csv is at least as new."]


def test_the_history_joins_two_yields_and_two_factor_files(load):
    loaded = load(
        MARKET
        | {
            "GS20.csv": "observation_date,GS20\n1986-12-01,7.28\n1987-01-01,NA\n1987-02-01,7\n",
            "long.csv": "observation_date,LTGOVTBD\n1986-12-01,9\n1987-01-01,7.6\n",
            "daily.csv": "observation_date,DGS20,t10yie\n2021-03-16,2.25,2.3\n",
            "three.csv": ",Mkt-RF,SMB,HML,RF\n192607,3,0,0,0.2\n202101,9,0,0,0.1\n",
            "five.csv": ",Mkt-RF,SMB,HML,RMW,CMA,RF\n202101,1,0,0,0,0,0.1\n202102,2,0,0,0,0,0.1\n",
            "Europe_3_Factors.csv": ",Mkt-RF,SMB,HML,RF\n202103,5,0,0,0.1\n",
        }
    )
    assert loaded.rows("market_history", "date value", series="bond_yield") == [
        ("1986-12-31", 0.0728),
        ("1987-01-31", 0.076),
        ("1987-02-28", 0.07),
    ]
    assert loaded.rows("market_history", "value", series="market") == [0.011, 0.021, 0.032]
    assert loaded.rows("factors", "mkt_rf") == [0.01, 0.02]
    assert loaded.rows("assumptions", "value source") == [(0.0225, "FRED DGS20: the 20-year US Treasury yield")]
    assert loaded.rows("public_rates", "name value") == [("expected_inflation", 0.023)]
    assert [note.split(":")[0] for note in loaded.notes("source_not_used")] == ["Europe_3_Factors.csv"]


def test_premia_and_tax_rates_get_their_countries_and_dates(load):
    files = {
        "implied.xlsx": implied_premia({1960: None, 2023: 0.046}),
        "january.xlsx": country_premia(date(2024, 1, 1)),
        "undated.xlsx": country_premia("soon"),
        "tax.csv": TAX_RATES,
    }
    loaded = load(MARKET | files)
    assert loaded.rows("public_rates", "effective_on value", name="implied_premium") == [("2023-12-31", 0.046)]
    assert loaded.rows("public_rates", "country name value", effective_on=date(2023, 12, 31), currency=None) == [
        ("BR", "country_premium", 0.04),
        ("BR", "default_spread", 0.03),
        ("KP", "country_premium", 0.15),
        ("KP", "default_spread", 0.11),
        ("KP", "marginal_tax_rate", 0.25),
    ]
    assert loaded.rows("public_rates", "effective_on value", country="NA") == [
        ("2023-01-01", 0.32),
        ("2024-01-01", 0.31),
    ]
    unknown, undated = loaded.notes("source_not_used")
    assert unknown.endswith("not used: Atlantis.")
    assert "Date of update" in undated


def test_finviz_is_dated_by_its_name_and_serves_us_listings_without_estimates(load):
    own = {"estimates.csv": "company_id,date,long_term_growth\n3,2021-01-01,0.02\n"}
    loaded = load(MARKET | own | {"FinViz_2021-03-02.csv": FINVIZ, "finviz.csv": FINVIZ})
    assert loaded.rows("estimates", "company_id date long_term_growth") == [
        ("1", "2021-03-02", 0.233),
        ("3", "2021-01-01", 0.02),
        ("4", "2021-03-02", None),
    ]
    [note] = loaded.notes("source_not_used")
    assert note.startswith("finviz.csv: It was not used: its name has no date")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (sizes({"202101": [1] * 10, "202102": [1] * 7}), "row 7 is not a month and 12 numbers"),
        (TAX_RATES.replace("25.768", "high"), "row 3: 'high' is not a rate"),
        (TAX_RATES[:-11], "row 4 is cut short"),
    ],
    ids=["short row", "text", "cut"],
)
def test_a_damaged_file_is_refused_by_its_row(load, content, message):
    with pytest.raises(HurdleError, match=f"file.csv, {message}"):
        load(MARKET | {"file.csv": content})
