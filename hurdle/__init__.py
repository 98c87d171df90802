"""Hurdle's edges: reading files, the demo market, publishing, reports and the command line."""

from collections.abc import Iterable, Mapping
from datetime import date
from os import PathLike
from typing import TYPE_CHECKING, Any

from hurdle.errors import HurdleError as HurdleError

# Every command imports this file, so each function imports what it needs when it is called.
if TYPE_CHECKING:
    from hurdle.book import Book
    from hurdle.peer_study.study import Study


def open(path: str | PathLike[str] | None = None) -> "Book":
    """The published figures in a warehouse folder or a file. By default, in HURDLE_WAREHOUSE or `warehouse`."""
    from hurdle.book import Book

    return Book(path)


def peers(
    tickers: Iterable[str] | str | PathLike[str],
    as_of: date | str | None = None,
    data: str | PathLike[str] | None = None,
    index: str | None = None,
    currency: str | None = None,
    *,
    name: str | None = None,
    method: str | None = None,
    rules: Mapping[str, Any] | None = None,
    vars: Mapping[str, Any] | None = None,
    not_picked: Mapping[str, str] | None = None,
    warehouse: str | PathLike[str] | None = None,
) -> "Study":
    """Study these companies, or run a saved study's file again. It publishes nothing. See docs/peers.md."""
    from hurdle.peer_study.request import request_for
    from hurdle.peer_study.study import run_study

    choices = {"as_of": as_of, "data": data, "index": index, "currency": currency, "name": name, "method": method}
    return run_study(
        request_for(tickers, choices | {"rules": rules, "vars": vars, "not_picked": not_picked}), warehouse
    )
