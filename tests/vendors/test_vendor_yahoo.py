"""yfinance's statements and info. One load of many small companies serves most tests."""

import json
import tarfile
from datetime import UTC, datetime

import pandas as pd
import pytest

from hurdle.errors import HurdleError

YEARS = ["2024-12-31", "2023-12-31"]
QUARTERS = ["2025-03-31", "2024-12-31", "2024-09-30", "2024-06-30"]
LAST_DAY = "2025-06-20"


def statement(days, items):
    return pd.DataFrame(items, pd.to_datetime(days), dtype=float).T


def history(*events):
    """Closes of 10, with (day, dividend, split) events."""
    days = dict.fromkeys(["2023-01-03", "2023-01-04", "2025-06-19", LAST_DAY], (0, 0))
    days |= {day: (dividend, split) for day, dividend, split in events}
    rows = [f"{day},10,10,10,10,100,{dividend},{split}" for day, (dividend, split) in sorted(days.items())]
    return "\n".join(["Date,Open,High,Low,Close,Volume,Dividends,Stock Splits", *rows])


INCOME = statement(
    YEARS,
    {
        "EBIT": [150, 140],
        "Reconciled Depreciation": [30, 25],
        "Interest Expense": [12, 11],
        "Net Income": [80, 70],
        "Operating Income": [120, 110],
        "Total Revenue": [1000, 900],
    },
)
CASH_FLOW = statement(YEARS, {"Capital Expenditure": [-40, -35], "Cash Dividends Paid": [-20, -20], "Deferred Tax": 9})
DEBT = {"Total Debt": 350, "Capital Lease Obligations": 50, "Current Debt": 100, "Long Term Debt": 200}


def balance(counts=(100, 100), debt=DEBT):
    items = {"Ordinary Shares Number": counts, **debt, "Total Assets": 2000, "Cash And Cash Equivalents": 60}
    return statement(YEARS, items)


def company(symbol, *events, sheet=None, **fields):
    info = {"symbol": symbol, "longName": symbol, "country": "Germany", "quoteType": "EQUITY", "currency": "EUR"}
    info |= {"financialCurrency": "EUR", "sharesOutstanding": 100, "currentPrice": 10, "marketCap": 1000}
    return {
        f"{symbol}.csv": history(*events),
        f"{symbol}_income_stmt.csv": INCOME.to_csv(),
        f"{symbol}_balance_sheet.csv": (balance() if sheet is None else sheet).to_csv(),
        f"{symbol}_cashflow.csv": CASH_FLOW.to_csv(),
        f"{symbol}_info.json": json.dumps(info | fields),
    }


def sales(days, amounts):
    return statement(days, {"Total Revenue": amounts, "Net Income": 1}).to_csv()


def debts(symbol, items):
    return company(symbol, sheet=balance(debt=items))


JULY = int(datetime(2025, 7, 1, 12, tzinfo=UTC).timestamp())
SPLIT = ("2025-06-10", 0, 5)
FILES = {
    **company("PLAIN.DE", sector="Technology", industry="Software"),
    **company("DOLLAR.L", currency="USD", financialCurrency="USD"),
    **company("PENCE.L", currency="GBp", financialCurrency="GBP", marketCap=10, country="United Kingdom"),
    **company("MISLABEL.DE", financialCurrency="JPY", totalRevenue=160_000, totalCash=9600, trailingPE=12.5),
    **company("UNKNOWN.DE", totalRevenue=160_000, totalCash=9600),
    **debts("LEASES.DE", {"Total Debt": 50, "Capital Lease Obligations": 50}),
    **debts("BANK.DE", {"Total Debt": 500}),
    **debts("TWICE.DE", {"Total Debt": 200, "Current Debt": 200, "Long Term Debt": 200}),
    **debts("BLANK.DE", {}),
    **company("UNSPLIT.DE", SPLIT, sheet=balance([20, 19])),
    **company("RESTATED.DE", SPLIT, sheet=balance([100, 95])),
    **company("MIXED.DE", ("2024-06-10", 0, 5), sheet=balance([100, 19])),
    **company("CLASS.DE", sharesOutstanding=40),
    **company("FAR.DE", sheet=balance([7, 7])),
    **company("ADR", sheet=balance([505, 500]), currency="USD"),
    **company("DATED.DE", regularMarketTime=JULY),
    **company("UNDATED.DE", currentPrice=20, marketCap=2000),
    **company("PLAIN", longName="PLAIN.DE", currency="USD", sector="Technology"),
    **company("INTERIM.DE"),
    "interim/INTERIM.DE/financials.csv": sales(QUARTERS[:2] + QUARTERS[3:], [270, 260, 240]),
    "INTERIM.DE_ttm_income_stmt.csv": sales(QUARTERS[:1], [1020]),
    "INTERIM.DE_quarterly_balance_sheet.csv": statement(QUARTERS[:1], {"Total Assets": 2100, "Total Debt": 0}).to_csv(),
    **company("HALF.DE"),
    "HALF.DE_quarterly_income_stmt.csv": sales(["2024-12-31", "2024-06-30"], [520, 480]),
    **company("TRAILING.DE"),
    "TRAILING.DE_income (1).csv": sales(QUARTERS[:1], [1020]),
    **{f"{symbol}.csv": history() for symbol in ("BRK-B", "CASH", "M&M.NS", "B")},
    "income_statement_BRK_B.csv": INCOME.T.to_csv(),
    "CASH_cash_flow.csv": CASH_FLOW.to_csv(),
    "CASH_income.csv": INCOME.rename(lambda item: item.replace(" ", "")).to_csv(),
    "M&M.NS/financials.csv": "sep=;\n" + INCOME.to_csv(sep=";", decimal=",", date_format="%d.%m.%Y"),
    "B_DE_income_stmt.csv": INCOME.to_csv(),
}


@pytest.fixture(scope="module")
def loaded(load):
    return load(FILES)


def latest(loaded, symbol, columns):
    [row] = loaded.rows("fundamentals", f"period_end months {columns}", company_id=symbol, period_end=date_of(YEARS[0]))
    return row[2:]


def date_of(text):
    return datetime.fromisoformat(text).date()


def rules(loaded, symbol):
    return loaded.rows("input_notes", "rule action", company_id=symbol)


def test_three_statements_make_one_row(loaded):
    columns = "currency sales operating_income depreciation capex dividends deferred_tax cash filed_on"
    assert latest(loaded, "PLAIN.DE", columns) == ("EUR", 1000, 120, 30, 40, 20, None, 60, None)
    assert json.loads(latest(loaded, "PLAIN.DE", "sources")[0])["operating_income"] == "Operating Income"
    assert rules(loaded, "PLAIN.DE") == []


def test_info_describes_the_listing(loaded):
    assert loaded.rows("companies", "country currency exchange", company_id="PLAIN.DE") == [("DE", "EUR", "Xetra")]
    assert loaded.rows("classifications", "company_id scheme industry") == [
        ("PLAIN.DE", "yahoo_industry", "Software"),
        ("PLAIN.DE", "yahoo_sector", "Technology"),
    ]
    currencies = dict(loaded.rows("companies", "company_id currency"))
    assert (currencies["DOLLAR.L"], currencies["PENCE.L"]) == ("USD", "GBX")
    assert rules(loaded, "PENCE.L") == []


def test_a_second_listing_does_not_count_the_company_twice(loaded):
    assert loaded.rows("fundamentals", "sales", company_id="PLAIN") == []
    assert rules(loaded, "PLAIN") == [("source_not_used", "warned")]


@pytest.mark.parametrize(
    ("symbol", "expected"),
    [
        ("PLAIN.DE", (100, 200, None, 50)),
        ("LEASES.DE", (0, 0, None, 50)),
        ("BANK.DE", (None, None, 500, None)),
        ("TWICE.DE", (None, None, 200, None)),
        ("BLANK.DE", (None, None, None, None)),
    ],
)
def test_debt_is_without_leases_and_adds_up(loaded, symbol, expected):
    assert latest(loaded, symbol, "short_term_debt long_term_debt total_debt lease_liabilities") == expected
    assert (latest(loaded, symbol, "debt_doubt") != (None,)) == (symbol == "TWICE.DE")


def test_a_currency_that_the_totals_contradict_is_corrected_or_refused(loaded):
    assert latest(loaded, "MISLABEL.DE", "currency") == ("EUR",)  # 1000 / 12.5 is its net income
    assert rules(loaded, "MISLABEL.DE") == [("statement_currency", "repaired")]
    assert loaded.rows("fundamentals", "sales", company_id="UNKNOWN.DE") == []
    assert rules(loaded, "UNKNOWN.DE") == [("statement_currency", "excluded")]


@pytest.mark.parametrize(
    ("symbol", "counts"),
    [
        ("PLAIN.DE", [100, 100, 100]),
        ("UNSPLIT.DE", [95, 100, 100]),
        ("RESTATED.DE", [95, 100, 100]),
        ("MIXED.DE", [95, 100, 100]),
        ("CLASS.DE", [100, 100, None]),
        ("FAR.DE", [None, None, 100]),
        ("ADR", [100, 101, 100]),
        ("UNDATED.DE", [100, 100, None]),
    ],
)
def test_counts_are_of_the_listed_security_from_the_day_they_were_known(loaded, symbol, counts):
    days = ["2024-03-30", "2025-03-31", LAST_DAY]  # 90 days after each year, and the download
    expected = [(day, count) for day, count in zip(days, counts, strict=True) if count]
    assert loaded.rows("shares", "date shares_outstanding", company_id=symbol) == expected
    assert bool(rules(loaded, symbol)) == (symbol not in ("PLAIN.DE", "RESTATED.DE"))


def test_info_with_a_time_is_known_from_then(loaded):
    assert loaded.rows("shares", "date", company_id="DATED.DE")[-1] == "2025-07-01"
    assert loaded.rows("companies", "company_id", is_adr=True) == ["ADR"]


def test_quarters_and_the_one_that_a_trailing_file_settles(loaded):
    assert loaded.rows("fundamentals", "period_end sales total_assets filed_on", company_id="INTERIM.DE", months=3) == [
        ("2024-06-30", 240, None, None),
        ("2024-09-30", 1020 - 270 - 260 - 240, None, None),
        ("2024-12-31", 260, 2000, None),
        ("2025-03-31", 270, 2100, LAST_DAY),  # in the download, so public before the usual lag ran out
    ]


def test_half_years_and_trailing_years_are_told_by_their_size(loaded):
    assert loaded.rows("fundamentals", "sales", company_id="HALF.DE", months=6) == [480, 520]
    assert loaded.rows("fundamentals", "period_end", company_id="TRAILING.DE") == sorted(YEARS)
    assert loaded.rows("input_notes", "rule", file="TRAILING.DE_income (1).csv") == ["source_not_used"]


@pytest.mark.parametrize("symbol", ["BRK-B", "CASH", "M&M.NS"])
def test_other_names_and_layouts(loaded, symbol):
    assert latest(loaded, symbol, "sales operating_income has_debt_column") == (1000, 120, False)
    assert rules(loaded, symbol) == [("statement_currency_assumed", "warned")]


def test_part_of_a_ticker_is_not_a_ticker(loaded):
    assert loaded.rows("fundamentals", "sales", company_id="B") == []
    assert loaded.rows("input_notes", "rule", file="B_DE_income_stmt.csv") == ["source_not_used"]


def test_own_statements_win_and_stay_a_plain_table(load):
    own = "ticker,period_end,Total Revenue,Net Income\nA.DE,2024-12-31,7,1\n"
    loaded = load(company("A.DE") | {"fundamentals.csv": own})
    assert loaded.rows("fundamentals", "sales") == [7]


@pytest.mark.parametrize(
    ("file", "content", "message"),
    [
        ("A.DE_income_stmt.csv", INCOME.to_csv().replace("120.0", "12x"), "row 6: '12x' is not a number"),
        ("A.DE_income_stmt.csv", INCOME.to_csv()[:-10], "row 7 has 2 cells under 3 headers"),
        ("A.DE_income_stmt.csv", INCOME.to_csv().replace("120.0", "inf"), "row 6: 'inf' is no amount"),
        ("A.DE_info.json", '{"quoteType": "EQ', "damaged or cut short"),
    ],
)
def test_a_damaged_file_is_named(load, file, content, message):
    with pytest.raises(HurdleError, match=f"{file}.*{message}"):
        load(company("A.DE") | {file: content})


def test_dividends_in_another_unit_do_not_inflate_past_closes(load):
    # Each pays 20 on 100 shares, so 0.2 a share, and the adjusted close is 10 throughout.
    def paying(amount):
        return [(day, amount, 0) for day in ("2023-05-09", "2024-05-09", "2025-05-09")]

    files = company("TRUE.DE", *paying(0.2)) | company("TIMES80.DE", *paying(16)) | {"ALONE.csv": history(*paying(16))}
    loaded = load(files)
    first_closes = dict(loaded.rows("prices", "company_id close", date=date_of("2023-01-03")))
    assert first_closes == pytest.approx({"TRUE.DE": 10.6, "TIMES80.DE": 10.6, "ALONE": 10})
    assert loaded.rows("prices", "dividend", date=date_of("2025-05-09")) == [0.2, 0.2, None]
    assert loaded.rows("input_notes", "company_id action", rule="dividend_unit") == [
        ("ALONE", "excluded"),
        ("TIMES80.DE", "repaired"),
    ]


def test_each_company_is_measured_against_its_home_index(load):
    symbols = ["SAP.DE", "MC.PA", "ENI.MI", "2330.TW", "^GDAXI", "^FCHI", "FTSEMIB.MI", "^TWII"]
    loaded = load({f"{symbol}.csv": history() for symbol in symbols})
    assert loaded.rows("companies", "company_id currency market_index") == [
        ("2330.TW", "TWD", "^TWII"),
        ("ENI.MI", "EUR", "FTSEMIB.MI"),
        ("MC.PA", "EUR", "^FCHI"),
        ("SAP.DE", "EUR", "^GDAXI"),
    ]
    assert set(loaded.rows("indices", "currency", index_id="^TWII")) == {"TWD"}


def test_the_indian_book_builds_from_the_files_as_saved(build, shared_data, tmp_path):
    with tarfile.open(shared_data / "india_2025" / "yahoo.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    with (tmp_path / "assumptions.csv").open("a") as assumptions:
        assumptions.write("2025-01-01,INR,marginal_tax_rate,0.25\n")
    book = build(tmp_path, {"as_of": "2025-05-31"})

    # Yahoo's market caps are of 20 June, which no build can be of, so they are moved with the price to the end of May.
    yahoo = {}
    for path in tmp_path.glob("*_info.json"):
        info = json.loads(path.read_bytes())
        closes = pd.read_csv(tmp_path / f"{info['symbol']}.csv", index_col="Date")["Close"].dropna()
        yahoo[info["symbol"]] = info["marketCap"] * closes[closes.index < "2025-06"].iloc[-1] / closes.iloc[-1]
    caps = book.published.rows("select company_id, market_cap from companies where market_cap is not null")
    assert sum(abs(row["market_cap"] / yahoo[row["company_id"]] - 1) < 0.1 for row in caps) >= 0.9 * len(yahoo)
    betas = book.published.rows(
        "select beta_levered, beta_unlevered from industry_betas "
        "where scheme = 'yahoo_sector' and method = 'damodaran' and n_unlevered >= 10"
    )
    assert len(betas) >= 6
    assert all(0.3 < beta < 2 for row in betas for beta in row.values())
    # TCS yields about 2% a year, so its close of five years ago is about a tenth above the adjusted one.
    query = "select max(close / adj_close) from inputs.prices where company_id = 'TCS.NS'"
    assert 1.05 < book.scratch.value(query) < 1.2
