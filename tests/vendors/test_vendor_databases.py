"""SimFin, Compustat and CRSP, and damaged files of every kind."""

import gzip
import random

import pytest

from hurdle.errors import HurdleError

KEY = "Ticker;SimFinId;Currency;Fiscal Period;Report Date;Publish Date;Restated Date;Shares (Basic)"


def simfin(shares=100, restated="2021-03-01"):
    key = f"ACM;7;USD;{{}};2020-12-31;2021-02-20;{restated};{shares}"
    return {
        "income.csv": f'{KEY};Revenue;Cost of Revenue;Interest Expense, Net;"Income Tax (Expense) Benefit, Net";'
        f"Net Income\n{key.format('FY')};1000;-600;-20;-30;90\n",
        "balance.csv": f"{KEY};Total Assets;Long Term Debt;Total Equity\n{key.format('Q4')};2000;400;700\n",
        "cash.csv": f"{KEY};Depreciation & Amortization;Net Cash from Operating Activities;"
        f"Change in Fixed Assets & Intangibles;Dividends Paid\n{key.format('FY')};50;140;-70;-10\n",
        "list.csv": 'Ticker;SimFinId;Company Name;IndustryId;Business Summary;CIK\nACM;7;Acme;1;"two\nlines";5\n',
        "industries.csv": "IndustryId;Industry;Sector\n1;Tools;Industrials\n",
    }


def test_simfin_statements_are_joined_with_costs_positive(load, write):
    loaded = load(simfin() | {"ACM.csv": write.yahoo({"2021-02-19": 10, "2021-03-16": 10})})
    columns = "filed_on sales cogs interest_expense income_tax depreciation capex dividends long_term_debt book_equity"
    assert loaded.rows("fundamentals", columns) == [("2021-02-20", 1000, 600, 20, 30, 50, 70, 10, 400, 700)]
    assert loaded.rows("shares", "date shares_outstanding") == [("2021-02-20", 100)]
    assert loaded.rows("classifications", "scheme industry") == [
        ("simfin_industry", "Tools"),
        ("simfin_sector", "Industrials"),
    ]
    assert loaded.notes("share_basis_unknown") == []


@pytest.mark.parametrize(("shares", "kept", "action"), [(100, [100], "warned"), (100_000, [], "excluded")])
def test_simfin_counts_that_are_newer_than_the_prices(load, write, shares, kept, action):
    loaded = load(simfin(shares, "2023-03-01") | {"ACM.csv": write.yahoo({"2021-02-19": 10})})
    assert loaded.rows("shares", "shares_outstanding") == kept
    assert loaded.rows("input_notes", "action", rule="share_basis_unknown") == [action]


def test_simfin_counts_follow_later_splits_but_not_another_class(load, write):
    history = "Date,Open,High,Low,Close,Adj Close,Stock Splits\n2021-02-19,1,1,1,5,5,0\n2021-09-15,1,1,1,5,5,2\n"
    assert load(simfin() | {"ACM.csv": history}).rows("shares", "shares_outstanding") == [200]
    loaded = load(simfin() | {"ACM-B.csv": history, "s.json": write.submissions(5, ["ACM-B"])})
    assert loaded.rows("fundamentals", "company_id sales") == [("ACM-B", 1000)]
    assert loaded.rows("shares", "company_id") == []


def test_simfin_minority_interest_is_not_common_equity(load, write):
    files = simfin() | {"ACM.csv": write.yahoo({"2021-02-19": 10})}
    files["balance.csv"] = (
        files["balance.csv"].replace("Equity\n", "Equity;Minority Interest\n").replace("700", "700;50")
    )
    assert load(files).rows("fundamentals", "book_equity minority_interest") == [(650, 50)]


def test_simfin_quarters_are_quarters_and_trailing_years_are_not_used(load, write):
    def periods(third, fourth):
        rows = f"ACM;7;USD;Q3;2020-09-30;2020-11-01;;100;{third}\nACM;7;USD;Q4;2020-12-31;2021-02-20;;100;{fourth}\n"
        return f"{KEY};Revenue\n{rows}"

    files = {"a.csv": periods(240, 260), "b.csv": periods(980, 1000), "ACM.csv": write.yahoo({"2021-02-19": 10})}
    loaded = load(simfin() | files)
    assert loaded.rows("fundamentals", "period_end months sales long_term_debt capex") == [
        ("2020-09-30", 3, 240, None, None),
        ("2020-12-31", 3, 260, 400, None),
        ("2020-12-31", 12, 1000, 400, 70),
    ]
    assert loaded.rows("input_notes", "file", rule="source_not_used") == ["b.csv"]


@pytest.mark.parametrize(
    ("restated", "sales", "action"), [("2021-03-01", [], "excluded"), ("2021-03-09", [1100], "repaired")]
)
def test_simfin_rows_that_conflict(load, write, restated, sales, action):
    files = simfin() | {"ACM.csv": write.yahoo({"2021-02-19": 10})}
    files["income.csv"] += simfin(restated=restated)["income.csv"].splitlines()[1].replace(";1000;", ";1100;")
    loaded = load(files)
    assert loaded.rows("fundamentals", "sales") == sales
    assert loaded.rows("input_notes", "action", rule="conflicting_statements") == [action]


@pytest.mark.parametrize(
    ("first_count", "expected"),
    [
        pytest.param(98, [("2020-06-30", 98), ("2021-03-16", 104)], id="agrees with the average"),
        pytest.param(49, [("2021-02-20", 100), ("2021-03-16", 104)], id="not restated for a split"),
    ],
)
def test_simfin_counts_come_from_its_price_file(load, first_count, expected):
    counts = {"2020-06-30": first_count, "2021-03-16": 104, "2021-03-17": 104}
    prices = "Ticker;SimFinId;Date;Close;Adj. Close;Shares Outstanding\n"
    prices += "".join(f"ACM;7;{day};10;9;{count}\n" for day, count in counts.items())
    assert load(simfin() | {"prices.csv": prices}).rows("shares", "date shares_outstanding") == expected


# A split of 2 for 1 on the 17th, and on the 18th no trade and a dividend of 1 on the new shares.
CRSP_ROWS = (
    "1,{}16,ACM,00000110,100,C,10,2,1,3571,{},0.01\n"
    "1,{}17,ACM,00000110,55,0.1,20,1,2,3571,{},0.02\n"
    "1,{}18,ACM,00000110,-54,0,0,1,2,3571,{},0\n"
    "2,20190318,ACM,00000210,7,-66,1,1,9,100,,\n"
)
CRSP = "PERMNO,date,TICKER,CUSIP,PRC,RET,VOL,CFACPR,SHROUT,SICCD,EXCHCD,vwretd\n" + CRSP_ROWS.format(*["202103", 1] * 3)
CIZ = "PERMNO,DlyCalDt,Ticker,HdrCUSIP,DlyPrc,DlyRet,DlyVol,DlyCumFacPr,ShrOut,SICCD,PrimaryExch,vwretd\n"
COMPUSTAT = (
    "gvkey,datadate,indfmt,datafmt,consol,tic,cusip,conm,curcd,sale,at,che,ivst,dltt,csho,ajex,prcc_f,loc,sic,gsector\n"
    "001690,20201231,FS,STD,C,OLD,000001105,ACME,USD,,9,,,,0.001,2,,USA,3570,45\n"
    "001690,20201231,INDL,STD,C,OLD,000001105,ACME,USD,1.5,3,0.5,0.2,0.75,0.001,2,80,USA,3570,45\n"
    "001690,20201231,INDL,SUMM_STD,C,OLD,000001105,ACME,USD,9,9,,,,0.001,2,,USA,3570,45\n"
)
SEGMENTS = (
    "gvkey,datadate,srcdate,stype,sid,sales,SICS1\n"
    "001690,20201231,20201231,BUSSEG,1,0.5,3571\n001690,20201231,20201231,BUSSEG,2,0.5,3571\n"
    "001690,20201231,20201231,BUSSEG,3,0.4,\n001690,20201231,20201231,BUSSEG,99,-0.1,\n"
    "001690,20201231,20201231,GEOSEG,4,1.5,3571\n001690,20201231,20211231,BUSSEG,1,1.5,7372\n"
)


@pytest.mark.parametrize(
    "crsp",
    [CRSP, CRSP.replace(",3571,1,", ",3571.0,1.0,"), CIZ + CRSP_ROWS.format(*["2021-03-", "N"] * 3)],
    ids=["legacy", "saved by pandas", "ciz"],
)
def test_crsp_and_compustat_alone(load, crsp):
    loaded = load({"a1b2.csv": crsp, "c3d4.csv": COMPUSTAT, "e5f6.csv": SEGMENTS}, alone=True)
    assert loaded.rows("prices", "date close adj_close volume", company_id="ACM") == [
        ("2021-03-16", 50, pytest.approx(54 / 1.1), 20),
        ("2021-03-17", 55, pytest.approx(54), 20),
        ("2021-03-18", 54, pytest.approx(54), 0),
    ]
    assert loaded.rows("shares", "company_id shares_outstanding") == [("ACM", 2000), ("PERMNO2", 9000)]
    assert loaded.rows("indices", "level") == pytest.approx([101, 103.02, 103.02])
    assert loaded.rows("companies", "company_id country exchange sic market_index") == [
        ("ACM", "US", "NYSE", "3570", "CRSP_VW"),
        ("PERMNO2", None, None, "0100", "CRSP_VW"),
    ]
    columns = "company_id sales total_assets cash short_term_investments long_term_debt"
    assert loaded.rows("fundamentals", columns) == [("ACM", 1.5e6, 3e6, 0.3e6, 0.2e6, 0.75e6)]
    assert loaded.rows("segments", "sic sales") == [("3571", 1e6), ("9999", 0.4e6)]
    assert loaded.rows("classifications", "scheme industry") == [("gics_sector", "45")]


def test_compustat_counts_are_put_on_the_basis_of_the_close(load, write):
    # 1,000 shares at 80 are worth 80,000, which at the adjusted close of 10 is 8,000 shares.
    loaded = load({"funda.csv": COMPUSTAT, "OLD.csv": write.yahoo({"2020-12-31": 10})})
    assert loaded.rows("shares", "date shares_outstanding") == [("2021-03-31", pytest.approx(8000))]


def test_a_crsp_month_is_not_a_day(load):
    header = "PERMNO,date,PRC,RET,VOL\n"
    monthly = header + "1,20210129,10,0,900\n1,20210226,10,0,900\n1,20210331,12,0.2,900\n"
    loaded = load({"m.csv": monthly, "d.csv": header + "1,20210301,11,0.1,40\n1,20210331,12,0.090909091,50\n"})
    assert loaded.rows("prices", "volume", close=10) == [None, None]
    assert loaded.rows("prices", "adj_close volume")[2:] == [pytest.approx((11, 40)), pytest.approx((12, 50))]
    assert len(loaded.notes("monthly_volume")) == 1


def test_compustat_quarters_are_not_taken_for_years(load, write):
    quarters = "gvkey,datadate,fqtr,tic,saleq,atq\n001690,20201231,4,OLD,1,3\n"
    loaded = load({"fundq.csv": quarters, "OLD.csv": write.yahoo({"2020-12-31": 10})})
    assert loaded.rows("fundamentals", "sales") == []
    assert len(loaded.notes("file_ignored")) == 1


def test_crsp_prices_without_any_adjustment_are_refused(load):
    with pytest.raises(HurdleError, match="RET and CFACPR"):
        load({"crsp.csv": "PERMNO,date,PRC\n1,20210316,10\n"})


def test_a_gap_in_the_crsp_index_is_warned_of(load):
    assert load({"crsp.csv": CRSP}, alone=True).notes("index_return_missing") == []
    [note] = load({"crsp.csv": CRSP.replace(",0.02", ",")}, alone=True).notes("index_return_missing")
    assert "1 of its days, first on 2021-03-17" in note


def test_a_download_in_another_code_page_is_not_passed_over(load, write):
    files = {"OLD.csv": write.yahoo({"2020-12-31": 10}), "memo.txt": "Заметки, черновик".encode("cp1251")}
    files["funda.csv"] = COMPUSTAT.replace("ACME", "Газпром").encode("cp1251")
    with pytest.raises(HurdleError, match=r"funda\.csv, row 2: the text is not UTF-8"):
        load(files)
    assert load(files | {"hurdle.yml": "encoding: cp1251"}).rows("companies", "name") == ["Газпром"]
    del files["funda.csv"]
    assert len(load(files).notes("file_ignored")) == 1


@pytest.mark.parametrize("name", ["funda.csv.gz", "wrds/funda.zip", "funda.parquet"])
def test_a_download_that_is_cut_short_is_not_passed_over(load, write, name):
    whole = {"gz": gzip.compress(COMPUSTAT.encode()), "zip": write.zip({"a.csv": COMPUSTAT}), "parquet": b"PAR1" * 20}
    with pytest.raises(HurdleError, match=f"{name} is damaged.* cut short"):
        load({"OLD.csv": write.yahoo({"2020-12-31": 10}), name: whole[name.rpartition(".")[2]][:-30]})


def test_damaged_files_give_a_result_or_a_clear_error(load, write):
    facts = write.facts(
        5,
        "Revenues USD 2020-01-01/2020-12-31 9 2021-02-20 10-K",
        "dei:EntityCommonStockSharesOutstanding shares 2021-02-10 100 2021-02-20 10-K",
        "dei:EntityPublicFloat USD 2021-03-16 900 2021-03-20 10-K",
    )
    files = simfin() | {
        "ACM.csv": write.yahoo({"2021-03-16": 10, "2021-03-17": 11}),
        "d.csv": "Price,Close,Close\nTicker,A,B\nDate,,\n2021-03-16,1,2\n",
        "crsp.csv": CRSP,
        "funda.csv": COMPUSTAT,
        "segments.txt": SEGMENTS,
        "ff.csv": ",Mkt-RF,RF\n202101,1.0,0.1\n202102,1.0,0.1\n",
        "fred.csv": "DATE,DGS20,DEXJPUS\n2021-03-01,2.2,100\n2021-04-01,2.2,100\n",
        "s.json": write.submissions(5, ["ACM"]),
        "f.json": facts,
        "facts.zip": write.zip({"CIK0000000005.json": facts}),
    }
    junk = [b"", b"\n", b",", b'"', b"\x00", b"\xff", b"-", b"0", b"1e999", b"null", b"[]", b"9" * 30]
    chance, errors = random.Random(3), 0
    for name in files:
        content = bytearray(files[name].encode() if isinstance(files[name], str) else files[name])
        start = chance.randrange(len(content) // 3, len(content))
        content[start : start + chance.choice([0, 1, 3, 500])] = chance.choice(junk)
        try:
            assert load({other: files[other] for other in ("ACM.csv", "s.json")} | {name: bytes(content)}).rows(
                "indices", "level"
            )
        except HurdleError as error:
            assert name in str(error)
            errors += 1
    assert 0 < errors < len(files)
