"""Hurdle's edges: reading files, the demo market, publishing, reports and the command line."""

from os import PathLike
from typing import TYPE_CHECKING

from hurdle.errors import HurdleError as HurdleError

# Every command imports this file, so each function imports what it needs when it is called.
if TYPE_CHECKING:
    from hurdle.book import Book


def open(path: str | PathLike[str] | None = None) -> "Book":
    """The published figures in a warehouse folder or a file. By default, in HURDLE_WAREHOUSE or `warehouse`."""
    from hurdle.book import Book

    return Book(path)
