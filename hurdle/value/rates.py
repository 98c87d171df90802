"""Each rate comes from the subject file, else from the warehouse, and is brought to the currency of the cash flows."""

from dataclasses import replace

from hurdle.errors import HurdleError
from hurdle.value.assumed import assumed, base_currency, market_rates
from hurdle.value.book import Book
from hurdle.value.country import country_risk, tax_rate
from hurdle.value.debt import debt_terms
from hurdle.value.size import premium_of_market_cap
from hurdle.value.sourced import FROM_FILE, Sourced, convert, published, typed, typed_or_zero
from hurdle.value.subject import Subject

PREMIA = ("equity_risk_premium", "size_premium", "company_premium", "country_premium", "country_spread")


def find_rates(subject: Subject, book: Book, warnings: list[str] | None = None) -> dict[str, Sourced]:
    """Those that do not depend on the beta or the value."""
    warnings = [] if warnings is None else warnings
    safe, premium = market_rates(subject, book)
    if premium.rate.value <= 0:
        raise HurdleError("the warehouse's equity risk premium is not positive. Give equity_risk_premium.")
    rates = {
        "risk_free_rate": safe.rate,
        "equity_risk_premium": premium.rate,
        "tax_rate": tax_rate(subject, book, warnings),
        "growth": typed_or_zero(subject, "growth"),
    }
    if subject.has_beta:
        rates["size_premium"] = premium_of_market_cap(subject, book) or typed_or_zero(subject, "size_premium")
        if company := typed(subject, "company_premium"):
            rates["company_premium"] = replace(company, source=f"{company.source}: {subject.company_premium_reason}")
        rates |= country_risk(subject, book, premium, warnings)
    elif subject.country not in (None, premium.country):
        warnings.append(f"The rates are those of {premium.country}. Give the risks of {subject.country} as items.")
    if subject.country and safe.country == subject.country and (spread := rates.get("country_spread")):
        source = f"{safe.rate.source}; a local yield of {safe.rate.value:.3%}, less country_spread"
        rates["risk_free_rate"] = replace(safe.rate, value=safe.rate.value - spread.value, source=source)
    elif subject.country and subject.risk_free_rate is not None and not subject.currency and "country_spread" in rates:
        warnings.append(
            f"risk_free_rate is taken to be that of {safe.country}. If it is a government yield of {subject.country}, "
            "give currency, so that the default spread counts once."
        )
    if subject.simulation:
        rates["market_volatility"] = _market_volatility(subject, book, subject.simulation.market_volatility)
    rates = _converted(subject, book, rates, warnings)
    return rates | debt_terms(subject, book, rates)


def _converted(subject: Subject, book: Book, rates: dict[str, Sourced], warnings: list[str]) -> dict[str, Sourced]:
    if not subject.is_converted:
        return rates
    base = base_currency(subject, book)
    if base == subject.currency:
        raise HurdleError(
            f"the rates are in {base} already, so there is nothing to convert. Remove inflation and base_currency."
        )
    inflation = _inflation(subject, book, "inflation", str(subject.currency))
    base_inflation = _inflation(subject, book, "base_inflation", base)
    is_perpetual = subject.simulation or (subject.cash_flows and subject.cash_flows.terminal_value is None)
    if is_perpetual and subject.growth < inflation.value:
        warnings.append(
            f"growth ({subject.growth:.2%}) is below inflation ({inflation.value:.2%}), so the business shrinks for "
            f"ever. Growth and cash flows must be nominal and in {subject.currency}, as the rates are."
        )
    rates = rates | {"inflation": inflation, "base_inflation": base_inflation}
    in_base = ("risk_free_rate", *PREMIA, "market_volatility")
    return rates | {name: convert(rates[name], name, rates) for name in in_base if name in rates}


def _inflation(subject: Subject, book: Book, key: str, currency: str) -> Sourced:
    if rate := typed(subject, key):
        return rate
    book.require_for(key)
    return assumed(book, currency, subject.country, "expected_inflation", key).rate


def _market_volatility(subject: Subject, book: Book, given: float | None) -> Sourced:
    if given is not None:
        return Sourced(given, FROM_FILE)
    book.require_for("simulation.market_volatility")
    currency = base_currency(subject, book)
    for row in book.rows("market_volatility.sql", currency=currency):
        origin = {"source": "Hurdle's estimate from 60 monthly returns", "effective_on": book.as_of}
        return published(row["market_volatility"], f"index {row['market_index']}", origin)
    raise HurdleError(f"the warehouse has no index in {currency}. Give simulation.market_volatility.")
