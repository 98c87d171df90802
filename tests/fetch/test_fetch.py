"""`hurdle init` and `hurdle fetch`, against a server on this machine and a stand-in for yfinance."""

import io
import json
import sys
import threading
import time
import zipfile
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pandas as pd
import pyarrow.parquet as pq
import pytest
from click.testing import CliRunner

import hurdle.fetch
from hurdle.cli import main
from hurdle.fetch import Services, client
from hurdle.inputs import load_inputs
from hurdle.inputs.declaration import input_tables

CONTACT = "Test test@example.com"
TICKERS, FRED = "/files/company_tickers.json", "/graph/fredgraph.csv?id=DGS20"
FRENCH, BULK = "/F-F_Research_Data_5_Factors_2x3_CSV.zip", "/Archives/edgar/daily-index"
FILERS = {1: (["AAA", "AAA-PB"], "3674"), 2: (["BBB-B"], "3571"), 3: (["CCC"], "2840"), 4: (["FUND"], "")}


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def facts_path(cik):
    return f"/api/xbrl/companyfacts/CIK{cik:010}.json"


def small_files():
    year = {"start": "2020-01-01", "end": "2020-12-31", "filed": "2021-02-20", "form": "10-K"}
    submissions, facts = {}, {}
    for cik, (tickers, sic) in FILERS.items():
        name, sales = f"CIK{cik:010}.json", {"Revenues": {"units": {"USD": [year | {"val": cik}]}}}
        submissions[name] = json.dumps({"cik": cik, "name": "Acme", "sic": sic, "tickers": tickers})
        facts[name] = json.dumps({"cik": cik, "entityName": "Acme", "facts": {"us-gaap": sales}})
    listed = [{"cik_str": cik, "ticker": t, "title": "Acme"} for cik, (tickers, _) in FILERS.items() for t in tickers]
    return {
        TICKERS: json.dumps(dict(enumerate(listed))).encode(),
        FRED: b"observation_date,DGS20\n2021-03-16,2.25\n",
        FRENCH: zipped({"factors.csv": ",Mkt-RF,RF\n202101,1.0,0.1\n"}),
        f"{BULK}/bulkdata/submissions.zip": zipped(submissions | {"padding.txt": "x" * 300_000}),
        f"{BULK}/xbrl/companyfacts.zip": zipped(facts),
        **{f"/submissions/{name}": text.encode() for name, text in submissions.items()},
        **{f"/api/xbrl/companyfacts/{name}": text.encode() for name, text in facts.items()},
    }


class Handler(BaseHTTPRequestHandler):
    """A path's faults are served first, one a request: a status, a wrong body, or "cut" for half of the body."""

    def do_GET(self):
        site = self.server
        site.log.append(SimpleNamespace(path=self.path, headers=self.headers, at=time.monotonic()))
        fault = site.faults[self.path].pop(0) if site.faults.get(self.path) else None
        body = fault if isinstance(fault, bytes) else site.files.get(self.path, b"")
        status = fault if isinstance(fault, int) else 200 if self.path in site.files else 404
        headers = {"ETag": f'"{hash(body)}"', "Retry-After": "7" if status == 429 else ""}
        if status == 200 and self.headers["If-Range"] == headers["ETag"]:
            start = int(self.headers["Range"].removeprefix("bytes=").rstrip("-"))
            headers["Content-Range"] = f"bytes {start}-{len(body) - 1}/{len(body)}"
            status, body = 206, body[start:]
        self.send_response(status)
        for name, value in (headers | {"Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body[: len(body) // 2] if fault == "cut" else body)

    def log_message(self, *_):
        pass


@pytest.fixture
def site(tmp_path, monkeypatch):
    server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    url = f"http://127.0.0.1:{server.server_port}"
    server.files, server.faults, server.log, server.folder = small_files(), {}, [], tmp_path / "data"
    server.services = Services(url, url, url, url, sec_interval=0, other_interval=0, retry_waits=(0, 0))
    monkeypatch.setattr(hurdle.fetch, "Services", lambda: server.services)
    monkeypatch.setenv("no_proxy", "127.0.0.1")

    def history(ticker, **options):
        assert options["auto_adjust"] is False
        if server.faults.get(ticker):
            raise server.faults[ticker].pop(0)
        days = pd.date_range("2021-03-16", periods=0 if ticker == "GONE" else 2, tz="America/New_York", name="Date")
        prices = dict.fromkeys(["Open", "High", "Low", "Close", "Adj Close", "Volume"], 10.0)
        return pd.DataFrame(prices | {"Dividends": 0.0, "Stock Splits": 0.0}, days)

    stand_in = SimpleNamespace(Ticker=lambda ticker: SimpleNamespace(history=lambda **o: history(ticker, **o)))
    monkeypatch.setitem(sys.modules, "yfinance", stand_in)
    yield server
    server.shutdown()
    server.server_close()


def fetch(site, *arguments, contact=CONTACT):
    site.log.clear()
    command = ["fetch", "--data", str(site.folder), "--contact", contact, *arguments]
    return CliRunner().invoke(main, command, catch_exceptions=False)


def saved(site, pattern):
    return sorted(path.relative_to(site.folder).as_posix() for path in site.folder.glob(pattern))


def loaded(site, table, column):
    tables = load_inputs(site.folder, site.folder.parent / "cache").tables
    return sorted(pq.read_table(tables[table])[column].to_pylist())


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
    to_sec = [request for request in site.log if request.path not in (FRED, FRENCH)]
    assert [request for request in site.log if CONTACT in request.headers["User-Agent"]] == to_sec
    assert to_sec[-1].at - started > (len(to_sec) - 1) / 10


def test_by_sic_code(site):
    assert fetch(site, "--sic", "36", "--sic", "2840").exit_code == 0
    assert saved(site, "yahoo/*") == ["yahoo/AAA.csv", "yahoo/CCC.csv", "yahoo/^SP500TR.csv"]
    assert saved(site, "sec/*.zip") == []
    assert "no company with a ticker under SIC 99" in fetch(site, "--sic", "99").output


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
        "AAA": [OSError()],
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
    assert [request.path for request in site.log] == [facts_path(1)]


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


def test_a_refusal_ends_the_requests_to_that_service(site):
    site.faults = {"/submissions/CIK0000000001.json": [403]}
    assert "Check --contact" in fetch(site, "AAA", "CCC").output
    assert sum("CIK" in request.path for request in site.log) == 1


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
