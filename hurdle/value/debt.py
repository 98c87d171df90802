"""The subject's debt beta, by the convention with which its peers were unlevered."""

from hurdle.value.book import Book, Row
from hurdle.value.discounting import case_of
from hurdle.value.rates import Sourced, credit_terms
from hurdle.value.subject import Subject
from valuation.debt_beta import Rung, nearest_rung, rated_debt_beta


def conventional_debt_beta(subject: Subject, book: Book, beta: Row, rates: dict[str, float]) -> Sourced | None:
    """None where the file gives the debt beta, or gives both the beta and the cost of debt, which then implies it."""
    if subject.debt_beta is not None or "cost_of_debt" not in rates or not (beta["method"] or subject.rating):
        return None
    rule = _debt_beta_rule(book, beta["method"]) if beta["method"] else "rating"
    if rule != "rating":
        return Sourced(float(rule), f"as {beta['method']} unlevers its members")

    ladder, own = [], None
    for terms in credit_terms(subject, book):
        if terms["yield"] is not None or terms["spread"] is not None:
            cost = rates["risk_free_rate"] + terms["spread"] if terms["yield"] is None else terms["yield"]
            ladder.append(Rung(terms["rating"], cost, terms["debt_beta"]))
            own = ladder[-1] if subject.rating and subject.rating.upper() in terms["spellings"] else own
    if not ladder:
        return None
    rung = own or nearest_rung(ladder, rates["cost_of_debt"])
    value = rated_debt_beta(ladder, rung, case_of(subject, rates, beta["beta_unlevered"]))
    source = f"warehouse ({rung.rating}{'' if own else ', the rating of this cost of debt'})"
    return Sourced(value, source if value == rung.debt_beta else f"{source}, limited by its spread")


def _debt_beta_rule(book: Book, method: str) -> str:
    """An average of variants has no rule of its own, and takes its method's default one's."""
    name, _, variant = method.partition("/")
    query = """
        select debt_beta_rule from methods where as_of = $as_of and method = $name and debt_beta_rule is not null
        order by variant = $variant desc, is_default desc, variant
    """
    return str(book.rows(query, name=name, variant=variant)[0]["debt_beta_rule"])
