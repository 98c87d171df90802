"""`hurdle init` and `hurdle fetch`, against a server on this machine."""

import json
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest
import requests
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.fetch import Services, client
from hurdle.fetch.filers import has_public_equity
from hurdle.inputs.declaration import input_tables
from hurdle.inputs.vendors.symbols import common_ticker
from tests import public_files
from tests.fetch.site import BULK, CONTACT, FRED, FRENCH, TICKERS, facts_path, fetch, loaded, saved, zipped


def test_init_writes_every_table_and_overwrites_nothing(tmp_path):
    (tmp_path / "companies.csv").write_text("mine")
    (tmp_path / "prices").mkdir()
    assert CliRunner().invoke(main, ["init", str(tmp_path)]).exit_code == 0
    assert {path.stem for path in tmp_path.iterdir()} == {*input_tables(), "README"}
    assert (tmp_path / "companies.csv").read_text() == "mine"
    assert not (tmp_path / "prices.csv").exists()
    assert (tmp_path / "indices.csv").read_text() == "index_id,date,level,currency\n"


def test_what_is_fetched_loads_beside_empty_templates(site):
    CliRunner().invoke(main, ["init", str(site.folder)])
    result = fetch(site, "aaa,BBB.B", "GONE")
    assert result.exit_code == 0
    assert "GONE: not in the SEC's list" in result.output
    assert "3 of 3 companies" in result.output
    assert loaded(site, "fundamentals", "company_id") == ["AAA", "BBB-B"]
    assert loaded(site, "assumptions", "value") == [0.0225]
    assert loaded(site, "factors", "rf") == [0.001]
    assert loaded(site, "input_notes", "detail") == []


def test_the_sec_alone_gets_the_contact_and_under_ten_requests_a_second(site):
    site.services = replace(site.services, sec_interval=Services().sec_interval)
    started = time.monotonic()
    fetch(site, "AAA")
    to_sec = [request for request in site.log if request.path == TICKERS or "CIK" in request.path]
    assert [request for request in site.log if CONTACT in request.headers["User-Agent"]] == to_sec
    assert to_sec[-1].at - started > (len(to_sec) - 1) / 10


def test_by_sic_code(site):
    assert fetch(site, "--sic", "36", "--sic", "2840").exit_code == 0
    assert saved(site, "yahoo/*") == ["yahoo/AAA.csv", "yahoo/CCC.csv", "yahoo/^SP500TR.csv"]
    assert saved(site, "sec/*.zip") == []
    assert "no company with a ticker under SIC 99" in fetch(site, "--sic", "99").output


@pytest.mark.parametrize(
    ("tickers", "common"),
    [
        ("ATLCP ATLC ATLCL ATLCZ", "ATLC"),
        ("ENTXW ENTX", "ENTX"),
        ("GOOGL GOOG", "GOOGL"),
        ("CMCSA CCZ", "CMCSA"),
        ("CNTHP CNLPL CNTHO", None),
        ("SCE-PG SCE-PL", None),
    ],
)
def test_a_filers_common_stock_is_told_by_its_ticker(tickers, common):
    assert common_ticker(tickers.split()) == common


def filer(category, *filings):
    """With annual reports in 2020 and 2021. A filing is a year and a form."""
    filings = ["2021 10-K", "2020 10-K", *filings]
    recent = {"filingDate": [f"{each[:4]}-03-01" for each in filings], "form": [each[5:] for each in filings]}
    return {"name": "Power", "sic": "4911", "category": category, "filings": {"recent": recent}}


@pytest.mark.parametrize(
    ("submissions", "expected"),
    [
        pytest.param(filer("Non-accelerated filer", "2021 DEF 14A"), True, id="holds meetings"),
        pytest.param(filer("Large accelerated filer", "2021 4"), True, id="partnership"),
        pytest.param(filer("Non-accelerated filer<br>Smaller reporting company"), True, id="royalty trust"),
        pytest.param({"filings": {"recent": {"filingDate": ["2021-03-01"], "form": ["20-F"]}}}, True, id="foreign"),
        pytest.param(filer("Non-accelerated filer", "2021 4"), False, id="subsidiary"),
        pytest.param(filer("Large accelerated filer"), False, id="subsidiary under its parent's cover page"),
        pytest.param(filer("", "2015 DEF 14A", "2015 4"), False, id="taken over"),
    ],
)
def test_public_equity_is_told_by_the_filings(submissions, expected):
    assert has_public_equity(submissions) is expected


def test_bonds_and_preferred_shares_are_left_out_of_an_industry(site):
    listed = [{"cik_str": cik, "ticker": ticker} for cik, ticker in [(1, "POWRP"), (1, "POWR"), (2, "BND")]]
    filers = {1: filer("Accelerated filer", "2021 DEF 14A"), 2: filer("Non-accelerated filer")}
    members = {f"CIK{cik:010}.json": json.dumps(each) for cik, each in filers.items()}
    site.files |= {
        TICKERS: json.dumps(dict(enumerate(listed))).encode(),
        f"{BULK}/bulkdata/submissions.zip": zipped(members),
    }
    site.files |= {f"/submissions/{name}": text.encode() for name, text in members.items()}
    assert "no common stock: BND." in fetch(site, "--sic", "4911").output
    assert saved(site, "yahoo/*") == ["yahoo/POWR.csv", "yahoo/^SP500TR.csv"]
    assert "BND may be a bond" in fetch(site, "BND").output


def test_the_whole_market_comes_from_the_bulk_archives(site):
    assert fetch(site, "--all").exit_code == 0
    assert not any("CIK" in request.path for request in site.log)
    assert loaded(site, "fundamentals", "company_id") == ["AAA", "BBB-B", "CCC"]


def test_passing_faults_are_retried_after_the_wait_that_is_asked_for(site, monkeypatch):
    waits = []
    monkeypatch.setattr(client, "time", SimpleNamespace(sleep=waits.append, monotonic=time.monotonic))
    site.faults = {
        FRED: [b"", b"<html>Busy</html>"],
        FRENCH: [429, b"PK"],
        facts_path(1): [503, "cut"],
    }
    assert fetch(site, "AAA").exit_code == 0
    assert (site.folder / "fred/DGS20.csv").read_bytes() == site.files[FRED]
    assert (site.folder / "sec/companyfacts/CIK0000000001.json").read_bytes() == site.files[facts_path(1)]
    assert max(waits) == 7


def test_a_failure_leaves_no_file_and_the_next_run_asks_only_for_it(site):
    site.faults = {facts_path(1): [b'{"facts": {"us', b"", 500], facts_path(3): [b"{}"]}
    result = fetch(site, "AAA", "BBB-B", "CCC")
    assert result.exit_code == 1
    assert "CIK0000000001.json: it answered 500" in result.output
    assert saved(site, "sec/companyfacts/*") == ["sec/companyfacts/CIK0000000002.json"]
    assert fetch(site, "AAA", "BBB-B").exit_code == 0
    assert [request.path for request in site.log if request.path in site.files] == [facts_path(1)]


@pytest.mark.parametrize("has_changed", [False, True])
def test_a_broken_download_goes_on_where_it_stopped_unless_the_file_changed(site, has_changed):
    path = f"{BULK}/bulkdata/submissions.zip"
    site.services, site.faults = replace(site.services, retry_waits=()), {path: ["cut"]}
    assert fetch(site, "--all").exit_code == 1
    assert saved(site, "sec/*.zip") == []
    site.files[path] = site.files[path] + b"\0" * has_changed
    assert fetch(site, "--all").exit_code == 0
    assert site.log[0].headers["Range"] != "bytes=0-"
    assert site.log[0].headers["Range"].startswith("bytes=")
    assert (site.folder / "sec/submissions.zip").read_bytes() == site.files[path]


def test_a_failed_refresh_keeps_the_old_file_and_is_resumed(site):
    fetch(site, "AAA")
    old, site.files[FRED] = site.files[FRED], site.files[FRED] + b"2021-03-17,2.3\n"
    site.services, site.faults = replace(site.services, sec_interval=0.02), {FRED: [500] * 3}
    assert fetch(site, "AAA", "--refresh").exit_code == 1
    assert (site.folder / "fred/DGS20.csv").read_bytes() == old
    assert fetch(site, "AAA", "--refresh").exit_code == 0
    assert facts_path(1) not in [request.path for request in site.log]
    assert (site.folder / "fred/DGS20.csv").read_bytes() == site.files[FRED]


@pytest.mark.parametrize("status", [403, 429])
def test_a_refusal_ends_the_requests_to_the_sec(site, status):
    site.faults = {"/submissions/CIK0000000001.json": [status]}
    result = fetch(site, "AAA", "CCC")
    assert result.exit_code == 1
    assert "wait ten minutes" in result.output
    assert sum("CIK" in request.path for request in site.log) == 1
    assert saved(site, "yahoo/*_*") == []


def test_fred_gets_the_default_agent_and_a_failure_gives_its_address(site):
    site.faults = {FRED: [503] * 3}
    assert f"by hand, open {site.services.fred}{FRED}" in fetch(site, "AAA", "--no-prices").output
    agents = {request.headers["User-Agent"] for request in site.log if request.path == FRED}
    assert agents == {requests.utils.default_user_agent()}


def test_the_files_behind_the_estimates_load_and_their_failure_does_not_fail_the_run(site):
    tax = "/intermediate_outputs/rates_final.csv"
    site.files |= {
        "/graph/fredgraph.csv?id=GS20": b"observation_date,GS20\n2021-01-01,1.5\n2021-02-01,2\n",
        "/Portfolios_Formed_on_ME_CSV.zip": zipped({"sizes.csv": public_files.sizes({"202101": [1] * 10})}),
        "/histimpl.xls": public_files.implied_premia({2020: 0.047}),
        "/ctryprem.xlsx": b"<html>Moved</html>",
        tax: public_files.TAX_RATES.encode(),
    }
    site.faults = {tax: [site.files[tax][:-9]], "/histimpl.xls": [site.files["/histimpl.xls"][:-99]]}
    result = fetch(site, "AAA", "--no-prices")
    assert result.exit_code == 0
    assert "ctryprem.xlsx: the reply is not a whole workbook" in result.output
    assert (site.folder / "tax_foundation/rates_final.csv").read_bytes() == site.files[tax]
    fetch(site, "AAA")
    assert set(loaded(site, "public_rates", "name")) == {"implied_premium", "marginal_tax_rate"}
    assert set(loaded(site, "market_history", "series")) >= {"market", "bills", "bond_yield", "decile_10"}


def test_nothing_is_asked_for_until_the_command_is_sound(site, monkeypatch):
    assert "--contact" in fetch(site, "AAA", contact="").output
    assert "is not a ticker" in fetch(site, "../AAA").output
    assert "--all" in fetch(site).output
    monkeypatch.setitem(sys.modules, "yfinance", None)
    assert "pip install yfinance" in fetch(site, "AAA").output
    assert not site.folder.exists()
    assert fetch(site, "AAA", "--no-prices").exit_code == 0


def test_the_real_samples_arrive_unchanged(site, shared_data):
    samples, name = shared_data / "vendor_files", "CIK0000320193.json"
    served = {
        TICKERS: ("sec/company_tickers.json",) * 2,
        f"/submissions/{name}": (f"sec/submissions/{name}",) * 2,
        facts_path(320193): (f"sec/companyfacts/{name}",) * 2,
        FRED: ("fred/new_header/DGS20.csv", "fred/DGS20.csv"),
        FRENCH: ("ken_french/daily/F-F_Research_Data_5_Factors_2x3_daily_CSV.zip", f"french{FRENCH}"),
    }
    site.files = {path: (samples / sample).read_bytes() for path, (sample, _) in served.items()}
    assert fetch(site, "AAPL").exit_code == 0
    assert {path: (site.folder / file).read_bytes() for path, (_, file) in served.items()} == site.files
