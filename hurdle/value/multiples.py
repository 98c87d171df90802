"""Trading and transaction multiples, as a cross-check."""

from hurdle.errors import HurdleError
from hurdle.lookup import find_industry
from hurdle.tear_sheet.accounts import DATES
from hurdle.value.book import Book, Row
from hurdle.value.fields import suggest
from hurdle.value.subject import Financials, Multiples, Subject
from valuation.cross_checks import value_at_multiple

DRIVERS = {
    "ev_to_sales": "sales",
    "ev_to_ebitda": "ebitda",
    "ev_to_ebit": "ebit",
    "ev_to_invested_capital": "invested_capital",
    "price_to_earnings": "net_income",
    "price_to_book": "book_equity",
}


def cross_check(subject: Subject, book: Book, beta: Row, net_debt: float | None) -> list[Row]:
    wanted = subject.multiples or Multiples()
    company_ids = [peer["company_id"] for peer in beta["peers"] if peer["company_id"]]
    rows = []
    if text := wanted.industry or _main_industry(book, beta, company_ids):
        industry = find_industry(book.connection, book.as_of, text)
        trading = book.rows("trading_multiples.sql", scheme=industry.scheme, industry=industry.industry)
        rows += _in_region(trading, wanted.region, "region")
    if sector := _deal_sector(book, wanted.transaction_industry, text):
        deals = book.rows("transaction_multiples.sql", industry=sector)
        rows += _in_region(deals, wanted.transaction_region, "transaction_region")
    return [dict.fromkeys(DATES) | row | _applied(row, subject.financials, net_debt) for row in rows]


def _main_industry(book: Book, beta: Row, company_ids: list[str]) -> str | None:
    """The largest segment's, or the narrowest SIC code that holds most of the peers."""
    if beta["industries"]:
        largest = max(beta["industries"], key=lambda row: row["weight"])
        return f"{largest['scheme']}:{largest['industry']}"
    shared = book.rows("shared_sic.sql", company_ids=company_ids) if company_ids else []
    return f"sic:{shared[0]['industry']}" if shared else None


def _deal_sector(book: Book, typed: str | None, industry_text: str | None) -> str | None:
    if typed:
        query = "select distinct industry from transaction_multiples where as_of = $as_of order by industry"
        sectors = {row["industry"].casefold(): row["industry"] for row in book.rows(query)}
        if typed in sectors.values() or typed.casefold() in sectors:
            return typed if typed in sectors.values() else sectors[typed.casefold()]
        advice = suggest(typed, sectors.values()) if sectors else "The warehouse has no transactions."
        raise HurdleError(f"multiples.transaction_industry: no deal is in {typed}. {advice}")
    if industry_text is None:
        return None
    industry = find_industry(book.connection, book.as_of, industry_text)
    return next((row["sector"] for row in book.rows("deal_sector.sql", **vars(industry))), None)


def _in_region(rows: list[Row], region: str, key: str) -> list[Row]:
    regions = sorted({row["region"] for row in rows})
    if rows and region not in regions:
        raise HurdleError(f"multiples.{key}: {rows[0]['industry']} has none in {region}. {suggest(region, regions)}")
    return [row for row in rows if row["region"] == region]


def _applied(row: Row, financials: Financials, net_debt: float | None) -> Row:
    prefix = "" if row["timing"] == "trailing" else f"{row['timing']}_"
    driver = getattr(financials, prefix + DRIVERS[row["multiple"]])
    debt = net_debt if row["multiple"].startswith("price") else 0.0
    return {
        "driver": driver,
        "enterprise_value": None if debt is None else value_at_multiple(row["median"], driver, debt),
    }
