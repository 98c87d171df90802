"""One spelling for each ticker, index and company name, whichever vendor wrote it."""

import re
from dataclasses import dataclass
from typing import Literal

from hurdle.inputs.vendors.exchanges import EXCHANGES, exchange_of, major_currency


@dataclass(frozen=True)
class Index:
    index_id: str
    kind: Literal["total_return", "fund", "price", "unknown"]
    currency: str | None
    spellings: tuple[str, ...] = ()


# In order of preference as a market index, within each kind.
_NAMED_INDICES = (
    Index("^SP500TR", "total_return", "USD", ("SP500TR", "^SPXTR", "SPXTR", "S&P 500 TR", "S&P 500 Total Return")),
    Index("CRSP_VW", "total_return", "USD"),
    Index("^RUATR", "total_return", "USD"),
    Index("^RUITR", "total_return", "USD"),
    Index("^GDAXI", "total_return", "EUR", ("GDAXI", "^DAX", "DAX")),
    Index("^WIG", "total_return", "PLN", ("WIG",)),
    Index("^BVSP", "total_return", "BRL"),
    Index("^NZ50", "total_return", "NZD"),
    Index("OSEBX.OL", "total_return", "NOK"),
    Index("^BUX.BD", "total_return", "HUF"),
    Index("^TA125.TA", "total_return", "ILS"),
    Index("^IPSA", "total_return", "CLP"),
    *(Index(fund, "fund", "USD") for fund in ("SPY", "IVV", "VOO", "VTI", "ITOT", "IWV", "ACWI", "URTH", "VT", "QQQ")),
    Index("^GSPC", "price", "USD", ("GSPC", "^SPX", "SPX", "SP500", "S&P 500", "US SPX 500")),
    Index("^RUA", "price", "USD", ("Russell 3000",)),
    Index("^NYA", "price", "USD", ("NYSE Composite",)),
    Index("^IXIC", "price", "USD", ("IXIC", "^NDQ", "NASDAQCOM", "NASDAQ Composite")),
    Index("^NDX", "price", "USD", ("NDX", "NASDAQ100", "Nasdaq 100")),
    Index("^DJI", "price", "USD", ("DJIA", "Dow Jones Industrial Average")),
    Index("^RUT", "price", "USD", ("Russell 2000", "US Small Cap 2000")),
    Index("^STOXX", "price", "EUR", ("STOXX 600",)),
    Index("^STOXX50E", "price", "EUR", ("Euro Stoxx 50",)),
    Index("^FCHI", "price", "EUR", ("^CAC", "CAC 40")),
    Index("^FTSE", "price", "GBP", ("^UKX", "FTSE 100")),
    Index("^SSMI", "price", "CHF", ("^SMI",)),
    Index("^N225", "price", "JPY", ("^NKX", "NIKKEI225", "Nikkei 225")),
    Index("^HSI", "price", "HKD", ("Hang Seng",)),
    Index("^GSPTSE", "price", "CAD", ("^TSX", "S&P TSX Composite")),
    Index("^AXJO", "price", "AUD", ("S&P ASX 200",)),
    Index("^NSEI", "price", "INR", ("Nifty 50",)),
)
_HOME_INDICES = {
    exchange.home_index: Index(exchange.home_index, "price", major_currency(exchange.currency))
    for exchange in EXCHANGES.values()
    if exchange.home_index and all(exchange.home_index != index.index_id for index in _NAMED_INDICES)
}
INDICES = (*_NAMED_INDICES, *_HOME_INDICES.values())


def _letters(name: str) -> str:
    """Browsers save S&P 500 as S_P 500 too."""
    return re.sub(r"[&_ ]+", " ", name.strip().upper())


_BY_SPELLING = {_letters(name): index for index in INDICES for name in (index.index_id, *index.spellings)}

_OTHER_INDEX_CURRENCIES = {
    symbol: currency
    for currency, symbols in {
        "USD": "SPXT SPTR S&P500 SP500TR RAY RIY RTY RUI CCMP INDU W5000 MID SP400 SP600 OEX",
        "EUR": "SX5E SX5T SXXP SXXR STOXX50 STOXX600 EUROSTOXX50 N100 CAC40 CDAX MDAX MDAXI SDAX IBEX35 FTSEMIB PSI20",
        "GBP": "FTSE100 FTSE250 FTMC FTAS FTLC",
        "CHF": "SSHI",
        "PLN": "WIG20 WIG30 WIG20TR MWIG40 SWIG80",
        "SEK": "OMXS30 OMXSPI",
        "NOK": "OSEBX",
        "JPY": "NKY TOPIX TPX",
        "CNY": "CSI300 SHCOMP",
        "KRW": "KOSPI KQ11",
        "TWD": "TAIEX",
        "INR": "SENSEX NIFTY NIFTY50 CRSLDX",
        "AUD": "AORD AS51 ASX200",
        "CAD": "SPTSX",
        "BRL": "IBOV IBOVESPA",
    }.items()
    for symbol in symbols.split()
}

# Volatility and yields, which Yahoo also marks with ^.
NOT_MARKETS = frozenset({"^VIX", "^VXN", "^VVIX", "^IRX", "^FVX", "^TNX", "^TYX"})

_STOOQ_SUFFIXES = {"US": "", "UK": ".L", "JP": ".T"}
STOOQ_FILE = re.compile(r"([a-z0-9^-]+?)(?:[_.](us|uk|de|jp|hk))?(?:_[dwmqy]|(?<=\.us))(?: ?\(\d+\))?")
_WINDOWS_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|COM[0-9]|LPT[0-9])(\.|$)")
_LEGAL_FORMS = re.compile(r"( (inc|incorporated|corp|corporation|co|company|ltd|limited|plc|sa|nv|ag|se|and))+$")


def standard_ticker(symbol: str) -> str:
    """Yahoo's spelling: BRK.B, BRK/B and brk-b.us are all BRK-B."""
    ticker = symbol.strip().upper()
    if ticker.startswith("_") and _WINDOWS_DEVICE.match(ticker[1:]):
        ticker = ticker[1:]
    root, _, suffix = ticker.rpartition(".")
    if root and suffix in _STOOQ_SUFFIXES:
        ticker = root + _STOOQ_SUFFIXES[suffix]
    return re.sub(r"^([A-Z]+)[./_ ]([ABC])$", r"\1-\2", ticker)


def file_stem(ticker: str) -> str:
    """Windows allows no CON.csv or CON.DE.csv, so these get an underscore in front, which `standard_ticker` drops."""
    return f"_{ticker}" if _WINDOWS_DEVICE.match(ticker) else ticker


def price_currency(ticker: str) -> str | None:
    return suffix_currency(ticker) if "." in ticker[1:] else "USD"


def suffix_currency(ticker: str) -> str | None:
    exchange = exchange_of(ticker)
    return exchange.currency if exchange and exchange.suffix else None


def is_common_stock(ticker: str) -> bool:
    """False for preferred shares, bonds, warrants, units and rights, by the NYSE's suffix or Nasdaq's fifth letter."""
    return not re.search(r"-(P[A-Z]?|W[ST]?[AB]?|UN?|R[IT]?)$|^[A-Z]{4}[GHIMNOPRUW]$", ticker)


def common_ticker(tickers: list[str]) -> str | None:
    """Of one filer's tickers, in the SEC's order. A fifth letter L or Z is mostly a bond's, unless it leads: GOOGL."""
    plain = tickers[:1] + [ticker for ticker in tickers[1:] if not re.fullmatch("[A-Z]{4}[LZ]", ticker)]
    return next(filter(is_common_stock, plain), None)


def known_index(name: str) -> Index | None:
    return _BY_SPELLING.get(_letters(name))


def index_currency(index_id: str) -> str | None:
    """Of a name that is already known to be an index's, so that it needs no caret and may be a terminal's code."""
    symbol = re.sub(r"^[\^.$]|[ _]index$", "", index_id.strip(), flags=re.IGNORECASE).upper()
    index = known_index(symbol) or known_index(f"^{symbol}")
    if index:
        return index.currency
    quoted_in = suffix_currency(symbol)
    return _OTHER_INDEX_CURRENCIES.get(re.sub(r"[ _]", "", symbol)) or (quoted_in and major_currency(quoted_in))


def name_key(name: str) -> str:
    """The same for 'PROCTER & GAMBLE Co' and 'The Procter and Gamble Company'."""
    words = re.findall(r"\w+", re.sub(r"/\w+/?$|[.']", "", name.lower()).replace("&", " and "))
    return _LEGAL_FORMS.sub("", " ".join(words)).removeprefix("the ")


def stooq_ticker(symbol: str) -> str:
    """Stooq's home market, Warsaw, has no suffix."""
    is_warsaw = "." not in symbol and not symbol.startswith("^") and not known_index(symbol)
    return standard_ticker(f"{symbol}.WA" if is_warsaw else symbol)
