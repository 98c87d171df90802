"""What yfinance's `info` says of a listing, and the checks of its statements against that."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from math import isfinite
from typing import Any

from hurdle.inputs import codes
from hurdle.inputs.cells import as_text
from hurdle.inputs.vendors.exchanges import exchange_of, major_currency

# Beyond this factor two amounts are in different currencies, and not merely of different dates.
MIN_CURRENCY_FACTOR = 3
# Within this factor a quote is that of the last close's day.
MAX_QUOTE_FACTOR = 1.05

_US_EXCHANGES = {"NYQ": "NYSE", "ASE": "NYSE American", "PCX": "NYSE Arca", "BTS": "Cboe"}
_US_EXCHANGES |= dict.fromkeys(("NMS", "NGM", "NCM"), "Nasdaq") | dict.fromkeys(("PNK", "OQX", "OQB", "OID"), "OTC")


def factor_between(one: float, other: float) -> float:
    return max(one / other, other / one)


@dataclass(frozen=True)
class Info:
    label: str
    ticker: str
    fields: dict[str, Any]

    def text(self, *names: str) -> str | None:
        values = (self.fields.get(name) for name in names)
        return next((text for value in values if isinstance(value, str) and (text := as_text(value))), None)

    def amount(self, *names: str) -> float | None:
        """Only if positive."""
        values = (self.fields.get(name) for name in names)
        return next((float(v) for v in values if isinstance(v, int | float) and isfinite(v) and v > 0), None)

    def currency(self, name: str = "currency") -> str | None:
        with suppress(ValueError):
            return codes.currency(self.text(name) or "")
        return None

    @property
    def name(self) -> str | None:
        return self.text("longName", "shortName")

    @property
    def country(self) -> str | None:
        with suppress(ValueError):
            return codes.country(self.text("country") or "")
        return None

    @property
    def exchange(self) -> str | None:
        exchange = exchange_of(self.ticker)
        if exchange and exchange.suffix:
            return exchange.name
        return _US_EXCHANGES.get(self.text("exchange") or "") or self.text("fullExchangeName", "exchange")

    @property
    def is_abroad(self) -> bool:
        exchange = exchange_of(self.ticker)
        return self.country is not None and (exchange is None or exchange.country != self.country)

    @property
    def price(self) -> float | None:
        return self.amount("currentPrice", "regularMarketPrice", "previousClose")

    @property
    def priced_count(self) -> float | None:
        """The count behind Yahoo's market cap. It only ever chooses among counts."""
        market_cap, currency = self.amount("marketCap"), self.currency() or ""
        if not (market_cap and self.price):
            return None
        return market_cap / self.price * (1 if major_currency(currency) == currency else 100)

    def downloaded_on(self, last_on: date, last_close: float | None) -> date | None:
        """Without a time of its own, it is as old as the prices if it quotes their last close."""
        if seconds := self.amount("regularMarketTime"):
            offset = self.fields.get("gmtOffSetMilliseconds")
            with suppress(ValueError, OverflowError, OSError):
                zone = timedelta(milliseconds=offset if isinstance(offset, int) else 0)
                return (datetime.fromtimestamp(seconds, UTC) + zone).date()
        if self.price and last_close and factor_between(self.price, last_close) > MAX_QUOTE_FACTOR:
            return None
        return last_on

    def contradicts(self, year: dict[str, Any]) -> bool:
        """Its totals are in `financialCurrency`. Some companies' statements are not."""
        debt = sum(
            year.get(name, 0) for name in ("short_term_debt", "long_term_debt", "total_debt", "lease_liabilities")
        )
        cash = year.get("cash", 0) + year.get("short_term_investments", 0)
        stated = {"totalRevenue": year.get("sales", 0), "totalCash": cash, "totalDebt": debt}
        ratios = [amount / own for name, amount in stated.items() if amount > 0 and (own := self.amount(name))]
        return len(ratios) > 1 and max(min(ratios), 1 / max(ratios)) > MIN_CURRENCY_FACTOR

    def fits_price_currency(self, year: dict[str, Any]) -> bool:
        """Its multiples give earnings and book equity in the currency of the prices."""
        market_cap = self.amount("marketCap")
        return any(
            factor_between(market_cap / multiple, year[column]) < MIN_CURRENCY_FACTOR**0.5
            for name, column in (("trailingPE", "net_income"), ("priceToBook", "book_equity"))
            if market_cap and (multiple := self.amount(name)) and year.get(column, 0) > 0
        )
