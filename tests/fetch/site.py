"""The SEC, FRED, French, the ECB and the Bundesbank as one server on this machine, and the command run against it."""

import io
import json
import time
import zipfile
from http.server import BaseHTTPRequestHandler
from operator import itemgetter
from types import SimpleNamespace

import pyarrow.parquet as pq
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.inputs import load_inputs

CONTACT = "Test test@example.com"
TICKERS, FRED = "/files/company_tickers.json", "/graph/fredgraph.csv?id=DGS20"
FRENCH, BULK = "/F-F_Research_Data_5_Factors_2x3_CSV.zip", "/Archives/edgar/daily-index"
SVENSSON = {"B0": "1,5", "B1": "-2,0", "B2": "0,5", "B3": "-1,0", "T1": "2,5", "T2": "9,0"}
FILERS = {1: (["AAA", "AAA-PB"], "3674"), 2: (["BBB-B"], "3571"), 3: (["CCC"], "2840"), 4: (["FUND"], "")}


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def facts_path(cik):
    return f"/api/xbrl/companyfacts/CIK{cik:010}.json"


def svensson_file(parameter):
    key = f"D.I.ZST.{parameter}.EUR.S1311.B.A604._Z.R.A.A._Z._Z.A"
    text = f'\ufeff"";BBSIS.{key};BBSIS.{key}_FLAGS\nDezimalstellen;5;\n2021-03-16;{SVENSSON[parameter]};\n'
    return f"/rest/download/BBSIS/{key}?format=csv&lang=de", text.encode()


def small_files():
    year = {"start": "2020-01-01", "end": "2020-12-31", "filed": "2021-02-20", "form": "10-K"}
    submissions, facts = {}, {}
    for cik, (tickers, sic) in FILERS.items():
        name, sales = f"CIK{cik:010}.json", {"Revenues": {"units": {"USD": [year | {"val": cik}]}}}
        submissions[name] = json.dumps({"cik": cik, "name": "Acme", "sic": sic, "tickers": tickers})
        facts[name] = json.dumps({"cik": cik, "entityName": "Acme", "facts": {"us-gaap": sales}})
    listed = [{"cik_str": cik, "ticker": t, "title": "Acme"} for cik, (tickers, _) in FILERS.items() for t in tickers]
    regional = "This file was created using the 202102 Bloomberg database.\n\n,Mkt-RF,RF\n202101,2.0,0.1\n"
    return {
        **{
            f"/{region}_5_Factors_CSV.zip": zipped({f"{region}_5_Factors.csv": regional})
            for region in ("Europe", "Japan")
        },
        "/stats/eurofxref/eurofxref-hist.zip": zipped(
            {"eurofxref-hist.csv": "Date,USD,JPY,\n2021-03-17,1.25,125,\n2021-03-16,1.25,125,\n"}
        ),
        **dict(map(svensson_file, SVENSSON)),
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


def fetch(site, *arguments, contact=CONTACT):
    site.log.clear()
    command = ["fetch", "--data", str(site.folder), "--contact", contact, *arguments]
    return CliRunner().invoke(main, command, catch_exceptions=False)


def saved(site, pattern):
    return sorted(path.relative_to(site.folder).as_posix() for path in site.folder.glob(pattern))


def loaded(site, table, *columns):
    """Sorted rows. One column gives plain values."""
    rows = pq.read_table(load_inputs(site.folder, site.folder.parent / "cache").tables[table]).to_pylist()
    return sorted(map(itemgetter(*columns), rows))
