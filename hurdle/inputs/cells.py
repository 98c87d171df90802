"""One cell to the value its column declares. A cell that has none raises ValueError, saying what is accepted."""

import math
import re
import unicodedata
from collections.abc import Callable
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache, partial
from typing import Any

from hurdle.inputs import codes
from hurdle.inputs.conventions import Conventions
from hurdle.inputs.declaration import Column
from hurdle.inputs.numbers import ACCOUNTING_ZERO

_SPREADSHEET_ERRORS = {"#n/a", "#n/a n/a", "#na", "#nv", "#value!", "#div/0!", "#ref!", "#name?", "#num!", "#null!"}
_DASHES = {"-", "--", "\N{EN DASH}", "\N{EM DASH}"}
_NEVER_A_NAME = {"", "n/a", "n.a.", "n.a", "<na>", "\\n", *_SPREADSHEET_ERRORS, *_DASHES}
MISSING = {"na", "nan", "nat", "null", "none", "nil", "nm", "n/m", "n.m.", ".", "..", *_NEVER_A_NAME}
# As programs spell them. In capitals they may be tickers.
_MISSING_TEXT = {"nan", "NaN", "null", "NULL", "None"}
_BOOLEANS = {
    **dict.fromkeys(["true", "t", "yes", "y", "1", "1.0", "x", "wahr", "vrai"], True),
    **dict.fromkeys(["false", "f", "no", "n", "0", "0.0", "falsch", "faux"], False),
}
_INVISIBLE = dict.fromkeys([0, 0x200B, 0x200E, 0x200F, 0xFEFF])
_LARGEST_INTEGER = 2**53

Parser = Callable[[Any], Any]


def as_text(cell: Any) -> str:
    """A cell as a spreadsheet shows it, so that the ticker TRUE and the identifier 7203 survive Excel."""
    if isinstance(cell, str):
        text = cell.strip()
        if text.startswith('="') and text.endswith('"'):  # how exports stop Excel from dropping leading zeros
            text = text[2:-1]
        if text.isascii() and "\0" not in text:
            return text
        return unicodedata.normalize("NFC", text.translate(_INVISIBLE).replace("\N{NO-BREAK SPACE}", " ")).strip()
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return ""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float | Decimal) and math.isfinite(cell) and cell == int(cell):
        return str(int(cell))
    if isinstance(cell, bytes):
        return as_text(cell.decode())
    return str(cell)


def parser(column: Column, conventions: Conventions) -> Parser:
    convert = partial(_CONVERTERS[column.type], column, conventions)
    has_rules = column.allowed or column.pattern or column.min is not None or column.max is not None

    def parse(cell: Any) -> Any:
        value = convert(cell)
        if value is None:
            if column.needs_value:
                raise ValueError("is no value, and the column needs one")
            return column.default
        return _checked(column, value) if has_rules else value

    # Identifiers and dates repeat from row to row. Amounts do not.
    return parse if column.type == "number" else lru_cache(maxsize=200_000, typed=True)(parse)


def _text(column: Column, conventions: Conventions, cell: Any) -> str | None:
    if isinstance(cell, date):
        raise ValueError("is a date where text belongs: format the column as text and type it again")
    text = as_text(cell)
    if conventions.source.is_seed:
        is_missing = not text
    else:
        is_missing = text.lower() in (MISSING if column.format in ("sic", "currency") else _NEVER_A_NAME)
        is_missing |= text in _MISSING_TEXT and not column.required
    if is_missing:
        return None
    return codes.FORMATS[column.format](unicodedata.normalize("NFKC", text)) if column.format in codes.FORMATS else text


def _number(column: Column, conventions: Conventions, cell: Any) -> float | None:
    if isinstance(cell, str):
        try:
            return conventions.number(cell) if cell else None
        except ValueError:
            if ACCOUNTING_ZERO.fullmatch(cell):
                return 0.0
            text = as_text(cell)
            return None if text.lower() in MISSING else conventions.number(text)
    if cell is None:
        return None
    if isinstance(cell, bool) or not isinstance(cell, int | float | Decimal):
        raise ValueError("is not a number")
    return None if math.isnan(cell) else float(cell)


def _integer(column: Column, conventions: Conventions, cell: Any) -> int | None:
    value = _number(column, conventions, cell)
    if value is not None and not (value.is_integer() and abs(value) <= _LARGEST_INTEGER):
        raise ValueError("is not a whole number")
    return None if value is None else int(value)


def _date(column: Column, conventions: Conventions, cell: Any) -> date | None:
    text = as_text(cell.date() if isinstance(cell, datetime) else cell)
    return None if text.lower() in MISSING else conventions.day(text, allow_month=column.format == "month")


def _boolean(column: Column, conventions: Conventions, cell: Any) -> bool | None:
    text = as_text(cell).lower()
    if text not in _BOOLEANS and text not in MISSING:
        raise ValueError("is not true or false")
    return _BOOLEANS.get(text)


_CONVERTERS = {"text": _text, "number": _number, "integer": _integer, "date": _date, "boolean": _boolean}


def _checked(column: Column, value: Any) -> Any:
    if column.allowed and value not in column.allowed:
        spellings = {choice.lower(): choice for choice in column.allowed if isinstance(choice, str)}
        if str(value).lower() not in spellings:
            raise ValueError(f"is not one of {', '.join(map(str, column.allowed))}")
        value = spellings[str(value).lower()]
    if column.pattern and not re.fullmatch(column.pattern, str(value)):
        raise ValueError(f"does not match the pattern {column.pattern}")
    if column.min is not None and value < column.min:
        raise ValueError(f"is below the minimum, {column.min}")
    if column.max is not None and value > column.max:
        raise ValueError(f"is above the maximum, {column.max}")
    return value
