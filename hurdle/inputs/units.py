"""Units as titles, headers and footers state them."""

import re
import unicodedata
from dataclasses import dataclass

# The tables whose numbers are sums of money or counts of shares.
AMOUNT_TABLES = ("fundamentals", "shares", "segments", "estimates", "transactions")

_CODES = (
    "usd|eur|gbp|chf|jpy|cny|hkd|inr|cad|aud|nzd|sek|nok|dkk|pln|czk|huf|brl|mxn|zar|krw|twd|sgd|idr|myr|thb|ils|rub"
    "|aed|sar|try"
)
_MONEY = rf"(?:{_CODES}|rmb|rs|rp|kr|zł|euros?|dollars?|(?:us|r)?\$|[€£¥₹₩])"
# Words are units wherever they stand, and letters only beside a currency or after "in".
_WORDS = {
    1e3: "thousands?|thous|000s|tsd|tausend|milliers|migliaia|tys|тыс",
    1e5: "lakhs?|lacs",
    1e6: "millions?|millionen|millones|milioni|milhões|miljoen|miljoner|juta|mn|mio|mln|млн",
    1e7: "crores?",
    1e9: "billions?|milliards?|milliarden|bn|bln|mrd|mld|млрд",
    1e12: "trillions?",
}
_LETTERS = {1e3: "k|000|1000|ths", 1e6: "m|mm|mil|mill", 1e7: "cr", 1e9: "b|bil", 1e12: "tn|trn"}
_WORD, _LETTER = "|".join(_WORDS.values()), "|".join(_LETTERS.values())
_START, _END = r"(?<![^\W\d])", r"(?![^\W\d])"
_STATEMENT = re.compile(
    rf"{_START}(?:{_MONEY}?(?:{_WORD}){_MONEY}?|(?:{_MONEY}[ .(,/]*|in )(?:{_LETTER})(?!\d|[/.-][dy])"
    rf"|(?:{_LETTER}|t){_MONEY}"
    rf"|(?<!\d)(?:k|mm?|mil|000|1000) {_MONEY}|(?:x|in|units?:|scale:|{_MONEY}) ?1[,. ]?000(?![,. ]?\d{{1,2}}\b)){_END}"
    r"|['(]000|\(mm?\)|\$ ?mm?\b|[千万萬億亿][元円]|百万"
)
# "A charge of $5 million" is a sum, and not the unit of the table.
_SUM = re.compile(rf"(?<![\w.,])(?!(?:19|20)\d\d\b|1\b(?![.,])|1[,. ]?000|0)\d[\d.,]* ?(?:{_WORD}|{_LETTER})\b")
_MULTIPLE = rf"(?:{_WORD}|{_LETTER})"
_SUFFIX = re.compile(
    rf"(?P<name>.+?)(?: in)? (?:(?P<money>{_MONEY})(?: in)? ?(?P<after>{_MULTIPLE})?"
    rf"|(?P<before>{_MULTIPLE}|t(?={_MONEY}))(?: of)? ?(?P<money_after>{_MONEY})?)"
)


@dataclass(frozen=True)
class Unit:
    factor: float = 1
    currency: str | None = None


def states_unit(text: str) -> bool:
    """Whether a title or a remark says that amounts are in thousands, millions or the like."""
    return bool(_STATEMENT.search(_SUM.sub("#", _folded(text))))


def split_unit(header: str) -> tuple[str, Unit]:
    """`Sales (EUR m)` is sales, in millions of euros."""
    spaced = re.sub(r"(?<!us)(?=[$€£¥₹₩])(?<=\w\w)", " ", _folded(header))
    match = _SUFFIX.fullmatch(" ".join(re.findall(r"(?:[^\W_]|[$€£¥₹₩%&])+", spaced)))
    if not match:
        return header, Unit()
    money, multiple = match["money"] or match["money_after"] or "", match["after"] or match["before"] or ""
    factors = (f for f, spellings in (*_WORDS.items(), *_LETTERS.items()) if re.fullmatch(spellings, multiple))
    code = money.upper() if re.fullmatch(_CODES, money) else {"€": "EUR", "£": "GBP", "us$": "USD"}.get(money)
    return match["name"], Unit(1e3 if multiple == "t" else next(factors, 1), code)


def is_only_a_unit(header: str) -> bool:
    """`Amounts in EUR m` speaks of every column, and `Market cap in EUR m` of one."""
    name, _ = split_unit(f"all {header}")
    return bool(re.fullmatch(r"all( all)?( amounts| figures| values)?( are)?", name))


def _folded(text: str) -> str:
    return (
        unicodedata.normalize("NFKC", text).casefold().replace("\N{RIGHT SINGLE QUOTATION MARK}", "'").replace("_", " ")
    )
