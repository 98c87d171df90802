"""Every step from a subject to its value, as plain data."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

from hurdle.errors import HurdleError
from hurdle.terminal import printable
from hurdle.value.book import Book, Row
from hurdle.value.debt import conventional_debt_beta
from hurdle.value.discounting import discount
from hurdle.value.industries import industry_beta
from hurdle.value.multiples import cross_check
from hurdle.value.peers import peer_beta
from hurdle.value.rates import FROM_FILE, Sourced, find_rates
from hurdle.value.reading import read_subject
from hurdle.value.review import review_notes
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

    `warehouse` is a warehouse folder or a published file, and is opened only if the subject needs a figure from it.
    """
    origin = "The subject" if isinstance(path_or_mapping, Mapping) else str(path_or_mapping)
    place = None if warehouse is None else Path(warehouse)
    try:
        with explained_damage(place), closing(Book(place, as_of)) as book:
            return _value(read_subject(path_or_mapping), book)
    except (HurdleError, ValuationError) as error:
        raise HurdleError(printable(f"{origin}: {error}")) from error


def _value(subject: Subject, book: Book) -> Row:
    sourced = find_rates(subject, book)
    rates = {name: rate.value for name, rate in sourced.items()}
    warnings = _unusual_rates(sourced)
    parts: Row = dict.fromkeys(["beta", "cost_of_capital", "value", "sensitivity", "multiples", "simulation"])
    if subject.has_beta:
        parts["beta"] = beta = _beta(subject, book, rates, warnings)
        if debt_beta := conventional_debt_beta(subject, book, beta, rates):
            sourced["debt_beta"], rates["debt_beta"] = debt_beta, debt_beta.value
        parts |= discount(subject, rates, beta, warnings, prices_default=bool(debt_beta))
        if subject.multiples or beta["method"]:
            net_debt = parts["value"]["net_debt"] if parts["value"] else subject.net_debt
            parts["multiples"] = cross_check(subject, book, beta, net_debt)
    if subject.simulation:
        capm_rate = parts["cost_of_capital"]["cost_of_equity"] if subject.has_beta else None
        parts["simulation"] = compare_strategies(subject.simulation, rates, capm_rate, warnings)
    return {
        "name": subject.name,
        "as_of": book.as_of.isoformat() if book.is_open else None,
        "is_simulated": book.is_open and book.build["is_simulated"],
        "currency": subject.currency,
        "warnings": warnings,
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
        f"{name} is {rate.value:.1%}. If {rate.value:g}% was meant, write it with the percent sign."
        for name, rate in rates.items()
        if rate.source == FROM_FILE
        and abs(rate.value) > USUAL_RATE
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
