"""Which company or index each price history is of.

A file that does not say goes by its name, less words such as "Historical Data" or "daily". `aapl (1).csv` is a ticker,
`Apple Stock Price History.csv` the one company of that name, and `S&P 500 Historical Data.csv` or `SPY.csv` an index.
`HistoricalData_1749094856837.csv` is nothing, and must be renamed.
"""

import re
from collections import defaultdict
from itertools import chain
from typing import Any

from hurdle.inputs.sources import stem
from hurdle.inputs.vendors import symbols
from hurdle.inputs.vendors.quotes import KINDS
from hurdle.inputs.vendors.symbols import known_index, name_key, standard_ticker
from hurdle.inputs.vendors.workspace import Workspace

_FILLER = (
    r"historical ?(?:data|quotes|prices)?|history|stock|share|prices?|data|daily|weekly|monthly|quotes?|download|export"
    r"|table|yahoo|copy|max|1d|\d{1,2}y|\d{4}-\d\d-\d\d|\d{8,}|\(\d+\)"
)
_FILLER_AT_AN_END = re.compile(
    rf"^(?:(?:{_FILLER})(?:[ _]+|$))+|(?:[ _-]+(?:{_FILLER}|\d{{4}}(?<=_\d{{4}})))+$", re.IGNORECASE
)
_TICKER = re.compile(r"\^[A-Z0-9.-]+|[A-Z]{1,5}(-[A-Z]{1,2})?|[A-Z0-9&][A-Z0-9&-]{0,14}\.([A-Z]{1,2}|TWO)")


class _Directory:
    """The tickers, names and identifiers that the user's tables and the vendors' lists give."""

    def __init__(self, space: Workspace) -> None:
        own = space.rows("select company_id, ticker, name from own.companies order by all")
        own = own or space.rows("select distinct company_id, null, null from own.prices order by all")
        self.own_tickers = {company: standard_ticker(ticker or company) for company, ticker, _ in own}
        claims = defaultdict(list)
        for company, ticker in self.own_tickers.items():
            claims[ticker].append(company)
        self.own_ids = {standard_ticker(company): company for company, ticker, _ in own if not ticker}
        self.own_ids |= {ticker: companies[0] for ticker, companies in claims.items() if len(companies) == 1}
        self.tickers_named = defaultdict(set)
        named = [(self.own_tickers[company], name) for company, _, name in own]
        for ticker, name in named + space.rows("select distinct ticker, name from profiles"):
            if name and ticker and symbols.is_common_stock(ticker):
                self.tickers_named[name_key(name)].add(ticker)
        self.index_ids = {
            index.index_id if (index := known_index(name)) else name.upper(): name
            for (name,) in space.rows(
                "select market_index from own.companies where market_index is not null "
                "union select index_id from own.indices order by all"
            )
        }

    def symbol_in(self, file_name: str) -> str | None:
        name = _FILLER_AT_AN_END.sub("", file_name).strip() or self._filler_as_ticker(file_name)
        if known_index(name):
            return name
        ticker = standard_ticker(name)
        # Ford is a name, and FORD another company's ticker.
        is_ticker = name in (name.upper(), name.lower()) and (_TICKER.fullmatch(ticker) or ticker in self.own_ids)
        if is_ticker and name.isupper():
            return ticker
        if named := self.tickers_named.get(name_key(name)):
            return next(iter(named)) if len(named) == 1 else None
        return ticker if is_ticker else None

    def _filler_as_ticker(self, file_name: str) -> str:
        """MAX and DATA are tickers, if they are in capitals or are known as such."""
        words = re.findall(r"\b[A-Za-z]+\b", file_name.replace("_", " "))
        known = {*self.own_ids, *chain(*self.tickers_named.values())}
        tickers = {word.upper() for word in words if word.upper() in known}
        tickers = tickers or {word for word in words if re.fullmatch("[A-Z]{1,4}", word)}
        return tickers.pop() if len(tickers) == 1 else ""


def name_histories(space: Workspace) -> None:
    directory = _Directory(space)
    sources = {download.source.label: download.source for download in space.downloads(*KINDS)}
    histories = []
    for series, written, kind, basis, label, is_dated_early in space.rows("from history_facts order by all"):
        path = sources[label].inner_path if label in sources else label
        target = None if is_dated_early else _exchange_rate(written, path) or _target(directory, written, kind, path)
        if target:
            histories.append({"series": series, "written": written, "basis": basis, "_file": label, **target})
        elif is_dated_early:
            detail = (
                "It was not used: its weekly or monthly closes are dated by each period's start. "
                "Download daily prices. If each is in truth the close of its date, map it to prices in hurdle.yml."
            )
            space.note("prices", label, None, "not_daily_prices", "excluded", detail)
        else:
            detail = (
                "It was not used: neither its content nor its name says which company or market index it is of. "
                "Rename it after the ticker, such as AAPL.csv, or if it is an index put it in a folder called indices."
            )
            space.note("prices", label, None, "unnamed_prices", "excluded", detail)
    tickers = {history["id"]: history.pop("ticker") for history in histories if history["target"] == "prices"}
    space.insert("histories", histories)
    tickers |= directory.own_tickers
    space.insert("listings", ({"ticker": ticker, "company_id": company} for company, ticker in tickers.items()))
    space.run("crsp_classes")
    space.run("prices")


def _exchange_rate(written: str, path: str) -> dict[str, Any] | None:
    """Yahoo's EURUSD=X is dollars for a euro, and JPY=X is USDJPY=X."""
    pair = re.fullmatch(
        r"([A-Z]{3})?([A-Z]{3})(?:=|_|%3D)X", (written or _FILLER_AT_AN_END.sub("", stem(path))).upper()
    )
    return {"target": "fx_rates", "id": f"{pair[1] or 'USD'}{pair[2]}"} if pair else None


def _target(directory: _Directory, written: str, kind: str, path: str) -> dict[str, Any] | None:
    name, folders = stem(path), path.lower().split("/")[:-1]
    is_index = bool({"index", "indices", "indexes"} & {*folders})
    if folders[:1] == ["indices"] and not written:
        return {"target": "indices", "id": name}
    if name in directory.own_tickers and not written:
        ticker = directory.own_tickers[name]
        currency = symbols.suffix_currency(standard_ticker(name)) or symbols.suffix_currency(ticker)
        return {"target": "prices", "id": name, "ticker": ticker, "currency": currency}
    is_security = bool(written) and kind != "fred"
    if kind == "stooq":
        written = written or ".".join(filter(None, _stooq_parts(name)))
        is_security = "." in written
        symbol: str | None = symbols.stooq_ticker(written)
    else:
        symbol = written or directory.symbol_in(name) or (name if is_index else None)
    if not symbol or symbol.upper() in symbols.NOT_MARKETS or "=" in symbol:
        return None
    ticker = standard_ticker(symbol)
    index = known_index(symbol) or known_index(ticker)
    # DAX names an index, but as a listed security's ticker it is a fund's. The user's own companies stay companies.
    is_company = ticker in directory.own_ids or (is_security and index is not None and index.index_id != ticker)
    if is_index or ticker.startswith("^") or (index and not is_company):
        index_id = index.index_id if index else symbol
        return {"target": "indices", "id": directory.index_ids.get(index_id.upper(), index_id)}
    return {
        "target": "prices",
        "id": directory.own_ids.get(ticker, ticker),
        "ticker": ticker,
        "currency": symbols.price_currency(ticker),
    }


def _stooq_parts(name: str) -> tuple[str | None, ...]:
    match = symbols.STOOQ_FILE.fullmatch(name)
    return match.groups() if match else (name,)


def standardise_tickers(space: Workspace, *columns: tuple[str, str]) -> None:
    """Fill `spellings` for the given tables' columns."""
    query = " union ".join(
        f"select distinct {column} from {table} where {column} is not null" for table, column in columns
    )
    space.insert(
        "spellings", ({"written": written, "ticker": standard_ticker(written)} for (written,) in space.rows(query))
    )
