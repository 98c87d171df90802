"""The SEC's company facts and submissions."""

import json

import pytest

from hurdle.errors import HurdleError
from hurdle.inputs.vendors import read_vendor_files, sec_files

Y19, Y20 = "2019-01-01/2019-12-31", "2020-01-01/2020-12-31"
COVER, AVERAGE = "dei:EntityCommonStockSharesOutstanding shares", "WeightedAverageNumberOfSharesOutstandingBasic shares"
STATEMENTS = (
    f"SalesRevenueNet USD {Y19} 100 2020-02-20 10-K",
    f"InterestExpense USD {Y19} 7 2020-02-20 10-K",
    "SalesRevenueNet USD 2019-10-01/2019-12-31 30 2020-02-20 10-K",
    "Assets USD 2019-12-31 500 2020-02-20 10-K",
    "LongTermDebt USD 2019-12-31 90 2020-02-20 10-K",
    "LongTermDebtCurrent USD 2019-12-31 10 2020-02-20 10-K",
    "Revenues USD 2019-04-01/2020-03-31 999 2020-05-01 10-Q",
    f"RevenueFromContractWithCustomerExcludingAssessedTax USD {Y19} 95 2021-02-20 10-K",
    f"RevenueFromContractWithCustomerExcludingAssessedTax USD {Y20} 120 2021-02-20 10-K",
    f"Revenues USD {Y20} 20 2021-02-20 10-K",
)


def counts(*values):
    """Cover counts, filed on the 20th of February, May, August and November 2020."""
    months = zip(("02", "05", "08", "11"), values, strict=False)
    return [f"{COVER} 2020-{month}-10 {value} 2020-{month}-20 10-Q" for month, value in months]


def restated(old, new):
    return [f"{AVERAGE} {Y19} {old} 2020-02-20 10-K", f"{AVERAGE} {Y19} {new} 2021-02-20 10-K"]


def on_price_basis(loaded):
    splits = loaded.rows("splits", "date ratio")
    adjusted = []
    for day, count in loaded.rows("shares", "date shares_outstanding", is_as_reported=True):
        for split_on, ratio in splits:
            count *= ratio if split_on > day else 1
        adjusted.append(count)
    return adjusted


@pytest.fixture
def company(load, write):
    def run(*facts, last_price="2021-03-17", **files):
        prices = write.yahoo({"2019-06-28": 10, last_price: 10})
        filings = {"s.json": write.submissions(1, ["ACM"]), "f.json": write.facts(1, *facts)}
        return load({"ACM.csv": prices} | filings | {f"{name}.csv": text for name, text in files.items()})

    return run


def test_each_filing_gives_a_whole_row_under_its_own_date(company):
    loaded = company(*STATEMENTS)
    columns = "period_end filed_on sales interest_expense total_assets short_term_debt long_term_debt"
    assert loaded.rows("fundamentals", columns) == [
        ("2019-12-31", "2020-02-20", 100, 7, 500, 10, 80),
        ("2019-12-31", "2021-02-20", 95, 7, 500, 10, 80),
        ("2020-12-31", "2021-02-20", 120, None, None, None, None),
    ]
    assert loaded.rows("companies", "name country exchange sic") == [("Acme Corp", "US", "NYSE", "3571")]


def test_an_ifrs_filer_keeps_its_currency_and_needs_to_be_known_not_to_be_a_receipt(company):
    facts = (
        f"ifrs-full:Revenue EUR {Y19} 80 2021-03-01 20-F",
        f"ifrs-full:Revenue EUR {Y20} 90 2021-03-01 20-F",
        f"ifrs-full:Revenue USD {Y20} 110 2021-03-01 20-F",
        f"{COVER} 2020-12-31 50 2021-03-01 20-F",
    )
    loaded = company(*facts)
    assert loaded.rows("fundamentals", "currency sales") == [("EUR", 80), ("EUR", 90)]
    assert on_price_basis(loaded) == []
    assert "is_adr" in loaded.notes("share_basis_unknown")[0]
    assert on_price_basis(company(*facts, companies="company_id,is_adr\nACM,false\n")) == [50]


DILUTED = [fact.replace("SharesOutstandingBasic", "DilutedSharesOutstanding") for fact in restated(100, 125)]
SPLIT_FACT = "StockholdersEquityNoteStockSplitConversionRatio1 pure 2020-06-15 {} 2020-08-20 10-Q"


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        pytest.param([*counts(100, 99, 294, 291), *restated(101, 303)], [300, 297, 294, 291], id="restated counts"),
        pytest.param([*counts(100, 100, 10, 11), SPLIT_FACT.format(10)], [10, 10, 10, 11], id="reverse split fact"),
        pytest.param([*counts(100, 100, 200, 200), *restated(100, 100)], [100, 100, 200, 200], id="merger"),
        pytest.param(
            [*counts(100, 100, 1300, 1300), *restated(100, 3800)], [100, 100, 1300, 1300], id="shell's merger"
        ),
        pytest.param(
            [*counts(100, 100, 125, 125), *restated(100, 100), *DILUTED], [100, 100, 125, 125], id="conversion"
        ),
        pytest.param([*counts(100, 100, 100, 100), *restated(10, 100)], [100, 100, 100, 100], id="mistyped average"),
    ],
)
def test_a_jump_in_the_count_is_a_split_only_with_evidence(company, facts, expected):
    assert on_price_basis(company(*facts)) == pytest.approx(expected)


@pytest.mark.parametrize(("public_float", "expected"), [(900, 100), (3600, 400)])
def test_the_public_float_shows_whether_prices_are_adjusted_for_a_later_split(company, public_float, expected):
    # 90% of the shares float: 0.9 x 100 x 10 as quoted, or 0.9 x 400 x 10 if the close of 10 is adjusted.
    facts = [
        *counts(100, 100, 400),
        *restated(100, 400),
        f"dei:EntityPublicFloat USD 2019-06-28 {public_float} 2020-02-20 10-K",
    ]
    assert on_price_basis(company(*facts, last_price="2020-03-17")) == [expected] * 3


def test_a_stated_split_is_not_counted_twice_even_if_a_filing_straddles_it(company):
    loaded = company(*counts(100, 100, 200), *restated(100, 200), splits="company_id,date,ratio\nACM,2020-05-15,2\n")
    assert loaded.rows("splits", "date") == ["2020-05-15"]
    assert on_price_basis(loaded) == [200, 200, 200]


def test_a_count_of_another_class_is_refused(company):
    loaded = company(*counts(100), "dei:EntityPublicFloat USD 2019-06-28 1500000 2020-02-20 10-K")
    assert on_price_basis(loaded) == []
    assert "not of the shares that are priced" in loaded.notes("share_basis_unknown")[0]


def test_a_float_in_the_wrong_unit_does_not_condemn_the_counts(company):
    floats = [("2017-06-30", 800), ("2018-06-29", 900), ("2019-06-28", 950_000)]
    loaded = company(*counts(100), *(f"dei:EntityPublicFloat USD {day} {usd} 2020-02-20 10-K" for day, usd in floats))
    assert on_price_basis(loaded) == [100]


def test_bulk_archives_are_read_only_for_priced_companies_and_one_class_of_each(load, write):
    submissions = {
        "CIK0000000001.json": write.submissions(1, ["ACA", "ACB"], state="A6", place="Ontario, Canada", sic="100"),
        "CIK0000000001-submissions-001.json": '{"accessionNumber": []}',
        "CIK0000000002.json": write.submissions(2, ["OTH"]),
        "CIK0000000003.json": write.submissions(3, []),
    }
    facts = {"CIK0000000001.json": write.facts(1, *STATEMENTS), "CIK0000000002.json": "never opened"}
    prices = {f"{ticker}.csv": write.yahoo({"2021-03-16": 10}) for ticker in ("ACA", "ACB")}
    loaded = load(prices | {"submissions.zip": write.zip(submissions), "sec/companyfacts.zip": write.zip(facts)})
    assert loaded.rows("companies", "company_id country sic") == [("ACA", "CA", "0100"), ("ACB", "CA", "0100")]
    assert set(loaded.rows("fundamentals", "company_id")) == {"ACA"}


def test_facts_join_your_own_prices_by_ticker(load, write):
    own = {"companies.csv": "company_id,ticker\n17,BRK.B\n", "prices.csv": "company_id,date,close\n17,2021-03-16,5\n"}
    tickers = json.dumps({"0": {"cik_str": 1, "ticker": "BRK-B", "title": "Acme"}})
    loaded = load(own | {"t.json": tickers, "f.json": write.facts(1, *STATEMENTS), "g.json": write.facts(2)})
    assert set(loaded.rows("fundamentals", "company_id")) == {"17"}
    assert "company_tickers.json" in loaded.notes("source_not_used")[0]


def test_a_filer_that_only_your_prices_name_is_a_company_if_its_facts_are_there(load, write):
    prices = "company_id,date,close\n" + "".join(f"{name},2021-03-16,5\n" for name in ("OWN", "BRK-B", "OTH"))
    listed = enumerate(("BRK-B", "OTH"), 1)
    tickers = json.dumps({cik: {"cik_str": cik, "ticker": ticker, "title": "Acme"} for cik, ticker in listed})
    own = {"companies.csv": "company_id\nOWN\n", "prices.csv": prices}
    loaded = load(own | {"t.json": tickers, "f.json": write.facts(1, *STATEMENTS)})
    assert loaded.rows("companies", "company_id") == ["BRK-B", "OWN"]
    assert set(loaded.rows("fundamentals", "company_id")) == {"BRK-B"}


def test_a_dividend_payer_has_no_market_cap_from_adjusted_closes(company):
    adjusted = "Price,Close\nTicker,ACM\nDate,\n2021-03-16,9\n"
    facts = (*STATEMENTS, *counts(100))
    assert on_price_basis(company(*facts, ACM=adjusted)) == [100]
    assert on_price_basis(company(*facts, f"PaymentsOfDividends USD {Y20} 5 2021-02-20 10-K", ACM=adjusted)) == []


def test_a_file_that_is_cut_short_is_named(load, write):
    with pytest.raises(HurdleError, match=r"f\.json is cut short"):
        load({"f.json": write.facts(1, *STATEMENTS)[:-20]})


def test_only_changed_filings_are_parsed_again(tmp_path, write, monkeypatch):
    folder, parsed, parse = tmp_path / "data", [], sec_files.reported_facts
    monkeypatch.setattr(sec_files, "reported_facts", lambda text: parsed.append(json.loads(text)["cik"]) or parse(text))
    folder.mkdir()
    for cik, ticker in enumerate(("AA", "BB"), 1):
        (folder / f"{ticker}.csv").write_text(write.yahoo({"2021-03-16": 10}))
        (folder / f"s{cik}.json").write_text(write.submissions(cik, [ticker]))
        (folder / f"f{cik}.json").write_text(write.facts(cik, *STATEMENTS))
    read_vendor_files(sorted(folder.iterdir()), folder, tmp_path / "cache")
    (folder / "f2.json").write_text(write.facts(2, *STATEMENTS[:2]))
    read_vendor_files(sorted(folder.iterdir()), folder, tmp_path / "cache")
    assert parsed == [1, 2, 2]
