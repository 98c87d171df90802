"""The warehouse's assumptions, and whether one is a country's own or only its currency's."""

from dataclasses import dataclass

from hurdle.errors import HurdleError
from hurdle.value.book import Book, Row
from hurdle.value.sourced import Sourced, published, typed
from hurdle.value.subject import Subject


@dataclass(frozen=True)
class Assumed:
    rate: Sourced
    # The country whose risk the rate holds, if the subject names a country.
    country: str | None


def home_of(currency: str) -> str:
    """A currency's code starts with its country's. The euro's risk-free rate is Germany's."""
    return "DE" if currency == "EUR" else currency[:2]


def base_currency(subject: Subject, book: Book) -> str:
    """That of the market's rates."""
    own = subject.base_currency if subject.is_converted else subject.currency
    return own or book.build["currency"]


def by_country(book: Book, currency: str, name: str) -> dict[str, Row]:
    query = "from assumptions_used where (as_of, currency, name) = ($as_of, $currency, $name) order by country"
    return {row["country"]: row for row in book.rows(query, currency=currency, name=name)}


def assumed(book: Book, currency: str, country: str | None, name: str, key: str) -> Assumed:
    """The country's own rate, else the one for its currency. `key` would give it in the subject file."""
    rows = by_country(book, currency, name)
    agreed = next(iter(rows.values())) if len({row["value"] for row in rows.values()}) == 1 else None
    general = rows.get(home_of(currency), agreed) if country else agreed
    own = rows.get(country or "")
    if own and (general is None or own["value"] != general["value"]):
        return Assumed(published(own["value"], f"{currency}, {country}", own), country)
    if general:
        general = rows.get(home_of(currency), general)
        return Assumed(published(general["value"], currency, general), home_of(currency))
    if rows:
        raise HurdleError(
            f"the warehouse has more than one {name} for {currency}. "
            f"Give {key}, or a country that it has: {', '.join(rows)}."
        )
    remedy = ", or country and inflation to convert the build's rates" if key == "risk_free_rate" else ""
    raise HurdleError(f"the warehouse has no {name} for {currency}. Give {key}{remedy}.")


def market_rates(subject: Subject, book: Book) -> tuple[Assumed, Assumed]:
    """The risk-free rate and the equity risk premium."""
    safe, premium = typed(subject, "risk_free_rate"), typed(subject, "equity_risk_premium")
    if safe is None or premium is None:
        book.require_for("equity_risk_premium" if safe else "risk_free_rate")
    elif not (subject.currency or subject.draws_on_warehouse):
        return Assumed(safe, subject.country), Assumed(premium, subject.country)
    currency = base_currency(subject, book)

    def rate(key: str, given: Sourced | None, currency: str) -> Assumed:
        return Assumed(given, home_of(currency)) if given else assumed(book, currency, subject.country, key, key)

    # Beside a local yield, the build's premium serves as a mature market's, and the country's is added to it.
    is_borrowed = premium is None and subject.country and not by_country(book, currency, "equity_risk_premium")
    premium_currency = book.build["currency"] if is_borrowed else currency
    return rate("risk_free_rate", safe, currency), rate("equity_risk_premium", premium, premium_currency)
