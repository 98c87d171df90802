"""The unlevered beta of a list of peers, from the warehouse or typed in."""

from difflib import get_close_matches
from statistics import median

from hurdle.errors import HurdleError
from hurdle.lookup import Method, find_method
from hurdle.value.book import Book, Row
from hurdle.value.subject import Peer, Subject
from valuation.asset_beta import Estimate, implied_error_correlation, mean_of_peers, unlever_peer
from valuation.case import FORMULA_WITHOUT_GROWTH, Policy, capm_return
from valuation.errors import ValuationError

# It has no screen on country or profits, and averages its members as a peer list does.
DEFAULT_METHOD = "kpmg"


def peer_beta(subject: Subject, book: Book, risk_free_rate: float, premium: float, warnings: list[str]) -> Row:
    peers = subject.peers or ()
    method, rows = None, []
    for peer in peers:
        if peer.beta is not None:
            rows.append(_typed(peer, peer.beta, subject.policy, capm_return(peer.debt_beta, risk_free_rate, premium)))
        else:
            method = method or find_method(book.connection, book.as_of, subject.method or DEFAULT_METHOD)
            listed = book.rows("select company_id, ticker, name from companies where as_of = $as_of order by 1")
            rows.append(_listed(book, method, match_company(listed, peer.name, "peers")))
    names = [row["company_id"] or row["name"] for row in rows]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise HurdleError(f"peers: {repeated[0]} is there twice. Remove one.")

    used = [row for row in rows if row["reason"] is None]
    left_out = "; ".join(f"{row['company_id']} ({row['reason']})" for row in rows if row["reason"])
    if not used:
        raise HurdleError(
            f"no peer has an unlevered beta by {method}: {left_out}. Choose other peers or another method."
        )
    if left_out:
        warnings.append(f"These peers have no unlevered beta by {method} and are left out: {left_out}.")

    correlation, origin = _error_correlation(subject, book, [row["company_id"] for row in used])
    mean = mean_of_peers([row["beta_unlevered"] for row in used], [row["std_error"] for row in used], correlation)
    interval = f"with a correlation of {correlation:.2f} between the peers' errors, {origin}"
    if subject.beta_basis == "median":
        mean, interval = Estimate(median(row["beta_unlevered"] for row in used)), "none is computed for a median"
    elif mean.low is None:
        interval = "it needs a std_error for each peer"
    return {
        "method": method and str(method),
        "beta_unlevered": mean.value,
        "low": mean.low,
        "high": mean.high,
        "interval": interval,
        "industries": [],
        "peers": rows,
    }


def _typed(peer: Peer, beta: float, policy: Policy, cost_of_debt: float) -> Row:
    formula = peer.formula or ("myers" if policy == "fixed_debt" and peer.growth else FORMULA_WITHOUT_GROWTH[policy])
    terms = peer.model_dump(include={"debt_to_equity", "tax_rate", "debt_beta"}) | {"formula": formula}
    try:
        unlevered, std_error = unlever_peer(
            beta, peer.std_error, cost_of_debt=cost_of_debt, growth=peer.growth, **terms
        )
    except ValuationError as error:
        raise HurdleError(f"peers: for {peer.name}, {error}") from error
    figures = {"beta_unlevered": unlevered, "std_error": std_error, "reason": None}
    return {"company_id": None, "name": peer.name, "beta_levered": beta} | terms | figures


def match_company(companies: list[Row], text: str, where: str) -> str:
    """By identifier, else ticker, else name. `where` is the key under which it was typed."""
    if any(company["company_id"] == text for company in companies):
        return text
    for key in ("company_id", "ticker", "name"):
        matches = [company["company_id"] for company in companies if (company[key] or "").casefold() == text.casefold()]
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise HurdleError(f"{where}: {text} could be any of {', '.join(matches)}. Give one of these identifiers.")
    spellings = {(spelling or "").casefold(): company for company in companies for spelling in company.values()}
    close = [spelling for spelling in spellings if text.casefold() in spelling][:3]
    near = [spellings[spelling] for spelling in close or get_close_matches(text.casefold(), spellings)]
    listed = "; ".join(dict.fromkeys(f"{each['company_id']} ({each['name'] or each['company_id']})" for each in near))
    advice = f"Did you mean: {listed}?" if near else "The table companies lists them all."
    raise HurdleError(f"{where}: no company matches {text!r}. {advice}")


def _listed(book: Book, method: Method, company_id: str) -> Row:
    for row in book.rows("peer.sql", **vars(method), company_id=company_id):
        return row
    raise HurdleError(
        f"method: {method} averages other variants, and has no company betas. Name one of those variants."
    )


def _error_correlation(subject: Subject, book: Book, company_ids: list[str | None]) -> tuple[float, str]:
    if subject.error_correlation is not None:
        return subject.error_correlation, "as given"
    for row in book.rows("peer_errors.sql", company_ids=company_ids) if all(company_ids) else ():
        return implied_error_correlation(row["error_of_mean"], row["errors"]), "measured over five years"
    return 1.0, "the most that it can be"
