"""The cost of the subject's debt, and its beta by the convention with which the peers were unlevered."""

from dataclasses import dataclass, replace

from hurdle.errors import HurdleError
from hurdle.value.assumed import base_currency, home_of
from hurdle.value.book import Book, Row
from hurdle.value.discounting import case_of
from hurdle.value.sourced import FROM_WAREHOUSE, Sourced, convert, published, typed, values_of
from hurdle.value.subject import Subject
from valuation.case import capm_return, implied_beta
from valuation.debt_beta import Rung, nearest_rung, rated_debt_beta


@dataclass(frozen=True)
class _Priced:
    rung: Rung
    cost: Sourced
    is_subjects: bool


def debt_terms(subject: Subject, book: Book, rates: dict[str, Sourced]) -> dict[str, Sourced]:
    """Either one implies the other, by the CAPM and the country's spread. A typed cost holds that spread already."""
    values = values_of(rates)
    floor, premium = values["risk_free_rate"] + values.get("country_spread", 0), values["equity_risk_premium"]
    has_spread = bool(values.get("country_spread"))
    cost = typed(subject, "cost_of_debt")
    if subject.rating is not None:
        cost = _cost_of_rating(subject, book, rates)
    elif cost is None and subject.debt_beta is not None:
        source = "implied by the debt beta" + ", plus country_spread" * has_spread
        cost = Sourced(capm_return(subject.debt_beta, floor, premium), source)
    if cost is None:
        return {}
    source = "implied by the cost of debt" + ", less country_spread" * has_spread
    implied = Sourced(implied_beta(cost.value, floor, premium), source)
    return {"cost_of_debt": cost, "debt_beta": typed(subject, "debt_beta") or implied}


def conventional_debt_beta(subject: Subject, book: Book, beta: Row, rates: dict[str, Sourced]) -> Sourced | None:
    """None where the file gives the debt beta, or gives both the beta and the cost of debt, which then implies it."""
    if subject.debt_beta is not None or "cost_of_debt" not in rates or not (beta["method"] or subject.rating):
        return None
    rule = _debt_beta_rule(book, beta["method"]) if beta["method"] else "rating"
    if rule != "rating":
        return Sourced(float(rule), f"as {beta['method']} unlevers its members")

    priced = _ladder(subject, book, rates)
    if not priced:
        return None
    ladder = [each.rung for each in priced]
    own = next((each.rung for each in priced if each.is_subjects), None)
    rung = own or nearest_rung(ladder, rates["cost_of_debt"].value)
    value = rated_debt_beta(ladder, rung, case_of(subject, values_of(rates), beta["beta_unlevered"]))
    source = (
        f"{FROM_WAREHOUSE} ({rung.rating}{'' if own else ', the rating of this cost of debt'}): "
        "the debt beta that the build unlevers this rating with"
    )
    if value != rung.debt_beta:
        source += ", limited by its spread"
    return Sourced(value, source, book.as_of.isoformat())


def _cost_of_rating(subject: Subject, book: Book, rates: dict[str, Sourced]) -> Sourced:
    book.require_for("cost_of_debt")
    for each in _ladder(subject, book, rates):
        if each.is_subjects:
            return each.cost
    raise HurdleError(
        f"the warehouse has no price for the rating {subject.rating}. Write it like BBB- or Baa3, or give cost_of_debt."
    )


def _ladder(subject: Subject, book: Book, rates: dict[str, Sourced]) -> list[_Priced]:
    """What each rating would cost the subject."""
    currency, in_base = base_currency(subject, book), values_of(rates, in_base_currency=True)
    ladder = []
    for terms in book.rows("credit_terms.sql", currency=currency):
        country_spread = in_base.get("country_spread", 0)
        if terms["yield"] is not None and terms["currency"] == currency:
            cost = published(terms["yield"], f"{terms['rating']} yield, {currency}", terms)
            if subject.country == home_of(currency):  # Local yields hold it already.
                country_spread = 0
        elif terms["spread"] is not None:
            what = f"risk-free rate plus the {terms['rating']} spread in {terms['currency']}, {terms['spread']:.3%}"
            cost = published(in_base["risk_free_rate"] + terms["spread"], what, terms)
        else:
            continue
        if country_spread:
            cost = replace(cost, value=cost.value + country_spread, source=f"{cost.source}; plus country_spread")
        cost = convert(cost, "cost_of_debt", rates)
        is_subjects = subject.rating is not None and subject.rating.upper() in terms["spellings"]
        ladder.append(_Priced(Rung(terms["rating"], cost.value, terms["debt_beta"]), cost, is_subjects))
    return ladder


def _debt_beta_rule(book: Book, method: str) -> str:
    """An average of variants has no rule of its own, and takes its method's default one's."""
    name, _, variant = method.partition("/")
    query = """
        select debt_beta_rule from methods where as_of = $as_of and method = $name and debt_beta_rule is not null
        order by variant = $variant desc, is_default desc, variant
    """
    return str(book.rows(query, name=name, variant=variant)[0]["debt_beta_rule"])
