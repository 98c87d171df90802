"""yfinance's statements and `info`, as pandas and json save them."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from math import isfinite
from pathlib import Path
from typing import Any

import yaml

from hurdle.errors import HurdleError, UnreadableFileError
from hurdle.inputs import dates
from hurdle.inputs.cells import as_text, parser
from hurdle.inputs.conventions import Conventions
from hurdle.inputs.declaration import Column
from hurdle.inputs.grids import Grid
from hurdle.inputs.sources import Source, plain_name, stem

MAX_INFO_BYTES = 1_000_000

ITEMS: dict[str, dict[str, list[str]]] = yaml.safe_load(Path(__file__).with_name("yahoo_items.yml").read_text())
_BY_SPELLING = {
    plain_name(item): (statement, item.lstrip("-"))
    for statement, columns in ITEMS.items()
    for items in columns.values()
    for item in items
}
# What pandas calls an index. The web page's copy says Breakdown, and is in thousands.
_CORNERS = ("", "unnamed0", "index", "date", "item", "metric")
_TICKER_COLUMNS = ("ticker", "symbol")

Items = dict[str, float]


@dataclass(frozen=True)
class Statement:
    """One period of one statement. `ticker` is None unless the file has a column for it."""

    ticker: str | None
    kind: str
    period_end: date
    items: Items


def is_statement(rows: list[list[str]], source: Source) -> bool:
    header = rows[0]
    if len(header) < 2 or len(rows) < 2:
        return False
    corner = plain_name(header[0])
    if corner in _CORNERS and _is_date(header[1]):
        return sum(_item(row[0]) is not None for row in rows[1:]) >= 2
    # With periods down the side it could be the user's own table, or another vendor's.
    names = {plain_name(name) for name in header}
    known = {item[1] for name in header if (item := _item(name))}
    others = {item for columns in ITEMS.values() for item in columns["other"]} - {"Total Debt", "Long Term Debt"}
    if len(known) < 2 or names & {"companyid", "simfinid", "periodtype", "periodend"}:
        return False
    if corner in _CORNERS[:2] and _is_date(rows[1][0]):
        return True
    return not source.table and len(known & others) >= 2 and _date_position(header, rows[1]) is not None


def statements_in(grid: Grid, header_row: int, source: Source) -> Iterator[Statement]:
    rows = [(number, texts) for number, cells in grid.rows() if any(texts := [as_text(cell) for cell in cells])]
    (_, header), *body = [row for row in rows if row[0] >= header_row]
    for number, cells in body:
        if len(cells) < len(header) or any(cells[len(header) :]):
            raise HurdleError(
                f"{source.label}, row {number} has {len(cells)} cells under {len(header)} headers, "
                "so it may be cut short. Download the file again."
            )
    # Each period: its row, date and ticker, and the row, name and text of each amount.
    periods: list[tuple[int, str, str | None, list[tuple[int, str, str]]]]
    if _is_date(header[1]):
        periods = [
            (header_row, day, None, [(number, cells[0], cells[i]) for number, cells in body])
            for i, day in enumerate(header)
            if i and day
        ]
    else:
        when = _date_position(header, body[0][1]) or 0
        whose = next((i for i, name in enumerate(header) if plain_name(name) in _TICKER_COLUMNS), None)
        periods = [
            (
                number,
                cells[when],
                None if whose is None else cells[whose],
                [(number, *p) for p in zip(header, cells, strict=False)],
            )
            for number, cells in body
        ]
    written = {
        "date": [(number, day) for number, day, _, _ in periods],
        "number": [(number, text) for *_, amounts in periods for number, name, text in amounts if _item(name)],
    }
    conventions = Conventions(source, written.__getitem__, is_comma_separated=grid.delimiter in (",", None))
    as_date = parser(Column("date", "date", required=True), conventions)
    as_amount = parser(Column("amount", "number"), conventions)
    for number, day, ticker, amounts in periods:
        found: dict[str, Items] = {}
        where, text = number, day
        try:
            period_end = as_date(day)
            for where, name, text in amounts:  # noqa: B007
                if not (item := _item(name)) or (amount := as_amount(text)) is None:
                    continue
                if not isfinite(amount):
                    raise ValueError("is no amount")
                if found.setdefault(item[0], {}).setdefault(item[1], amount) != amount:
                    raise ValueError(f"is a second, different {item[1]} for {period_end}")
        except ValueError as error:
            raise HurdleError(f"{source.label}, row {where}: {text!r} {error}. Download the file again.") from None
        yield from (Statement(ticker, kind, period_end, items) for kind, items in found.items())


def info_in(path: Path, source: Source) -> dict[str, Any] | None:
    """None if the file is something else."""
    content = path.read_bytes() if path.stat().st_size < MAX_INFO_BYTES else b""
    if not re.search(
        rb'"(quoteType|financialCurrency|sharesOutstanding|longBusinessSummary)"', content.replace(b"\0", b"")
    ):
        return None
    try:
        info = json.loads(content)
    except (ValueError, RecursionError) as error:
        if "info" not in stem(source.inner_path).lower():
            return None
        raise UnreadableFileError(f"{source.label} is damaged or cut short ({error}). Download it again.") from error
    is_info = isinstance(info, dict) and info.keys() & {"quoteType", "financialCurrency", "sharesOutstanding"}
    return info if is_info else None


@cache
def _item(name: str) -> tuple[str, str] | None:
    """The statement that a line belongs to, and its usual spelling."""
    return _BY_SPELLING.get(plain_name(name))


def _is_date(text: str) -> bool:
    return text[:1].isdigit() and bool(dates.readings(text))


def _date_position(header: list[str], row: list[str]) -> int | None:
    names = (*_CORNERS, "asofdate", "period")
    return next(
        (i for i, (n, text) in enumerate(zip(header, row, strict=False)) if plain_name(n) in names and _is_date(text)),
        None,
    )
