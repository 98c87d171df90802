"""Price histories: their layouts, whose they are, and which one is used."""

from datetime import date, timedelta
from itertools import accumulate

import pytest

from hurdle.errors import HurdleError

NASDAQ = "Date,Close/Last,Volume,Open,High,Low\r\n03/17/2021,$21.50,700,$1,$1,$1\r\n03/16/2021,$20.00,N/A,$1,$1,$1\r\n"
INVESTING = (
    '\ufeff"Date","Price","Open","High","Low","Vol.","Change %"\n'
    '"03/17/2021","1,250.42","1","1","1","39.48M","-0.71%"\n"03/16/2021","1,252.20","1","1","1","","1.33%"'
)
STOOQ = "Date,Open,High,Low,Close,Volume\n2021-03-16,1,1,1,7,5\n2021-03-17,1,1,1,8,5\n"
STOOQ_BULK = (
    "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>,<OPENINT>\r\n"
    "BF-B.US,D,20210316,000000,1,1,1,9,40,0\r\n"
)
DOWNLOAD = (
    "Price,Adj Close,Adj Close,Close,Close\nTicker,BRK-B,VOD.L,BRK-B,VOD.L\nDate,,,,\n"
    "2021-03-16,9,,10,\n2021-03-17,11,120,12,130\n"
)
# Closes of 100, 98 and 49.5 with dividends of 2 and 0.98: the factors are 1 - 2/100 and 1 - 0.98/98.
HISTORY = (
    "Date,Open,High,Low,Close,Volume,Dividends,Stock Splits\n"
    f"2021-03-16 00:00:00+09:00,1,1,1,{100 * 0.98 * 0.99},5,0.0,0.0\n"
    f"2021-03-17 00:00:00+09:00,1,1,1,{98 * 0.99},5,2.0,0.0\n"
    "2021-03-18 00:00:00+09:00,1,1,1,49.5,5,0.98,3.0\n"
)
DAYS = {"2021-03-16": 10, "2021-03-17": 20}


def test_each_layout_in_any_folder(load, write):
    loaded = load(
        {
            "a/b/MSFT (1).csv": write.yahoo(DAYS) + "2021-03-18,null,null,null,null,null,null\n",
            "7203.T_daily.csv": HISTORY,
            "several.csv": DOWNLOAD,
            "long.csv": "Date,Open,High,Low,Close,Adj Close,Symbol,Remark\n2021-03-16,1,1,1,3,2,WMT,checked\n",
            "HistoricalData_KO.csv": NASDAQ,
            "Acme Stock Price History.csv": INVESTING,
            "CIK1.json": write.submissions(1, ["ACM"]),
            "ibm_us_d.csv": STOOQ,
            "d_us_txt.zip": write.zip({"data/daily/us/bf-b.us.txt": STOOQ_BULK}),
        }
    )
    assert loaded.rows("prices", "company_id date close adj_close volume", dividend=None) == [
        ("ACM", "2021-03-16", 1252.2, None, None),
        ("ACM", "2021-03-17", 1250.42, None, pytest.approx(39_480_000)),
        ("BF-B", "2021-03-16", 9, 9, 40),
        ("BRK-B", "2021-03-16", 10, 9, None),
        ("BRK-B", "2021-03-17", 12, 11, None),
        ("IBM", "2021-03-16", 7, 7, 5),
        ("IBM", "2021-03-17", 8, 8, 5),
        ("KO", "2021-03-16", 20, None, None),
        ("KO", "2021-03-17", 21.5, None, 700),
        ("MSFT", "2021-03-16", 10, 9, 100),
        ("MSFT", "2021-03-17", 20, 18, 100),
        ("VOD.L", "2021-03-17", 130, 120, None),
        ("WMT", "2021-03-16", 3, 2, None),
    ]
    days, closes = zip(*loaded.rows("prices", "date close", company_id="7203.T"), strict=True)
    assert days == ("2021-03-16", "2021-03-17", "2021-03-18")
    assert closes == pytest.approx((100, 98, 49.5))
    assert loaded.rows("splits", "company_id date ratio") == [("7203.T", "2021-03-18", 3)]
    currencies = dict(loaded.rows("companies", "company_id currency"))
    assert (currencies["KO"], currencies["VOD.L"], currencies["7203.T"]) == ("USD", "GBX", "JPY")
    assert loaded.notes("file_ignored") == []


def test_one_history_wins_whole_and_your_own_wins_over_all(load, write):
    loaded = load(
        {
            "BRK.B.csv": write.yahoo({"2021-03-17": 20}),
            "nasdaq/BRK-B.csv": NASDAQ,
            "brk-b_us_d.csv": STOOQ,
            "KO.csv": write.yahoo(DAYS),
            "PEP.csv": write.yahoo({"2021-03-16": 30}),
            "companies.csv": "company_id,ticker,currency\ncoke,KO,\npepsi,PEP,CHF\n",
            "prices.csv": "company_id,date,close\ncoke,2021-03-16,55\n",
        }
    )
    assert loaded.rows("prices", "company_id date close") == [
        ("BRK-B", "2021-03-17", 20),
        ("coke", "2021-03-16", 55),
        ("pepsi", "2021-03-16", 30),
    ]
    assert loaded.rows("companies", "company_id currency") == [("BRK-B", "USD"), ("coke", None), ("pepsi", "CHF")]
    unused = loaded.rows("input_notes", "file", rule="source_not_used")
    assert unused == ["KO.csv", "brk-b_us_d.csv", "nasdaq/BRK-B.csv"]


def test_a_company_is_never_guessed(load, write):
    monthly = write.yahoo({f"2021-0{month}-01": month for month in range(1, 7)})
    doubtful = {
        "HistoricalData_1749094856837.csv": NASDAQ,
        "Ford Stock Price History.csv": INVESTING,
        "Acme Stock Price History.csv": INVESTING,  # two classes
        "CL=F.csv": write.yahoo(DAYS),
    }
    lists = {"1.json": write.submissions(1, ["ACA", "ACB"]), "2.json": write.submissions(2, ["FORD"], "Forward Inc")}
    loaded = load({"dax_us_d.csv": STOOQ, "PEP.csv": monthly, **doubtful, **lists})
    assert loaded.rows("companies", "company_id") == ["DAX"]  # a US fund, and not the German index
    assert loaded.rows("input_notes", "file", rule="unnamed_prices") == sorted(doubtful)
    assert loaded.rows("input_notes", "file", rule="not_daily_prices") == ["PEP.csv"]
    with pytest.raises(HurdleError, match=r"HistoricalData_1749094856837\.csv.*Rename it after the ticker"):
        load({"HistoricalData_1749094856837.csv": NASDAQ})


@pytest.mark.parametrize(
    ("files", "market", "caution"),
    [
        (["S&P 500 Historical Data.csv", "SPY.csv", "^SP500TR.csv", "^GDAXI.csv"], "^SP500TR", []),
        (["S&P 500 Historical Data.csv", "SPY.csv"], "SPY", ["index_proxy"]),
        (["S_P 500 Historical Data.csv", "^GDAXI.csv"], "^GSPC", ["price_index"]),
    ],
)
def test_the_market_is_the_best_index_in_the_companys_currency(load, write, files, market, caution):
    indices = {name: INVESTING if "Historical" in name else write.yahoo(DAYS) for name in files}
    loaded = load({"KO.csv": write.yahoo(DAYS), **indices}, alone=True)
    assert loaded.rows("companies", "company_id market_index") == [("KO", market)]
    assert set(loaded.rows("input_notes", "rule")) == {"market_index_chosen", *caution}


def test_your_own_index_stays_the_market(load, write):
    loaded = load({"KO.csv": write.yahoo(DAYS), "indices.csv": "index_id,date,level\nmine,2021-03-16,1\n"})
    assert loaded.rows("companies", "market_index") == ["mine"]


def test_a_bad_cell_is_named(load, write):
    with pytest.raises(HurdleError, match=r"KO\.csv, column close:\n  row 4: 'ten'"):
        load({"KO.csv": write.yahoo(DAYS) + "2021-03-18,1,1,1,ten,1,1\n"})


@pytest.mark.parametrize(
    ("first", "step", "is_used"),
    [
        *((date(2021, 1, day), [7] * 8, False) for day in range(4, 9)),
        (date(2021, 1, 15), [31, 28, 31, 30, 31], False),
        (date(2021, 1, 29), [28, 33, 30, 28, 33], True),
        (date(2021, 1, 4), [1, 9, 14, 4, 3, 20], True),
    ],
    ids=["mon", "tue", "wed", "thu", "fri", "mid-month", "month ends", "thinly traded"],
)
def test_bars_that_are_dated_by_their_first_day_are_not_used(load, write, first, step, is_used):
    days = [first + timedelta(days) for days in accumulate(step, initial=0)]
    loaded = load({"KO.csv": write.yahoo(DAYS), "PEP.csv": write.yahoo(dict.fromkeys(days, 5))})
    assert ("PEP" in loaded.rows("prices", "company_id")) == is_used
    assert len(loaded.notes("not_daily_prices")) == (not is_used)


@pytest.mark.parametrize(("close", "expected"), [(20, [(10, 100), (20, 300)]), (21, [(10, 100)])])
def test_a_last_day_that_is_given_twice(load, write, close, expected):
    loaded = load({"KO.csv": write.yahoo(DAYS) + f"2021-03-17,1,1,1,{close},18,300\n"})
    assert loaded.rows("prices", "close volume") == expected
    assert "2021-03-17" in loaded.notes("repeated_day")[0]


def test_the_suffix_gives_the_currency_or_questions_yours(load, write):
    files = dict.fromkeys(["BP.L.csv", "VOD.L.csv", "PKO.csv"], write.yahoo(DAYS))
    loaded = load(files | {"companies.csv": "company_id,currency\nBP.L,\nVOD.L,GBP\nPKO,PLN\n"})
    assert loaded.rows("companies", "company_id currency") == [("BP.L", "GBX"), ("PKO", "PLN"), ("VOD.L", "GBP")]
    [note] = loaded.notes("suffix_currency")
    assert "VOD.L are in GBX (pence)" in note


def test_a_ticker_that_is_also_a_filler_word(load, write):
    loaded = load(dict.fromkeys(["MAX.csv", "DATA_daily (1).csv", "KO_MAX.csv", "table.csv"], write.yahoo(DAYS)))
    assert loaded.rows("companies", "company_id") == ["DATA", "KO", "MAX"]


@pytest.mark.parametrize(
    ("ratio", "next_count", "is_spin_off"),
    [(1.32, 100, True), (1.046, 101, True), (1.32, 132, False), (1.333, 100, False), (1.03, 100, False)],
)
def test_a_spin_off_that_is_listed_as_a_split_leaves_the_count_alone(load, ratio, next_count, is_spin_off):
    history = f"Date,Open,High,Low,Close,Adj Close,Stock Splits\n2021-02-19,1,1,1,5,5,0\n2021-03-16,1,1,1,5,5,{ratio}\n"
    counts = f"company_id,date,shares_outstanding,is_as_reported\nGE,2021-01-31,100,y\nGE,2021-04-30,{next_count},y\n"
    loaded = load({"GE.csv": history, "shares.csv": counts})
    assert loaded.rows("splits", "ratio") == [ratio]  # which puts January's count on the basis of its adjusted close
    assert (("2021-03-16", 100) in loaded.rows("shares", "date shares_outstanding")) == is_spin_off
    assert len(loaded.notes("spin_off_as_split")) == is_spin_off


def test_each_exchange_has_its_home_index_among_those_of_its_currency(load, write):
    homes = {"AIR.PA": "^FCHI", "INFY.BO": "^BSESN", "INFY.NS": "^NSEI", "SAP.DE": "^GDAXI", "TAL1T.TL": "^STOXX"}
    loaded = load({f"{symbol}.csv": write.yahoo({"2021-03-16": 10}) for pair in homes.items() for symbol in pair})
    assert dict(loaded.rows("companies", "company_id market_index")) == homes
