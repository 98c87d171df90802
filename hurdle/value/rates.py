"""Each rate comes from the subject file, else from the warehouse, and remembers which."""

from dataclasses import dataclass

from hurdle.errors import HurdleError
from hurdle.value.book import Book, Row
from hurdle.value.subject import Subject
from valuation.case import capm_return, implied_beta

FROM_FILE = "subject file"


@dataclass(frozen=True)
class Sourced:
    value: float
    source: str


def find_rates(subject: Subject, book: Book) -> dict[str, Sourced]:
    rates = {
        "risk_free_rate": _assumed(subject, book, "risk_free_rate", "risk_free_rate"),
        "equity_risk_premium": _assumed(subject, book, "equity_risk_premium", "equity_risk_premium"),
        "tax_rate": _assumed(subject, book, "tax_rate", "marginal_tax_rate"),
        "growth": _typed_or_zero(subject, "growth"),
    }
    if rates["equity_risk_premium"].value <= 0:
        raise HurdleError("the warehouse's equity risk premium is not positive. Give equity_risk_premium.")
    if subject.has_beta:
        rates["size_premium"] = _size_premium(subject, book)
        rates["country_premium"] = _typed_or_zero(subject, "country_premium")
        rates |= _debt_terms(subject, book, rates["risk_free_rate"].value, rates["equity_risk_premium"].value)
    if subject.simulation:
        rates["market_volatility"] = _market_volatility(subject, book, subject.simulation.market_volatility)
    return rates


def _currency(subject: Subject, book: Book) -> str:
    return subject.currency or book.build["currency"]


def _typed_or_zero(subject: Subject, key: str) -> Sourced:
    value = getattr(subject, key)
    return Sourced(value or 0.0, FROM_FILE if key in subject.model_fields_set and value is not None else "default")


def _look_up(book: Book, key: str, query: str, subject: Subject, **parameters: object) -> list[Row]:
    try:
        return book.rows(query, currency=_currency(subject, book), **parameters)
    except HurdleError as error:
        raise HurdleError(f"{key} is not given, so the warehouse is needed. {error}") from error


def _assumed(subject: Subject, book: Book, key: str, name: str) -> Sourced:
    if (typed := getattr(subject, key)) is not None:
        return Sourced(typed, FROM_FILE)
    query = "select country, value from assumptions_used where (as_of, currency, name) = ($as_of, $currency, $name)"
    by_country = {row["country"]: row["value"] for row in _look_up(book, key, query, subject, name=name)}
    values = {value for country, value in by_country.items() if subject.country in (None, country)}
    market = ", ".join(filter(None, [_currency(subject, book), subject.country]))
    if len(values) == 1:
        return Sourced(values.pop(), f"warehouse ({market})")
    countries = f", or a country that it has: {', '.join(sorted(by_country))}" if by_country else ""
    raise HurdleError(
        f"the warehouse has {'more than one' if values else 'no'} {name} for {market}. Give {key}{countries}."
    )


def _size_premium(subject: Subject, book: Book) -> Sourced:
    if subject.market_cap_usd is None:
        return _typed_or_zero(subject, "size_premium")
    for band in book.rows("size_band.sql", size=subject.market_cap_usd):
        return Sourced(band["premium_over_capm"], f"warehouse (band from USD {band['lower_bound']:,.0f})")
    raise HurdleError("the warehouse has no decile size premia to look market_cap_usd up in. Give size_premium.")


def _debt_terms(subject: Subject, book: Book, risk_free_rate: float, premium: float) -> dict[str, Sourced]:
    """Either one implies the other, by the CAPM."""
    if subject.cost_of_debt is not None:
        cost = Sourced(subject.cost_of_debt, FROM_FILE)
    elif subject.rating is not None:
        cost = _cost_of_rating(subject, book, subject.rating, risk_free_rate)
    elif subject.debt_beta is not None:
        cost = Sourced(capm_return(subject.debt_beta, risk_free_rate, premium), "implied by the debt beta")
    else:
        return {}
    if subject.debt_beta is not None:
        return {"cost_of_debt": cost, "debt_beta": Sourced(subject.debt_beta, FROM_FILE)}
    beta = Sourced(implied_beta(cost.value, risk_free_rate, premium), "implied by the cost of debt")
    return {"cost_of_debt": cost, "debt_beta": beta}


def credit_terms(subject: Subject, book: Book) -> list[Row]:
    return _look_up(book, "cost_of_debt", "credit_terms.sql", subject)


def _cost_of_rating(subject: Subject, book: Book, rating: str, risk_free_rate: float) -> Sourced:
    for terms in credit_terms(subject, book):
        if rating.upper() not in terms["spellings"]:
            continue
        if terms["yield"] is not None:
            return Sourced(terms["yield"], f"warehouse ({terms['rating']} yield, {_currency(subject, book)})")
        if terms["spread"] is not None:
            return Sourced(risk_free_rate + terms["spread"], f"warehouse ({terms['rating']} spread)")
    raise HurdleError(
        f"the warehouse has no price for the rating {rating}. Write it like BBB- or Baa3, or give cost_of_debt."
    )


def _market_volatility(subject: Subject, book: Book, typed: float | None) -> Sourced:
    if typed is not None:
        return Sourced(typed, FROM_FILE)
    for row in _look_up(book, "simulation.market_volatility", "market_volatility.sql", subject):
        return Sourced(row["market_volatility"], f"warehouse (index {row['market_index']})")
    raise HurdleError(f"the warehouse has no index in {_currency(subject, book)}. Give simulation.market_volatility.")
