"""yfinance's statements and `info`, for the companies that have prices.

- Line items are listed in yahoo_items.yml. Debt is Total Debt less Capital Lease Obligations. Debt by term that
  exceeds the total is a doubt, and the total stands.
- Periods are told by the gaps between a file's dates, by `quarterly` or `ttm` in its name, and else by its sales
  beside a year's. A statement counts from the usual filing lag, or from the download if that is earlier.
- The currency is `financialCurrency`; without `info`, that of the prices, with a warning. Statements over 3 times
  from the totals in `info` are read in the prices' currency if its multiples confirm that, and else left out.
- Share counts are each balance sheet's, dated as its statement, and `sharesOutstanding`, from the download alone.
  Yahoo's market cap only chooses the count that is of the whole company.
- A receipt is a foreign listing whose balance sheet counts a whole multiple or fraction of its shares. Its counts
  become receipts. Other balance sheet counts over 1.5 times from that of `info` are left out.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import groupby
from typing import Any

from hurdle.inputs import progress
from hurdle.inputs.results import Action
from hurdle.inputs.sources import Source, stem
from hurdle.inputs.vendors.exchanges import major_currency
from hurdle.inputs.vendors.symbols import name_key, standard_ticker
from hurdle.inputs.vendors.workspace import Workspace
from hurdle.inputs.vendors.yahoo_accounts import accounts, share_count
from hurdle.inputs.vendors.yahoo_files import info_in, statements_in
from hurdle.inputs.vendors.yahoo_info import Info
from hurdle.inputs.vendors.yahoo_periods import File, periods
from hurdle.inputs.vendors.yahoo_shares import settle_counts

PREFERENCE = 6  # after every other vendor
FILING_LAG = timedelta(days=90)

_FILLER = re.compile(
    r"(?:income|stmt|statements?|balance|sheets?|cash|flows?|financials?|fundamentals?|quarterly|quarters?|annual|yearly"
    r"|interim|trailing|ttm|ltm|info|yahoo|yfinance|transposed|pretty|raw|data|copy|get|of)+"
    r"|is|bs|cf|pl|pnl|inc|yf|q|qtr|a|y|fy|\(\d+\)|20\d\d(?:-?\d\d-?\d\d)?",
    re.IGNORECASE,
)


@dataclass
class _Listing:
    ticker: str
    company_id: str
    last_on: date
    last_close: float | None
    splits: list[tuple[date, float]]
    info: Info | None = None
    files: list[File] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    counts: dict[date, float] = field(default_factory=dict)

    @property
    def downloaded_on(self) -> date | None:
        return self.info.downloaded_on(self.last_on, self.last_close) if self.info else None

    @property
    def latest_year(self) -> dict[str, Any]:
        years = (row for row in self.rows if row["months"] == 12)
        return max(years, key=lambda row: row["period_end"], default={})

    def known_on(self, period_end: date) -> date:
        """Yahoo gives no filing dates, but what a download holds was public by then."""
        downloaded_on = self.downloaded_on
        is_early = downloaded_on and period_end < downloaded_on < period_end + FILING_LAG
        return downloaded_on if downloaded_on and is_early else period_end + FILING_LAG


def read_yahoo(space: Workspace) -> None:
    if not space.downloads("yahoo_info", "yahoo_statement"):
        return
    space.run("yahoo_listings")
    listings = {row[0]: _Listing(*row) for row in space.rows("from yahoo_listings order by ticker, company_id desc")}
    _Reader(space, listings).read()
    space.run("yahoo")


class _Reader:
    def __init__(self, space: Workspace, listings: dict[str, _Listing]) -> None:
        self.space, self.listings = space, listings
        self.tickers = {listing.company_id.upper(): ticker for ticker, listing in listings.items()}
        self.tickers |= {re.sub(r"[.-]", "_", ticker): ticker for ticker in listings} | {t: t for t in listings}
        self.rows: dict[str, list[dict[str, Any]]] = defaultdict(list)

    def read(self) -> None:
        self._read_infos()
        self._read_statements()
        described = [listing for listing in self.listings.values() if listing.info or listing.files]
        for listing in described:
            self._put_together(listing)
        companies: dict[object, _Listing] = {}
        for listing in sorted(described, key=lambda listing: bool(listing.info and listing.info.is_abroad)):
            name, assets = listing.info and listing.info.name, listing.latest_year.get("total_assets")
            first = companies.setdefault((name_key(name), assets) if name and assets else listing.ticker, listing)
            if first is listing:
                self._add_statements(listing)
                self._add_classifications(listing)
            else:
                detail = (
                    f"It is the same company as {first.ticker}, which alone has the statements, counts and industry."
                )
                self._note(listing, "fundamentals", "source_not_used", "warned", detail)
            self._add_profile(listing, is_receipt=first is listing and self._add_counts(listing))
        for table, rows in self.rows.items():
            self.space.insert(table, rows)

    def _read_infos(self) -> None:
        for download in self.space.downloads("yahoo_info"):
            source = download.source
            fields = info_in(self.space.unpacker.plain_file(source), source) or {}
            symbol = fields.get("symbol")
            listing, _ = self._owner(source, symbol if isinstance(symbol, str) else None)
            if listing:
                infos = [info for info in (listing.info, Info(source.label, listing.ticker, fields)) if info]
                listing.info, *older = sorted(infos, key=lambda info: -(info.amount("regularMarketTime") or 0))
                for info in older:
                    self._leave_out(info.label, f"{listing.info.label} describes {listing.ticker}, and is no older")

    def _read_statements(self) -> None:
        for download in progress.each("Reading Yahoo's statements", self.space.downloads("yahoo_statement")):
            assert download.grid
            statements = sorted(
                statements_in(download.grid, download.rows[0][0], download.source), key=lambda found: found.ticker or ""
            )
            for symbol, group in groupby(statements, key=lambda found: found.ticker):
                listing, hint = self._owner(download.source, symbol)
                if listing:
                    listing.files.append(File(download.source.label, hint, list(group)))

    def _owner(self, source: Source, symbol: str | None) -> tuple[_Listing | None, str]:
        """The listing that the file, else its name, else its folder names; and the rest of its name."""
        names = [stem(source.inner_path).removesuffix(".json"), *map(stem, source.inner_path.split("/")[-2::-1])]
        hint = " ".join([source.sheet or "", names[0], *filter(_FILLER.fullmatch, names[1:])])
        for spellings in [[symbol]] if symbol else map(_symbols_in, names):
            for spelling in spellings:
                if ticker := self.tickers.get(standard_ticker(spelling)) or self.tickers.get(spelling.upper()):
                    return self.listings[ticker], re.sub(rf"(?<![^\W_]){re.escape(spelling)}(?![^\W_])", "", hint)
            # A ticker without prices must not pass for that of its folder.
            if symbol := next((spelling for spelling in spellings if spelling.isupper()), symbol):
                break
        reason = "its name gives no ticker that has prices. Name it like SAP.DE_income_stmt.csv"
        self._leave_out(source.label, f"there are no prices of {symbol}" if symbol else reason)
        return None, hint

    def _put_together(self, listing: _Listing) -> None:
        for (day, months), period in sorted(periods(listing.files, self._leave_out).items()):
            row = accounts(period.statements)
            # Yahoo's oldest column is often blank but for a few minor items.
            if row.keys() & {"sales", "net_income", "total_assets"}:
                known_on = listing.known_on(day)
                filed_on = known_on if known_on < day + FILING_LAG else None
                listing.rows.append(
                    row | {"period_end": day, "months": months, "filed_on": filed_on, "_file": period.label}
                )
            if count := share_count(period.statements.get("balance", {})):
                listing.counts[day] = count

    def _add_statements(self, listing: _Listing) -> None:
        info, year = listing.info, listing.latest_year
        currency = info.currency("financialCurrency") if info else None
        if not listing.rows:
            return
        if not (info and currency):
            detail = (
                "Its statements were taken to be in the currency of its prices, which many companies' are not. "
                "Add its info, with financialCurrency."
            )
            self._note(listing, "fundamentals", "statement_currency_assumed", "warned", detail)
        elif info.contradicts(year):
            priced_in = major_currency(info.currency() or currency)
            problem = f"Its statements are not in {currency}, as its info says: they are far from its totals."
            if priced_in == currency or not info.fits_price_currency(year):
                detail = f"{problem} They were not used. Give them, with their currency, in fundamentals."
                self._note(listing, "fundamentals", "statement_currency", "excluded", detail)
                return
            detail = f"{problem} They agree with its multiples in {priced_in}, and were read as that."
            self._note(listing, "fundamentals", "statement_currency", "repaired", detail)
            currency = priced_in
        shared = {
            "company_id": listing.company_id,
            "currency": currency and major_currency(currency),
            "preference": PREFERENCE,
        }
        self.rows["statements"] += [row | shared for row in listing.rows]

    def _add_counts(self, listing: _Listing) -> bool:
        """Whether they show the listing to be a receipt."""
        info, downloaded_on = listing.info, listing.downloaded_on
        basis_on = downloaded_on or listing.last_on
        splits = [(day, ratio) for day, ratio in listing.splits if day <= basis_on]
        counts = settle_counts(list(listing.counts.items()), info, splits, listing.last_on)
        dated = {listing.known_on(day): count for day, count in counts.stated}
        if counts.current and downloaded_on:
            dated = {day: count for day, count in dated.items() if day < downloaded_on} | {
                downloaded_on: counts.current
            }
        elif info and info.amount("sharesOutstanding"):
            reason = (
                "it has no date, and its price is not the last close"
                if counts.current
                else "Yahoo's own market cap is of another number of shares, as with several classes"
            )
            counts.remarks.append(
                ("share_basis_unknown", "excluded", f"The share count in its info was not used: {reason}.")
            )
        origin = {"company_id": listing.company_id, "_file": _label(listing)}
        year = listing.latest_year
        basis = {
            "basis_on": basis_on,
            "size": max(year.get("sales", 0), year.get("total_assets", 0)) or None,
            "preference": PREFERENCE,
        }
        self.rows["restated_counts"] += [
            origin | basis | {"date": d, "shares_outstanding": n} for d, n in dated.items()
        ]
        self.rows["yahoo_remarks"] += [
            origin | {"rule": rule, "action": action, "detail": detail} for rule, action, detail in counts.remarks
        ]
        return counts.is_receipt

    def _add_classifications(self, listing: _Listing) -> None:
        for level in ("sector", "industry"):
            if listing.info and (industry := listing.info.text(level)):
                row = {"company_id": listing.company_id, "scheme": f"yahoo_{level}", "industry": industry}
                self.rows["found.classifications"].append(row | {"_file": listing.info.label})

    def _add_profile(self, listing: _Listing, is_receipt: bool) -> None:
        if info := listing.info:
            about = {
                "name": info.name,
                "country": info.country,
                "exchange": info.exchange,
                "is_adr": is_receipt or None,
            }
            self.rows["profiles"].append(
                about | {"ticker": listing.ticker, "preference": PREFERENCE, "_file": info.label}
            )
            if currency := info.currency():
                self.rows["quoted_currencies"].append({"company_id": listing.company_id, "currency": currency})

    def _note(self, listing: _Listing, table: str, rule: str, action: Action, detail: str) -> None:
        row = {"table_name": table, "company_id": listing.company_id, "_file": _label(listing)}
        self.rows["yahoo_remarks"].append(row | {"rule": rule, "action": action, "detail": detail})

    def _leave_out(self, label: str, reason: str) -> None:
        self.space.note("fundamentals", label, None, "source_not_used", "warned", f"It was not used: {reason}.")


def _label(listing: _Listing) -> str:
    return listing.info.label if listing.info else listing.files[0].label


def _symbols_in(name: str) -> list[str]:
    """A name less words such as income or quarterly, which are tickers only in capitals among small letters."""
    words = list(re.finditer(r"20\d\d-\d\d-\d\d|\(\d+\)|[^\s_(-]+", name))
    kept = [word for word in words if not _FILLER.fullmatch(word[0])]
    if kept:
        first, last = words.index(kept[0]), words.index(kept[-1])
        # BRK-A ends in such a word.
        ends = [word for word in words[last : last + 2] if word is words[last] or len(word[0]) == 1][::-1]
        return [name[words[first].start() : end.end()] for end in ends]
    return [word[0] for word in words if word[0].isupper() and not name.isupper()][:1]
