"""Prices, statements and profiles through yfinance, an optional extra."""

import json
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from hurdle.errors import HurdleError
from hurdle.fetch.client import Missing, Unavailable

# yfinance's own names, which also end the names of the files.
STATEMENTS = tuple(
    f"{period}{statement}"
    for period in ("", "quarterly_")
    for statement in ("income_stmt", "balance_sheet", "cashflow")
)
_QUOTED_IN_DOLLARS = ("EUR", "GBP", "AUD", "NZD")


def load_yfinance() -> ModuleType:
    try:
        return import_module("yfinance")
    except ImportError as error:
        raise HurdleError(
            "Prices, and statements from outside the SEC, come through yfinance, which is not installed. Install it "
            "with `pip install yfinance`, or fetch US filers with --no-prices and add your own price files."
        ) from error


def rate_symbol(currency: str) -> str:
    """The way round that the market quotes it. The inverse of a weak currency has few digits."""
    return f"{currency}USD=X" if currency in _QUOTED_IN_DOLLARS else f"USD{currency}=X"


def save_history(yfinance: ModuleType, ticker: str, path: Path) -> None:
    """The whole history at once, so that all of it is on one basis. Unadjusted, it holds both closes and the splits."""

    def history(security: Any) -> Any:
        return _unless_empty(security.history(period="max", auto_adjust=False, actions=True))

    _ask(yfinance, ticker, "prices", history).to_csv(path)


def save_statement(yfinance: ModuleType, ticker: str, statement: str, path: Path) -> None:
    _ask(yfinance, ticker, "such statement", lambda security: _unless_empty(getattr(security, statement))).to_csv(path)


def save_info(yfinance: ModuleType, ticker: str, path: Path) -> None:
    info = _ask(yfinance, ticker, "profile", lambda security: security.info if "currency" in security.info else None)
    path.write_text(json.dumps(info))


def currencies_in(path: Path) -> set[str]:
    """Of the prices and of the statements, from a saved `info`."""
    try:
        info = json.loads(path.read_bytes())
        codes = (info[key] for key in ("currency", "financialCurrency") if info.get(key))
        return {code.upper() for code in codes}
    except (ValueError, AttributeError) as error:
        raise HurdleError(f"{path} is not yfinance's info. Delete it and fetch again.") from error


def _unless_empty(frame: Any) -> Any:
    return None if frame is None or frame.empty else frame


def _ask(yfinance: ModuleType, ticker: str, subject: str, read: Callable[[Any], Any]) -> Any:
    """yfinance hides a failed request behind an empty or partial result, so Yahoo's replies decide what it was."""
    problems: list[Missing | Unavailable] = []
    result = None
    try:
        security = yfinance.Ticker(ticker)
        with _silenced(), _watched(security, problems):
            result = read(security)
    except Exception as error:  # yfinance passes on the errors of whichever libraries it uses.
        problems.append(Unavailable(f"yfinance failed ({type(error).__name__}: {error})"))
    denials = [problem for problem in problems if isinstance(problem, Missing)]
    faults = [problem for problem in problems if isinstance(problem, Unavailable)]
    if result is None and denials:
        raise denials[0]
    if faults:
        raise faults[0]
    if result is None:
        raise Missing(f"Yahoo has no {subject}")
    return result


@contextmanager
def _silenced() -> Iterator[None]:
    """Its log calls a company possibly delisted whenever Yahoo is down."""
    logger = logging.getLogger("yfinance")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = was_disabled


@contextmanager
def _watched(security: Any, problems: list[Missing | Unavailable]) -> Iterator[None]:
    """Collect what is wrong with each reply that yfinance settles for, after it has tried again with new cookies."""
    connection = getattr(security, "_data", None)  # private to yfinance
    if connection is None:
        yield
        return
    unwatched = connection.get

    def get(*arguments: Any, **options: Any) -> Any:
        try:
            reply = unwatched(*arguments, **options)
        except Exception as error:
            name = type(error).__name__
            problems.append(
                Unavailable("it answered 429" if "RateLimit" in name else f"the connection failed ({name})")
            )
            raise
        if problem := _problem_with(reply):
            problems.append(problem)
        return reply

    connection.cache_get.cache_clear()  # It remembers error pages too, and would answer a retry with them.
    connection.get = get
    try:
        yield
    finally:
        del connection.get


def _problem_with(reply: Any) -> Missing | Unavailable | None:
    """Yahoo's replies are {subject: {result, error}}, also when it does not know a symbol."""
    try:
        [content] = json.loads(reply.text).values()
        error = content.get("error") and f"{content['error'].get('code')}: {content['error'].get('description')}"
    except (ValueError, AttributeError):
        error = "the reply is empty, cut short or not Yahoo's data"
    if error and reply.status_code in (200, 400, 404) and (error.startswith("Not Found") or "doesn't exist" in error):
        return Missing("Yahoo does not know this symbol, or has no such data for it")
    if reply.status_code != 200:
        return Unavailable(f"it answered {reply.status_code}")
    return Unavailable(error) if error else None
