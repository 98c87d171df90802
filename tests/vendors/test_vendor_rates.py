"""Kenneth French's factors, FRED's series, exchange rates and the Bundesbank's curve."""

import pytest

from hurdle.errors import HurdleError
from hurdle.inputs import progress


def french(rows, database="202102 CRSP"):
    return f"This file was created using the {database} database.\r\n\r\n,Mkt-RF,SMB,HML,RF\r\n{rows}"


MONTHLY = french(
    "202101,  -1.00,  2.00, -99.99, 0.10\r\n202102,   3.00,  0.50,   1.00, 0.20\r\n\r\n"
    " Annual Factors: January-December \r\n,Mkt-RF,SMB,HML,RF\r\n  2020,  23.00, 1.00, 1.00, 0.45\r\n\r\nCopyright"
)
FEBRUARY = [day for day in range(1, 27) if day % 7 not in (6, 0)]
DAILY = french("".join(f"202102{day:02},1.00,0.50,0.00,0.010\n" for day in FEBRUARY) + "20210301,9,9,9,9\n")


@pytest.fixture
def market(write):
    return {"KO.csv": write.yahoo({"2021-03-16": 10})}


def test_one_french_release_is_used_without_its_annual_block(load, market, write):
    others = {
        "old.csv": french("202012,5,5,5,5\n202101,5,5,5,5\n"),
        "daily.zip": write.zip({"daily.CSV": DAILY}),
        "europe.csv": french("202105,5,5,5,5\n", "202105 Bloomberg"),
    }
    loaded = load(market | others | {"factors.csv": MONTHLY})
    assert loaded.rows("factors", "date mkt_rf smb hml rf") == [
        ("2021-01-31", -0.01, 0.02, None, 0.001),
        ("2021-02-28", 0.03, 0.005, 0.01, 0.002),
    ]
    assert loaded.rows("input_notes", "file", rule="source_not_used") == sorted(others)


def test_daily_factors_are_compounded_over_whole_months(load, market):
    [(month, *returns)] = load(market | {"daily.csv": DAILY}).rows("factors", "date rf mkt_rf smb")
    assert month == "2021-02-28"
    assert returns == pytest.approx([1.0001**20 - 1, 1.0101**20 - 1.0001**20, 1.005**20 - 1])


def test_a_french_file_that_is_cut_short(load, market):
    with pytest.raises(HurdleError, match=r"ff\.csv, row 5"):
        load(market | {"ff.csv": french("202101,1,1,1,1\n202102,1,1")})


FRED = {
    "old/DGS20.csv": "DATE,DGS20\n2021-03-15,2.20\n2021-03-16,9.99\n2021-03-17,.\n",
    "new/DGS20.csv": "observation_date,DGS20\n2021-03-16,2.25\n2021-03-17,\n2021-03-18,2.30\n",
    "graph.csv": "observation_date,DGS10,BAMLC0A4CBBBEY,DEXUSEU,DEXJPUS,UNRATE\n2021-03-16,1.6,2.5,1.19,125,6\n",
    "monthly.csv": "observation_date,DAAA\n2021-01-01,2.0\n2021-02-01,3.0\n",
}


def test_fred_series_go_to_their_tables(load, market):
    loaded = load(market | FRED)
    rates = loaded.rows("assumptions", "effective_on value", name="risk_free_rate", currency="USD")
    assert rates == [("2021-03-15", 0.022), ("2021-03-16", 0.0225), ("2021-03-18", 0.023)]
    assert all(source.startswith("FRED ") for source in loaded.rows("bond_yields", "source"))
    assert loaded.rows("bond_yields", "rating date yield") == [
        ("AAA", "2021-01-31", 0.02),
        ("AAA", "2021-02-28", 0.03),
        ("BBB", "2021-03-16", 0.025),
    ]
    assert loaded.rows("fx_rates", "currency usd_per_unit") == [("EUR", 1.19), ("JPY", 0.008)]
    assert [note.split()[3] for note in loaded.notes("source_not_used")] == ["DGS10", "UNRATE"]


def test_your_own_rates_are_not_overtaken_by_later_downloads(load, market):
    own = {
        "assumptions.csv": "effective_on,currency,name,value\n2020-12-31,USD,risk_free_rate,0.035\n",
        "factors.csv": "date,mkt_rf,rf\n2021-01-29,0.01,0.004\n",
    }
    loaded = load(market | FRED | own | {"ff.csv": MONTHLY})
    assert loaded.rows("assumptions", "value") == [0.035]
    assert loaded.rows("factors", "rf") == [0.004]


def test_regional_factors_are_in_dollars_and_never_those_of_american_companies(load, market, write):
    europe = {"Europe_3_Factors.csv": french("202101,5,1,2,0.1\n", "202105 Bloomberg")}
    german = {"SAP.DE.csv": write.yahoo({"2021-03-16": 10})}
    loaded = load(german | europe)
    assert loaded.rows("factors", "currency mkt_rf") == [("USD", 0.05)]
    assert len(loaded.notes("regional_factors")) == 1
    for others in (market, {"Japan_3_Factors.csv": french("202101,7,1,2,0.1\n")}):
        loaded = load(german | europe | others)
        assert loaded.rows("factors", "mkt_rf") == []
        assert "Europe_3_Factors.csv" in loaded.rows("input_notes", "file", rule="source_not_used")


def test_exchange_rates_become_dollars_for_a_unit(load, market, write):
    history = "Date,USD,JPY,CYP,GBP,\n2021-03-17,1.25,125,N/A,0.8,\n2021-03-15,1.2,120,N/A,0.8,\n"
    files = {
        "eurofxref-hist.zip": write.zip({"eurofxref-hist.csv": history}),
        "rates.csv": "Date, USD, JPY, CZK, DKK, HUF, \n18 March 2021, 1.5, 100, 25, 7.5, 300, \n",
        "EURUSD=X.csv": write.yahoo({"2021-03-16": 9, "2021-03-19": 1.6}),  # only the day after the ECB's counts
        "INR=X.csv": write.yahoo({"2021-03-16": 80}),
        "USDTWD=X.csv": write.yahoo({"2021-03-16": 32}),
        "EURCHF=X.csv": write.yahoo({"2021-03-16": 1.1}),
        "fx_rates.csv": "date,currency,usd_per_unit\n2021-03-01,GBP,1.4\n",
    }
    loaded = load(market | files)
    expected = {"EUR": [1.2, 1.25, 1.5, 1.6], "JPY": [0.01, 0.01, 0.015], "INR": [1 / 80], "TWD": [1 / 32]}
    for currency, rates in (expected | {"GBP": [1.4], "CZK": [0.06], "CHF": [], "CYP": []}).items():
        assert loaded.rows("fx_rates", "usd_per_unit", currency=currency) == pytest.approx(rates)
    assert loaded.rows("input_notes", "file", rule="source_not_used") == ["EURCHF=X.csv", "eurofxref-hist.zip"]
    assert loaded.rows("companies", "company_id") == ["KO"]


def bundesbank(parameter, value, issuer="S1311"):
    key = f"BBSIS.D.I.ZST.{parameter}.EUR.{issuer}.B.A604._Z.R.A.A._Z._Z.A"
    return f'\ufeff"";{key};{key}_FLAGS\nDezimalstellen;5;\n2021-03-14;.;Kein Wert vorhanden\n2021-03-15;{value};\n'


def test_the_bundesbanks_six_files_make_one_curve(load, market):
    values = {"B0": "1,50000", "B1": "-2,00000", "B2": "0,25000", "B3": "4,00000", "T1": "0,75000", "T2": "12,50000"}
    files = {f"{name}.csv": bundesbank(name, value) for name, value in values.items()}
    loaded = load(market | files | {"covered.csv": bundesbank("B0", "0,10000", "S122")})
    assert loaded.rows("yield_curves", "date currency beta0 beta1 beta2 beta3 tau1 tau2") == [
        ("2021-03-15", "EUR", 0.015, -0.02, 0.0025, 0.04, 0.75, 12.5)
    ]
    assert loaded.rows("yield_curves", "is_continuous") == [False]
    del files["T2.csv"]
    loaded = load(market | files)
    assert loaded.rows("yield_curves", "date") == []
    assert "all six parameters" in loaded.notes("source_not_used")[0]


def test_the_public_series_as_served(load, market, shared_data):
    folder = shared_data / "public_series"
    loaded = load(market | {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*.*")})
    # The ECB's rates of that day are 1.105 dollars and 156.33 yen, and French's first US market return is 2.89%.
    assert dict(loaded.rows("fx_rates", "date usd_per_unit", currency="JPY"))["2023-12-29"] == pytest.approx(
        1.105 / 156.33
    )
    assert loaded.rows("factors", "date currency mkt_rf")[0] == ("1926-07-31", "USD", 0.0289)
    assert loaded.rows("yield_curves", "date beta0 tau1")[-1] == ("2025-06-06", pytest.approx(0.0097167), 0.67508)
    assert loaded.rows("companies", "company_id") == ["KO"]


def test_a_long_read_says_how_far_it_is(load, market, write, monkeypatch):
    files = market | {"s.json": write.submissions(1, ["KO"]), "f.json": write.facts(1)}
    lines = []
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0)
    with progress.told_to(lines.append):
        load(files)
    assert {"  Recognising files: 3 of 4 files", "  Reading the SEC's facts: 0 of 1 files"} <= {*lines}
    lines.clear()
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", float("inf"))
    with progress.told_to(lines.append):
        progress.step("Reading")
    assert lines == []
