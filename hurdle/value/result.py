"""Every step from a subject to its value, as plain data."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

from hurdle.errors import HurdleError
from hurdle.terminal import printable
from hurdle.value.assumed import base_currency
from hurdle.value.book import Book, Row
from hurdle.value.debt import conventional_debt_beta
from hurdle.value.discounting import case_of, discount
from hurdle.value.industries import industry_beta
from hurdle.value.multiples import cross_check
from hurdle.value.peers import peer_beta
from hurdle.value.rates import find_rates
from hurdle.value.reading import read_subject
from hurdle.value.review import review_notes
from hurdle.value.size import premium_of_own_value, size_doubts
from hurdle.value.sourced import FROM_FILE, Sourced, values_of
from hurdle.value.strategies import compare_strategies
from hurdle.value.subject import Financials, Subject
from hurdle.warehouse import explained_damage
from valuation.cross_checks import operating_leverage
from valuation.errors import ValuationError

# As the build's max_usual_rate.
USUAL_RATE = 0.2


def value_subject(
    path_or_mapping: str | Path | Mapping[str, Any], warehouse: str | Path | None = None, *, as_of: date | None = None
) -> dict[str, Any]:
    """What `hurdle value --json` prints. Bad input raises HurdleError.

    `subject` is a file or a mapping. The result has `name`, `as_of`, `is_simulated`, `currency`, `base_currency`,
    `unit`, `warnings`, `review_notes`, `rates`, `beta`, `cost_of_capital`, `value`, `sensitivity`, `multiples`,
    `simulation` and `operating_leverage`; a part that does not apply is None. Each rate has its `value`, `source` and
    `effective_on`, and `before_conversion` if it was converted. Each review note has `part`, `about`, `figure`, `rule`
    and `detail`.

    `warehouse` is a warehouse folder or a published file, and is opened only if the subject needs a figure from it.
    A subject that names a study takes every figure from that instead.
    """
    origin = "The subject" if isinstance(path_or_mapping, Mapping) else str(path_or_mapping)
    place = None if warehouse is None else Path(warehouse)
    try:
        subject = read_subject(path_or_mapping)
        if study := subject.study:
            from hurdle.peer_study.as_book import study_as_book  # It is slow to import.

            folder = Path() if isinstance(path_or_mapping, Mapping) else Path(path_or_mapping).expanduser().parent
            with study_as_book(subject, folder, place, as_of) as (subject, book, doubts):
                result = _value(subject, book)
            result["beta"]["interval"] = result["beta"]["interval"].replace("as published", "as in the study")
            return result | {"study": study, "warnings": doubts + result["warnings"]}
        with explained_damage(place), closing(Book(place, as_of)) as book:
            return _value(subject, book)
    except (HurdleError, ValuationError) as error:
        raise HurdleError(printable(f"{origin}: {error}")) from error


def _value(subject: Subject, book: Book) -> Row:
    doubts: list[str] = []
    sourced = find_rates(subject, book, doubts)
    warnings = _unusual_rates(sourced)
    parts: Row = dict.fromkeys(["beta", "cost_of_capital", "value", "sensitivity", "multiples", "simulation"])
    if subject.has_beta:
        beta = _beta(subject, book, values_of(sourced, in_base_currency=True), warnings)
        parts["beta"] = beta | {"basis": subject.beta_basis}
        if debt_beta := conventional_debt_beta(subject, book, beta, sourced):
            sourced["debt_beta"] = debt_beta
        if subject.size_premium == "from_value":
            case = case_of(subject, values_of(sourced), beta["beta_unlevered"], prices_default=bool(debt_beta))
            sourced |= premium_of_own_value(subject, book, sourced, case, doubts)
        parts |= discount(subject, values_of(sourced), beta, warnings, prices_default=bool(debt_beta))
        doubts += size_doubts(subject, book, sourced, parts["value"])
        if subject.multiples or beta["method"]:
            net_debt = parts["value"]["net_debt"] if parts["value"] else subject.net_debt
            parts["multiples"] = cross_check(subject, book, beta, net_debt)
    if subject.simulation:
        capm_rate = parts["cost_of_capital"]["cost_of_equity"] if subject.has_beta else None
        parts["simulation"] = compare_strategies(subject.simulation, values_of(sourced), capm_rate, warnings)
    return {
        "name": subject.name,
        "as_of": book.as_of.isoformat() if book.is_open else None,
        "study": None,
        "is_simulated": book.is_open and book.build["is_simulated"],
        "currency": subject.currency,
        "base_currency": base_currency(subject, book) if subject.is_converted else None,
        "unit": subject.unit,
        "warnings": warnings + doubts,
        "review_notes": review_notes(subject, book, sourced, parts),
        "rates": {name: asdict(rate) for name, rate in sourced.items()},
        **parts,
        "operating_leverage": _operating_leverage(subject.financials),
    }


def _beta(subject: Subject, book: Book, rates: dict[str, float], warnings: list[str]) -> Row:
    if subject.peers:
        return peer_beta(subject, book, rates["risk_free_rate"], rates["equity_risk_premium"], warnings)
    if subject.beta_unlevered is None:
        return industry_beta(subject, book, warnings)
    interval = {"low": None, "high": None, "interval": "the beta is typed in"}
    return {"method": None, "beta_unlevered": subject.beta_unlevered, **interval, "industries": [], "peers": []}


def _unusual_rates(rates: dict[str, Sourced]) -> list[str]:
    return [
        f"{name} is {value:.1%}. If {value:g}% was meant, write it with the percent sign."
        for name, value in values_of(rates, in_base_currency=True).items()
        if rates[name].source.startswith(FROM_FILE)
        and abs(value) > USUAL_RATE
        and name not in ("tax_rate", "debt_beta", "market_volatility")
    ]


def _operating_leverage(financials: Financials) -> Row | None:
    if financials.fixed_costs is None or financials.ebit is None:
        return None
    degree, volatility = operating_leverage(financials.fixed_costs, financials.ebit), financials.sales_volatility
    return {
        "degree": degree,
        "sales_volatility": volatility,
        "ebit_volatility": None if degree is None or volatility is None else degree * volatility,
    }
