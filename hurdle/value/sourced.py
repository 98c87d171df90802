"""A rate with its date and source."""

from dataclasses import dataclass, replace
from datetime import date

from hurdle.value.book import Row
from hurdle.value.subject import Subject
from valuation.currency import Conversion

FROM_FILE = "subject file"
FROM_WAREHOUSE = "warehouse"


@dataclass(frozen=True)
class Sourced:
    value: float
    source: str
    effective_on: str | None = None
    # In the base currency, if `value` was converted from it.
    before_conversion: float | None = None


def typed(subject: Subject, key: str) -> Sourced | None:
    value = getattr(subject, key)
    if key not in subject.model_fields_set or not isinstance(value, float):
        return None
    if (cited := subject.sources.get(key)) is None:
        return Sourced(value, FROM_FILE)
    return Sourced(value, f"{FROM_FILE}: {cited.source}", _iso(cited.effective_on))


def typed_or_zero(subject: Subject, key: str) -> Sourced:
    return typed(subject, key) or Sourced(0.0, "default")


def published(value: float, what: str, row: Row) -> Sourced:
    """A date published by an older Hurdle has no sources, and few dates."""
    source, effective_on = row.get("source") or "source not recorded", row.get("effective_on")
    return Sourced(value, f"{FROM_WAREHOUSE} ({what}): {source}", _iso(effective_on))


def values_of(rates: dict[str, Sourced], *, in_base_currency: bool = False) -> dict[str, float]:
    return {
        name: rate.before_conversion if in_base_currency and rate.before_conversion is not None else rate.value
        for name, rate in rates.items()
    }


def convert(rate: Sourced, name: str, rates: dict[str, Sourced]) -> Sourced:
    """From the base currency, if `rates` has an inflation to convert by."""
    if "inflation" not in rates:
        return rate
    conversion = Conversion(rates["inflation"].value, rates["base_inflation"].value)
    rule = conversion.rate if name in ("risk_free_rate", "cost_of_debt") else conversion.premium
    return replace(rate, value=rule(rate.value), before_conversion=rate.value)


def _iso(day: date | None) -> str | None:
    return None if day is None else day.isoformat()
