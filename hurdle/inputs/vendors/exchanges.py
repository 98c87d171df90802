"""The exchanges behind Yahoo's ticker suffixes, after Yahoo's own list (help page SLN2310)."""

import csv
from dataclasses import dataclass
from pathlib import Path

_MAJOR_CURRENCIES = {"GBX": "GBP", "ZAC": "ZAR", "ILA": "ILS"}


@dataclass(frozen=True)
class Exchange:
    """`currency` is that of the quotes, which may be pence, cents or agorot. `home_index` is a Yahoo symbol."""

    suffix: str
    name: str
    country: str
    currency: str
    home_index: str | None


EXCHANGES = {
    suffix: Exchange(suffix, name, country, currency, home_index or None)
    for suffix, name, country, currency, home_index in csv.reader(
        Path(__file__).with_suffix(".csv").read_text().splitlines()[1:]
    )
}


def exchange_of(symbol: str) -> Exchange | None:
    """A symbol without a suffix is American. None for a suffix that is not known."""
    root, _, suffix = symbol.upper().rpartition(".")
    return EXCHANGES.get(suffix if root else "")


def major_currency(currency: str) -> str:
    """Pounds for pence, and so on: the currency that exchange rates are quoted for."""
    return _MAJOR_CURRENCIES.get(currency, currency)
