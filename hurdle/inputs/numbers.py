"""Numbers as people write them."""

import re
import unicodedata
from math import isfinite

PLAIN = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_INFINITE = re.compile(r"inf(?:inity)?|∞", re.IGNORECASE)
_SIGNS = str.maketrans({"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "\N{RIGHT SINGLE QUOTATION MARK}": "'"})
_CURRENCY_SIGN = re.compile(r"[$€£¥₹₩]")
# A spreadsheet's accounting format writes zero as a dash, with a currency sign or padded to the decimal places.
ACCOUNTING_ZERO = re.compile(r"\s*(?:- {2,3}|[$€£¥₹₩]\s*[-\u2013\u2014]\s*|[-\u2013\u2014]\s*[$€£¥₹₩]\s*)")


def _grammar(mark: str, separators: str) -> re.Pattern[str]:
    # Groups of two before the last group of three are the Indian lakh and crore.
    grouped = rf"[1-9]\d{{0,2}}(?P<s>[{separators}])(?:(?:\d{{3}}(?P=s))*|(?:\d\d(?P=s))+)\d{{3}}"
    return re.compile(
        rf"(?=[{mark}]?\d)(?P<whole>{grouped}|\d*)(?:[{mark}](?P<fraction>\d*))?(?:[eE](?P<power>[-+]?\d{{1,3}}))?",
        re.ASCII,
    )


_GRAMMARS = {".": _grammar(".", ", '"), ",": _grammar(",", ". '")}


def readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark that it is a number with: `1,234` has two, `1,5` one."""
    if not text.isascii():
        # Superscripts are footnote marks, which normalising would turn into digits.
        if any(unicodedata.category(character) == "No" for character in text):
            return {}
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
    text = _CURRENCY_SIGN.sub("", text).strip()
    is_percent = text.count("%") == 1 and text.rstrip(") ").endswith("%")
    if is_percent:
        text = text.replace("%", "").strip()
    sign = ""
    if text.startswith("(") and text.endswith(")"):
        sign, text = "-", text[1:-1]
    elif text.startswith(("-", "+")):
        sign, text = text[0], text[1:]
    elif text.endswith("-"):
        sign, text = "-", text[:-1]
    text = text.strip()
    if _INFINITE.fullmatch(text):
        return dict.fromkeys(_GRAMMARS, float(f"{sign}inf"))
    values = {}
    for mark, grammar in _GRAMMARS.items():
        if match := grammar.fullmatch(text):
            whole = match["whole"].replace(match["s"], "") if match["s"] else match["whole"]
            # Moving the exponent gives the nearest double to 5.5%; dividing by 100 may not.
            power = int(match["power"] or 0) - 2 * is_percent
            values[mark] = float(f"{sign}{whole}.{match['fraction'] or 0}e{power}")
    return values


def ungrouped(text: str) -> float:
    """A number from a publisher that writes no thousands separators, so that a comma is the decimal mark."""
    values = readings(text)
    value = values.get("," if "," in text else ".")
    if value is None or not isfinite(value):
        raise ValueError(text)
    return value
