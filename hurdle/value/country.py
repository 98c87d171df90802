"""What the subject's country adds to equity and to debt, and its tax rate."""

from hurdle.errors import HurdleError
from hurdle.value.assumed import Assumed, assumed, base_currency, by_country, home_of
from hurdle.value.book import Book, Row
from hurdle.value.sourced import FROM_FILE, Sourced, published, typed, typed_or_zero
from hurdle.value.subject import Subject

# Their own rates are the ones that country risk is measured from.
BENCHMARKS = ("US", "DE")
COLUMNS = {"country_premium": "country_premium", "country_spread": "default_spread"}


def tax_rate(subject: Subject, book: Book, warnings: list[str]) -> Sourced:
    if rate := typed(subject, "tax_rate"):
        return rate
    book.require_for("tax_rate")
    currency, country = base_currency(subject, book), subject.country
    if country is None:
        return assumed(book, currency, None, "marginal_tax_rate", "tax_rate").rate
    rows, issuer = by_country(book, currency, "marginal_tax_rate"), currency[:2]
    listed = rows.get(country)
    if listed and (country == issuer or currency == "EUR"):
        return published(listed["value"], f"{currency}, {country}", listed)
    if (own := _country_risk(book, country)).get("tax_rate") is not None:
        return published(own["tax_rate"], country, _origin(own, "tax_rate"))
    if listed is None:
        raise HurdleError(
            f"the warehouse has no marginal_tax_rate for {currency}, {country}. Give tax_rate, "
            "or check that country is a two-letter code."
        )
    # The build gives a currency's rate to each company quoted in it, wherever that company is taxed. An older Hurdle
    # published no country_risk, so there a country's own rate shows only by differing.
    if listed.get("source") is None and listed["value"] != rows.get(issuer, {}).get("value"):
        return published(listed["value"], f"{currency}, {country}", listed)
    warnings.append(f"The tax rate is the one for {currency}: the warehouse has none for {country}. Give tax_rate.")
    return published(listed["value"], f"{currency}, not {country}", listed)


def country_risk(subject: Subject, book: Book, premium: Assumed, warnings: list[str]) -> dict[str, Sourced]:
    """`premium` is the equity risk premium. Only the risk beyond that of its country is added."""
    country, market = subject.country, premium.country
    given = {key: rate for key in COLUMNS if (rate := typed(subject, key))}
    if country is None or "country_premium" in given:
        if country and subject.country_premium and "country_spread" not in given:
            warnings.append(
                "country_premium is given without country_spread, so a rated debt bears no country risk and a local "
                "government yield keeps its default spread. Give country_spread, which may be 0."
            )
        return {"country_premium": typed_or_zero(subject, "country_premium")} | given
    if market == country:
        if country not in BENCHMARKS and not (book.is_open and country == home_of(book.build["currency"])):
            warnings.append(
                f"No country premium is added for {country}: equity_risk_premium is taken to hold it. If that is a "
                "mature market's premium, give country_premium and country_spread."
            )
        return {"country_premium": Sourced(0.0, f"none: the equity risk premium is that of {country}")} | given

    own = _country_risk(book, country) if book.is_open or subject.draws_on_warehouse else {}
    if any(own.get(column) is None for column in COLUMNS.values()):
        _warn_or_refuse(subject, book, premium, warnings)
        return {"country_premium": Sourced(0.0, f"none: not known for {country}")} | given
    if premium.rate.source.startswith(FROM_FILE) and own["country_premium"]:
        warnings.append(
            f"The country premium of {country} is added to your equity_risk_premium. If that holds it already, give "
            "country_premium: 0."
        )
    held = _country_risk(book, market)
    return {
        key: published(
            max(own[column] - (held.get(column) or 0), 0.0),
            f"{country} less {market}" if held.get(column) else country,
            _origin(own, column),
        )
        for key, column in COLUMNS.items()
    } | given


def _warn_or_refuse(subject: Subject, book: Book, premium: Assumed, warnings: list[str]) -> None:
    """A country that no table knows may be mistyped."""
    remedy = "Give country_premium and country_spread, or build with Damodaran's country file"
    if not premium.rate.source.startswith(FROM_FILE):
        currency = base_currency(subject, book)
        if subject.country not in by_country(book, currency, "equity_risk_premium"):
            raise HurdleError(
                f"the warehouse has no country risk for {subject.country}. {remedy}. A country is a two-letter code."
            )
    warnings.append(
        f"No country risk is added for {subject.country}, so the rates are those of {premium.country}. {remedy}."
    )


def _country_risk(book: Book, country: str | None) -> Row:
    if "country_risk" not in book.tables:
        return {}
    return next(iter(book.rows("from country_risk where (as_of, country) = ($as_of, $country)", country=country)), {})


def _origin(country_row: Row, column: str) -> Row:
    return {"effective_on": country_row[f"{column}_on"], "source": country_row[f"{column}_source"]}
