"""One run of `hurdle fetch`: which files, and in what order."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from types import ModuleType

from filelock import FileLock, Timeout

from hurdle.errors import HurdleError
from hurdle.fetch import checks, filers, yahoo
from hurdle.fetch.downloads import FAILURES_IN_A_ROW as FAILURES_IN_A_ROW
from hurdle.fetch.downloads import Downloads, Outcome, Progress
from hurdle.fetch.series import FRENCH_FILE as FRENCH_FILE
from hurdle.fetch.series import RISK_FREE_SERIES as RISK_FREE_SERIES
from hurdle.fetch.series import Series, public_series, series_for_estimates
from hurdle.fetch.services import Services
from hurdle.inputs.vendors.exchanges import exchange_of, major_currency
from hurdle.inputs.vendors.sec_files import explaining_damage
from hurdle.inputs.vendors.symbols import file_stem, standard_ticker

# Released, like the names imported as themselves, and so still importable. Each exchange now has its `home_index`.
MARKET_INDEX = "^SP500TR"


@dataclass(frozen=True)
class Selection:
    tickers: tuple[str, ...] = ()
    sic_codes: tuple[str, ...] = ()  # whole codes, or their first digits
    whole_market: bool = False

    @property
    def needs_sec(self) -> bool:
        return bool(self.sic_codes) or self.whole_market or any(map(_is_american, self.tickers))


def _is_american(ticker: str) -> bool:
    return "." not in standard_ticker(ticker)


def fill_folder(
    folder: Path, selection: Selection, contact: str, services: Services, show: Progress, *, prices: bool, refresh: bool
) -> Outcome:
    yfinance = yahoo.load_yfinance() if prices or not all(map(_is_american, selection.tickers)) else None
    try:
        downloads = Downloads(folder, contact, services, show)
        with FileLock(downloads.work / "lock", timeout=0), downloads.session:
            # Files older than the marker are stale, so an interrupted refresh goes on where it stopped.
            if refresh and not downloads.refresh_marker.exists():
                downloads.refresh_marker.touch()
            _Job(downloads, selection, yfinance, prices).run()
            if not downloads.outcome.failed:
                downloads.refresh_marker.unlink(missing_ok=True)
    except Timeout as error:
        raise HurdleError(f"Another fetch is filling {folder}. Wait until it ends.") from error
    except OSError as error:
        raise HurdleError(f"Cannot write to {folder}: {error.strerror or error}.") from error
    return downloads.outcome


class _Job:
    def __init__(self, downloads: Downloads, selection: Selection, yfinance: ModuleType | None, prices: bool) -> None:
        self.downloads, self.selection, self.yfinance, self.prices = downloads, selection, yfinance, prices
        self.folder, self.services, self.outcome = downloads.folder, downloads.services, downloads.outcome
        self.currencies: set[str] = set()

    def run(self) -> None:
        companies = self._choose()
        self._markets(list(companies))
        for number, (ticker, cik) in enumerate(companies.items(), 1):
            is_passing = number % max(1, len(companies) // 20) != 0
            self.downloads.show(f"{number} of {len(companies)} companies: {ticker}", is_passing)
            is_with_sec = cik is not None and (self.selection.whole_market or self._filings(ticker, cik))
            is_with_yahoo = self._history(ticker)
            if is_with_yahoo and not is_with_sec:
                self._yahoo_statements(ticker)
        currencies = {major_currency(code) for code in self.currencies}
        for currency in sorted(currencies - {"USD"}):
            if len(currency) == 3 and currency.isalpha():
                self._history(yahoo.rate_symbol(currency))

    def _choose(self) -> dict[str, int | None]:
        """Tickers, each with its SEC number if it has one."""
        selection, sec, listed = self.selection, self.services.sec, {}
        if selection.needs_sec:
            listed = filers.listed_filers(self._needed(f"{sec}/files/company_tickers.json", checks.json_with("0")))
        chosen = {ticker: listed.get(ticker) for ticker in map(standard_ticker, selection.tickers)}
        self.outcome.missing += [
            f"{ticker}: not in the SEC's list of tickers" + ", so Yahoo was asked for statements" * bool(self.yfinance)
            for ticker, cik in chosen.items()
            if not cik and _is_american(ticker)
        ]
        if not selection.sic_codes and not selection.whole_market:
            return chosen

        bulk = f"{sec}/Archives/edgar/daily-index"
        # A choice by SIC needs the archive only as a directory, so builds are spared it.
        place = self.folder / "sec" if selection.whole_market else self.downloads.work
        submissions = self._needed(f"{bulk}/bulkdata/submissions.zip", checks.whole_zip, place)
        found, passed_over = filers.common_stocks(submissions, listed, selection.sic_codes)
        if selection.whole_market:
            self.downloads.get("sec", f"{bulk}/xbrl/companyfacts.zip", checks.whole_zip, place / "companyfacts.zip")
        if passed_over := [ticker for ticker in passed_over if ticker not in chosen]:
            self.downloads.show(
                f"Left out, as their filers seem to list no common stock: {' '.join(passed_over)}. "
                "To fetch one all the same, name it.",
                False,
            )
        if not found:
            raise HurdleError(f"The SEC lists no company with a ticker under SIC {', '.join(selection.sic_codes)}.")
        return chosen | found

    def _needed(self, url: str, check: checks.Check, place: Path | None = None) -> Path:
        path = (place or self.folder / "sec") / url.rsplit("/", 1)[1]
        self.downloads.get("sec", url, check, path)
        if not path.exists():
            reason = (self.outcome.failed or self.outcome.missing)[-1]
            raise HurdleError(f"Cannot choose companies without {reason}. Run the same command again later.")
        return path

    def _markets(self, tickers: list[str]) -> None:
        homes = {ticker: exchange_of(ticker) for ticker in tickers}
        exchanges = {exchange for exchange in homes.values() if exchange}
        self.currencies |= {exchange.currency for exchange in exchanges}
        for series in public_series(self.services, exchanges):
            self._series(series)
        # A build can do without these, so their failure is listed but does not fail the run.
        failed = self.outcome.failed
        needed = len(failed)
        for series in series_for_estimates(self.services, exchanges):
            self._series(series)
        self.outcome.missing += failed[needed:]
        del failed[needed:]
        for index in sorted({exchange.home_index for exchange in exchanges if exchange.home_index}):
            self._history(index)
        self.outcome.missing += [
            f"{ticker}: no index is known for its exchange. Put one in {self.folder / 'indices'}"
            for ticker, exchange in homes.items()
            if not (exchange and exchange.home_index)
        ]

    def _series(self, series: Series) -> None:
        self.downloads.get(series.service, series.url, series.check, self.folder / series.service / series.file)

    def _filings(self, ticker: str, cik: int) -> bool:
        """False if the SEC says that it has no statements."""
        name, sec, url = f"CIK{cik:010}.json", self.folder / "sec", self.services.sec_data
        submissions, facts = sec / "submissions" / name, sec / "companyfacts" / name
        self.downloads.get("sec", f"{url}/submissions/{name}", checks.json_with("name"), submissions)
        may_have_facts = self.downloads.get(
            "sec", f"{url}/api/xbrl/companyfacts/{name}", checks.json_with("facts"), facts
        )
        with explaining_damage(f"{submissions} or {facts}"):
            if submissions.exists() and not filers.has_public_equity(json.loads(submissions.read_bytes())):
                self.downloads.show(
                    f"{ticker} may be a bond or a preferred share: its filer seems to list no common stock.", False
                )
            if facts.exists():
                self.currencies |= filers.statement_currencies(facts)
        return may_have_facts or facts.exists()

    def _history(self, symbol: str) -> bool:
        """False if Yahoo says that it has no prices."""
        return not self.prices or self._from_yahoo(symbol, ".csv", yahoo.save_history)

    def _yahoo_statements(self, ticker: str) -> None:
        self._from_yahoo(ticker, "_info.json", yahoo.save_info)
        for statement in yahoo.STATEMENTS:
            self._from_yahoo(ticker, f"_{statement}.csv", yahoo.save_statement, statement)
        if (path := self._yahoo_file(ticker, "_info.json")).exists():
            self.currencies |= yahoo.currencies_in(path)

    def _from_yahoo(self, symbol: str, ending: str, save: Callable[..., None], *arguments: str) -> bool:
        return self.yfinance is not None and self.downloads.save(
            "yahoo", self._yahoo_file(symbol, ending), partial(save, self.yfinance, symbol, *arguments)
        )

    def _yahoo_file(self, symbol: str, ending: str) -> Path:
        return self.folder / "yahoo" / f"{file_stem(symbol)}{ending}"
