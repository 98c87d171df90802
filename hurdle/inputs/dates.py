"""Dates as people write them."""

import calendar
import re
import unicodedata
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta, timezone

ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
EARLIEST, LATEST = date(1800, 1, 1), date(2199, 12, 31)
FIRST_SHORT_YEAR = 1950
SHORT_YEAR = re.compile(r"\s*\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)")

_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:n]: month for month, name in enumerate(_MONTH_NAMES.split(), 1) for n in (3, 4, len(name))}
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_ISO = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +")
_TIME = re.compile(
    r"(?:t|,? +|:)(?P<hour>\d\d?):(?P<minute>\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?P<half>am|pm)? ?"
    r"(?P<zone>z|utc|gmt|[a-z]{3,4})? ?(?:(?P<sign>[-+])(?P<hours>\d\d?):?(?P<minutes>\d\d)?)?$"
)


def readings(text: str, allow_month: bool = False) -> dict[str, datetime]:
    """The moment `text` names under each order that it is a date in. A month alone, if allowed, is its last day."""
    if _ISO.fullmatch(text):  # Most dates are, and this is far quicker.
        with suppress(ValueError):
            moment = datetime.fromisoformat(text)
            return dict.fromkeys(ORDERS, moment) if EARLIEST <= moment.date() <= LATEST else {}
    text = _WEEKDAY.sub("", unicodedata.normalize("NFKC", text).strip().lower())
    time = _TIME.search(text)
    text = text[: time.start()] if time else re.sub(r"(?<=\d)\.0+$", "", text) if text.count(".") == 1 else text
    moments = {}
    for order in ORDERS:
        with suppress(ValueError, KeyError, OverflowError):
            moment = _day(text, order, allow_month)
            if EARLIEST <= moment.date() <= LATEST:
                moments[order] = _at(moment, time) if time else moment
    return moments


def _day(text: str, order: str, allow_month: bool) -> datetime:
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?", text):
        return _SPREADSHEET_EPOCH + timedelta(days=int(text[:5]))
    if re.fullmatch(r"\d{9,10}|\d{12,13}", text):
        return datetime.fromtimestamp(int(text) // (1000 if len(text) > 10 else 1), UTC)
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)?", text):
        parts = [part for part in compact.groups() if part]
    else:
        text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", text)
        parts = re.findall(r"\d+|[a-z]+|[^-/., 年月日]", text)
    if allow_month and len(parts) == 2:
        year, month = parts if parts[0].isdigit() and len(parts[0]) == 4 else parts[::-1]
        if len(year) == 4:
            first = datetime(int(year), _month(month), 1)
            return first.replace(day=calendar.monthrange(first.year, first.month)[1])
    one, two, three = parts
    if one.isalpha():
        order = "mdy"
    elif len(one) == 4:
        order = "ymd"
    elif two.isalpha() and (order != "ymd" or len(three) == 4):
        order = "dmy"
    named = dict(zip(order, parts, strict=True))
    if len(named["y"]) not in (2, 4) or len(named["d"]) > 2:
        raise ValueError(text)
    full_year = int(named["y"])
    if len(named["y"]) == 2:
        full_year = FIRST_SHORT_YEAR + (full_year - FIRST_SHORT_YEAR) % 100
    return datetime(full_year, _month(named["m"]), int(named["d"]))


def _month(text: str) -> int:
    return int(text) if text.isdigit() else _MONTHS[text]


def _at(day: datetime, time: re.Match[str]) -> datetime:
    hour = int(time["hour"])
    if time["half"]:
        hour = hour % 12 + (12 if time["half"] == "pm" else 0)
    zone = None
    if time["sign"]:
        offset = timedelta(hours=int(time["hours"]), minutes=int(time["minutes"] or 0))
        zone = timezone(-offset if time["sign"] == "-" else offset)
    elif time["zone"] in ("z", "utc", "gmt"):
        zone = UTC
    return day.replace(hour=hour, minute=int(time["minute"]), tzinfo=zone)
