"""Finding a published industry, company or method from what a user typed."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from datetime import date
from difflib import get_close_matches
from typing import TypeVar

from duckdb import DuckDBPyConnection

from hurdle.errors import HurdleError
from hurdle.terminal import printable, table

MOST_SUGGESTIONS = 6
MOST_MATCHES = 25
COMPANY_PREFIX = "company:"
# It is in every build, and its short names, such as Gold and Fun, would hide tickers and the user's own industries.
LAST_RESORT_SCHEME = "french_49"
NO_INDUSTRIES = (
    "No company has an industry: supply companies.sic or classifications, and build again. "
    "`hurdle explain <company>` and the table company_betas need neither."
)

Found = TypeVar("Found")


@dataclass(frozen=True)
class Industry:
    scheme: str
    industry: str
    title: str

    @property
    def key(self) -> str:
        """What to type to get exactly this industry."""
        return f"{self.scheme}:{self.industry}"

    def __str__(self) -> str:
        return printable(self.key if self.title == self.industry else f"{self.key} ({self.title})")


@dataclass(frozen=True)
class Company:
    company_id: str
    name: str
    ticker: str | None

    @property
    def key(self) -> str:
        return COMPANY_PREFIX + self.company_id


@dataclass(frozen=True)
class Method:
    method: str
    variant: str

    def __str__(self) -> str:
        return self.method if self.variant == "standard" else f"{self.method}/{self.variant}"


def find_industry(connection: DuckDBPyConnection, as_of: date, text: str, scheme: str | None = None) -> Industry:
    """Takes `scheme:industry`, a code, a title, or words that only one title has. It never picks among several."""
    industries = _industries(connection, as_of, scheme)
    matches = _last_resort_last(
        industries, lambda among: _named_industries(among, text) or _described_industries(among, text)
    )
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise HurdleError(
            f"{len(matches)} industries match {text!r}. Name one, such as:\n{_choices(matches, industries)}"
        )
    is_company = _named_companies(_companies(connection, as_of), text)
    advice = (
        "It is a company: `hurdle explain` lists its industries." if is_company else _industry_advice(industries, text)
    )
    raise HurdleError(f"No industry matches {text!r} as of {as_of}. {advice}")


def find_company_or_industry(connection: DuckDBPyConnection, as_of: date, text: str) -> Company | Industry:
    """As `find_industry`, but also takes an identifier, a ticker or a name, alone or after `company:`."""
    companies, industries = _companies(connection, as_of), _industries(connection, as_of)
    name = text.removeprefix(COMPANY_PREFIX)
    typed = name.strip().casefold()

    def search(among: Collection[Industry]) -> list[Company | Industry]:
        subjects: list[Company | Industry] = [*among, *companies]
        return (
            [found for found in subjects if found.key == text]
            or [*_named_industries(among, text), *_named_companies(companies, name)]
            or [*_described_industries(among, text), *(found for found in companies if _has_words(found.name, typed))]
        )

    matches = _last_resort_last(industries, search)
    if len(matches) == 1:
        return matches[0]
    if matches:
        choices = _choices([found for found in matches if isinstance(found, Industry)], industries)
        rivals = [[found.key, found.name, found.ticker] for found in matches if isinstance(found, Company)]
        listing = "\n\n".join(filter(None, [choices, _first_rows(["Company", "Name", "Ticker"], rivals, (0, 1, 2))]))
        raise HurdleError(f"{text!r} has {len(matches)} matches. Name one as in the first column:\n{listing}")

    names = get_close_matches(typed, {found.name.casefold() for found in companies}, MOST_SUGGESTIONS, 0.7)
    near = [
        printable(f"{found.key} ({found.name})")
        for name in names
        for found in companies
        if found.name.casefold() == name
    ]
    advice = f"Did you mean: {'; '.join(near[:MOST_SUGGESTIONS])}?" if near else _industry_advice(industries, text)
    raise HurdleError(f"No company or industry matches {text!r} as of {as_of}. {advice}")


def find_method(connection: DuckDBPyConnection, as_of: date, text: str) -> Method:
    """Takes `method/variant`, or a method alone for its default variant."""
    rows = connection.execute(
        "select method, variant, is_default from methods where as_of = ? order by all", [as_of]
    ).fetchall()
    for method, variant, is_default in rows:
        if text == f"{method}/{variant}" or (text == method and is_default):
            return Method(method, variant)
    variants = [f"{method}/{variant}" for method, variant, _ in rows if method == text.partition("/")[0]]
    choices = variants or sorted({method for method, _, _ in rows})
    raise HurdleError(f"There is no method {text!r} as of {as_of}. Use one of: {printable(', '.join(choices))}.")


def _companies(connection: DuckDBPyConnection, as_of: date) -> list[Company]:
    rows = connection.execute(
        "select company_id, name, ticker from companies where as_of = ? order by market_cap_usd desc, company_id",
        [as_of],
    ).fetchall()
    return [Company(*row) for row in rows]


def _industries(connection: DuckDBPyConnection, as_of: date, scheme: str | None = None) -> dict[Industry, int]:
    """Each with its number of companies, largest first."""
    rows = connection.execute(
        "select scheme, industry, title, n_companies from industries where as_of = ? and scheme = coalesce(?, scheme) "
        "order by n_companies desc, scheme, industry",
        [as_of, scheme],
    ).fetchall()
    return {Industry(*names): n_companies for *names, n_companies in rows}


def _last_resort_last(
    industries: Collection[Industry], search: Callable[[Collection[Industry]], list[Found]]
) -> list[Found]:
    return search([found for found in industries if found.scheme != LAST_RESORT_SCHEME]) or search(industries)


def _named_industries(industries: Collection[Industry], text: str) -> list[Industry]:
    typed = text.strip().casefold()
    return (
        [found for found in industries if found.key == text]
        or [found for found in industries if typed in (found.key.casefold(), found.industry.casefold())]
        or [found for found in industries if typed == found.title.casefold()]
    )


def _described_industries(industries: Collection[Industry], text: str) -> list[Industry]:
    """Words of the title; failing that, of the scheme and the title."""
    return [found for found in industries if _has_words(found.title, text)] or [
        found for found in industries if _has_words(f"{found.scheme} {found.title}", text)
    ]


def _named_companies(companies: list[Company], text: str) -> list[Company]:
    typed = text.strip().casefold()
    return [
        found
        for found in companies
        if any(name and name.casefold() == typed for name in (found.company_id, found.ticker, found.name))
    ]


def _has_words(title: str, text: str) -> bool:
    return all(word in title.casefold() for word in text.casefold().split())


def _industry_advice(industries: Collection[Industry], text: str) -> str:
    if not industries:
        return NO_INDUSTRIES
    typed = text.strip().casefold()
    titles = get_close_matches(typed, {found.title.casefold() for found in industries}, MOST_SUGGESTIONS, 0.5)
    code = typed.removeprefix("sic:")
    near = [found for found in industries if found.scheme == "sic" and code.startswith(found.industry)][::-1]
    near += [found for title in titles for found in industries if found.title.casefold() == title]
    listed = "; ".join(map(str, near[:MOST_SUGGESTIONS]))
    return f"Did you mean: {listed}?" if near else "The table industries lists them all."


def _choices(matches: list[Industry], sizes: dict[Industry, int]) -> str:
    rows = [[found.key, sizes[found], "" if found.title == found.industry else found.title] for found in matches]
    return _first_rows(["Industry", "Companies", "Title"], rows, (0, 2))


def _first_rows(header: list[str], rows: Sequence[Sequence[object]], text_columns: tuple[int, ...]) -> str:
    rest = f"\nand {len(rows) - MOST_MATCHES} more. Add a word to narrow them." if len(rows) > MOST_MATCHES else ""
    return table(header, rows[:MOST_MATCHES], text_columns) + rest if rows else ""
