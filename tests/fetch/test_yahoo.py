"""`hurdle fetch` through the real yfinance."""

import json

import pytest
import requests

from tests.fetch.site import TICKERS, fetch, loaded, saved

BUSY = json.dumps({"chart": {"result": None, "error": {"code": "Internal Server Error", "description": "Busy"}}})
OUTAGES = {
    "the connection failed (ReadTimeout)": requests.ReadTimeout(),
    "it answered 403": (403, "<html>Forbidden</html>"),
    "it answered 404": (404, "<html>No such page</html>"),
    "it answered 429": (429, "Too Many Requests"),
    "it answered 503": (503, BUSY),
    "the reply is empty, cut short or not Yahoo's data": (200, "<html>Will be right back</html>"),
}


@pytest.mark.parametrize("reason", OUTAGES)
def test_an_outage_fails_with_its_reason_and_the_next_run_resumes(site, yahoo, reason, caplog):
    yahoo.faults = {("chart", "AAA"): [OUTAGES[reason]] * 99}
    result = fetch(site, "AAA")
    assert result.exit_code == 1
    assert f"yahoo/AAA.csv: {reason}" in result.output
    assert "delisted" not in result.output + caplog.text
    assert yahoo.log.count(("chart", "AAA")) >= 3
    assert saved(site, "yahoo/AAA*") == []
    yahoo.faults = {}
    assert fetch(site, "AAA").exit_code == 0
    assert saved(site, "yahoo/AAA*") == ["yahoo/AAA.csv"]


def test_a_passing_outage_is_not_answered_from_the_cache(site, yahoo):
    # After a bad status yfinance asks once more by itself.
    yahoo.faults = {("chart", "AAA"): [(503, BUSY)] * 4}
    assert fetch(site, "AAA").exit_code == 0
    assert saved(site, "yahoo/AAA*") == ["yahoo/AAA.csv"]


def test_an_unknown_symbol_is_no_failure_and_nothing_more_is_asked_of_it(site, yahoo):
    result = fetch(site, "GONE.T", contact="")
    assert result.exit_code == 0
    assert "yahoo/GONE.T.csv: Yahoo does not know this symbol" in result.output
    assert ("timeseries", "GONE.T") not in yahoo.log


@pytest.mark.parametrize(("subject", "file"), [("timeseries", "income_stmt.csv"), ("quoteSummary", "info.json")])
def test_an_outage_is_not_taken_for_a_company_without_statements(site, yahoo, subject, file):
    yahoo.faults = {(subject, "7203.T"): [(503, "")] * 999}
    result = fetch(site, "7203.T")
    assert result.exit_code == 1
    assert f"7203.T_{file}: it answered 503" in result.output
    assert saved(site, f"yahoo/*{file}") == []


def test_a_name_that_windows_reserves_is_avoided_and_read_back(site):
    site.files[TICKERS] = site.files[TICKERS].replace(b"CCC", b"CON")
    assert fetch(site, "CON").exit_code == 0
    assert saved(site, "yahoo/*CON*") == ["yahoo/_CON.csv"]
    assert loaded(site, "companies", "company_id") == ["CON"]


def test_companies_abroad_need_no_contact_and_get_their_markets(site):
    assert fetch(site, "sap.de", "7203.T", contact="").exit_code == 0
    endings = [".csv", "_info.json"]
    endings += [f"_{q}{name}.csv" for q in ("", "quarterly_") for name in ("income_stmt", "balance_sheet", "cashflow")]
    assert {path.name for path in site.folder.glob("yahoo/*")} == {
        *(ticker + ending for ticker in ("SAP.DE", "7203.T") for ending in endings),
        *("^GDAXI.csv", "^N225.csv", "EURUSD=X.csv", "USDJPY=X.csv"),
    }
    assert saved(site, "french/*") == ["french/Europe_5_Factors_CSV.zip", "french/Japan_5_Factors_CSV.zip"]
    assert [len(saved(site, f"{service}/*")) for service in ("ecb", "bundesbank", "sec", "fred")] == [1, 6, 0, 0]
    assert TICKERS not in [request.path for request in site.log]


def test_an_sec_filers_statement_currency_gets_its_rate(site):
    path = "/api/xbrl/companyfacts/CIK0000000001.json"
    site.files[path] = site.files[path].replace(b"Revenues", b"Assets").replace(b"USD", b"JPY")
    fetch(site, "AAA")
    assert saved(site, "yahoo/*") == ["yahoo/AAA.csv", "yahoo/USDJPY=X.csv", "yahoo/^SP500TR.csv"]


def test_what_is_fetched_from_yahoo_loads(site):
    assert fetch(site, "CON.DE", "7203.T", "ULVR.L", "AAA", "NOSEC").exit_code == 0
    assert loaded(site, "companies", "company_id", "currency", "market_index") == [
        ("7203.T", "JPY", "^N225"),
        ("AAA", "USD", "^SP500TR"),
        ("CON.DE", "EUR", "^GDAXI"),
        ("NOSEC", "USD", "^SP500TR"),
        ("ULVR.L", "GBX", "^FTSE"),
    ]
    assert set(loaded(site, "fx_rates", "currency", "usd_per_unit")) == {("EUR", 1.25), ("GBP", 1.5), ("JPY", 0.01)}
    currencies = {"7203.T": "JPY", "CON.DE": "EUR", "NOSEC": "USD", "ULVR.L": "EUR"}
    statements = loaded(site, "fundamentals", "company_id", "currency", "months", "sales", "capex", "long_term_debt")
    assert {row for row in statements if row[0] != "AAA"} == {
        (company, currency, months, sales, capex, 2000)
        for company, currency in currencies.items()
        for months, sales, capex in [(12, 4000, 600), (3, 1000, 150)]
    }
    assert set(loaded(site, "shares", "company_id", "shares_outstanding")) == {(company, 500) for company in currencies}
    assert loaded(site, "yield_curves", "currency", "tau1", "tau2") == [("EUR", 2.5, 9)]
    assert "file_ignored" not in loaded(site, "input_notes", "rule")
