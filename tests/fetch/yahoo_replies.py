"""Yahoo's replies, in the layouts that yfinance parses."""

import json
from datetime import UTC, datetime
from urllib.parse import parse_qs, unquote, urlsplit

import requests
from requests.adapters import BaseAdapter

UNKNOWN = "GONE"
# The currencies of the price and of the statements. Any other symbol is in dollars.
CURRENCIES = {"SAP.DE": ("EUR", "EUR"), "CON.DE": ("EUR", "EUR"), "7203.T": ("JPY", "JPY"), "ULVR.L": ("GBp", "EUR")}
CLOSES = {"EURUSD=X": 1.25, "USDJPY=X": 100, "GBPUSD=X": 1.5}
PERIOD_ENDS = {"annual": ["2019-12-31", "2020-12-31"], "quarterly": ["2020-09-30", "2020-12-31"]}
YEARS_FLOWS = {
    "TotalRevenue": 4000,
    "OperatingIncome": 800,
    "NetIncome": 400,
    "CapitalExpenditure": -600,
    "DepreciationAndAmortization": 200,
    "OperatingCashFlow": 600,
}
BALANCES = {"TotalAssets": 9000, "LongTermDebt": 2000, "StockholdersEquity": 5000, "OrdinarySharesNumber": 500}


def seconds(day):
    return int(datetime.fromisoformat(day).replace(tzinfo=UTC).timestamp())


def chart(symbol, _):
    closes = [CLOSES.get(symbol, 10.0)] * 2
    meta = {"currency": CURRENCIES.get(symbol, ["USD"])[0], "instrumentType": "EQUITY", "exchangeTimezoneName": "UTC"}
    bars = dict.fromkeys(("open", "high", "low", "close"), closes) | {"volume": [5, 5]}
    days = [seconds("2021-03-16T14:30"), seconds("2021-03-17T14:30")]
    return [{"meta": meta, "timestamp": days, "indicators": {"quote": [bars], "adjclose": [{"adjclose": closes}]}}]


def timeseries(_, query):
    rows = []
    for name in query["type"][0].split(","):
        rows.append({"meta": {"type": [name]}})
        period = "annual" if name.startswith("annual") else "quarterly"
        item = name.removeprefix(period)
        if value := BALANCES.get(item) or YEARS_FLOWS.get(item, 0) / (1 if period == "annual" else 4):
            rows[-1]["timestamp"] = [seconds(day) for day in PERIOD_ENDS[period]]
            rows[-1][name] = [{"asOfDate": day, "reportedValue": {"raw": value}} for day in PERIOD_ENDS[period]]
    return rows


def summary(symbol, _):
    price, statements = CURRENCIES.get(symbol, ("USD", "USD"))
    return [
        {
            "assetProfile": {"sector": "Technology", "industry": "Software"},
            "quoteType": {"quoteType": "EQUITY", "longName": f"Maker of {symbol}"},
            "summaryDetail": {"currency": price},
            "financialData": {"financialCurrency": statements},
        }
    ]


SUBJECTS = {"chart": chart, "timeseries": timeseries, "quoteSummary": summary, "quoteResponse": lambda *_: []}


class Yahoo(BaseAdapter):
    """`faults[subject, symbol]` are served first, one a request: an exception, or a status and a body."""

    def __init__(self):
        super().__init__()
        self.faults, self.log = {}, []

    def send(self, request, **_):
        reply = requests.Response()
        reply.status_code, text = self._answer(urlsplit(request.url))
        reply.url, reply.request, reply.encoding, reply._content = request.url, request, "utf-8", text.encode()
        return reply

    def _answer(self, url):
        query = parse_qs(url.query)
        *_, subject, symbol = unquote(f"/{url.path}").split("/")
        if symbol == "quote":
            subject, symbol = "quoteResponse", query["symbols"][0]
        if subject not in SUBJECTS:
            return 200, "crumb"
        self.log.append((subject, symbol))
        if self.faults.get((subject, symbol)):
            fault = self.faults[subject, symbol].pop(0)
            if isinstance(fault, Exception):
                raise fault
            return fault
        if symbol.startswith(UNKNOWN) and subject != "quoteResponse":
            error = {"code": "Not Found", "description": "No data found, symbol may be delisted"}
            return 404, json.dumps({subject: {"result": None, "error": error}})
        return 200, json.dumps({subject: {"result": SUBJECTS[subject](symbol, query), "error": None}})
