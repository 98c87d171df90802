"""The review notes on the published figures that a valuation used."""

from hurdle.lookup import Method, find_method
from hurdle.tear_sheet.companies import is_current
from hurdle.tear_sheet.figures import spaced
from hurdle.tear_sheet.quarter import Quarter
from hurdle.tear_sheet.reasons import in_words, reason_codes
from hurdle.tear_sheet.review import about, caveat_codes, on_betas, on_rates, read_caveats, read_notes
from hurdle.value.assumed import base_currency
from hurdle.value.book import Book, Row
from hurdle.value.sourced import FROM_WAREHOUSE, Sourced
from hurdle.value.subject import Subject

BETA_KEY = ("scheme", "industry", "method", "variant", "region")
KEPT = "Kept as given by an override"


def review_notes(subject: Subject, book: Book, rates: dict[str, Sourced], parts: Row) -> list[Row] | None:
    """None if no warehouse was used, or its date was not reviewed."""
    if not book.is_open or not (quarter := Quarter(book.connection, book.as_of)).is_reviewed:
        return None
    notes = read_notes(quarter)
    published = [name for name, rate in rates.items() if rate.source.startswith(FROM_WAREHOUSE)]
    stale = on_rates(notes, [base_currency(subject, book)])
    found = [_placed("rates", None, note) for note in stale if note["figure"] in published]
    if parts["beta"] and parts["beta"]["method"]:
        method = find_method(book.connection, book.as_of, parts["beta"]["method"])
        found += _on_beta(quarter, method, parts["beta"], notes)
        behind_beta = ["exchange_rate", *["factors"] * (quarter.methods[method]["return_basis"] == "excess")]
        found += [_placed("beta", None, note) for note in stale if note["figure"] in behind_beta]
    for row in parts["multiples"] or ():
        scheme, _, industry = row["industry"].partition(":")
        key = {"region": row["region"], "figure": row["multiple"], "timing": row["timing"]}
        if row["source"] == "trading":
            found += [
                _placed("multiples", None, note) for note in about(notes, scheme=scheme, industry=industry, **key)
            ]
    return [note for n, note in enumerate(found) if note not in found[:n]]


def _on_beta(quarter: Quarter, method: Method, beta: Row, notes: list[Row]) -> list[Row]:
    if not beta["industries"]:
        used = [peer["company_id"] for peer in beta["peers"] if peer["company_id"] and peer["reason"] is None]
        return [note for company_id in used for note in _on_peer(quarter, method, company_id)]
    return [
        _placed("beta", f"{row['scheme']}:{row['industry']}", note)
        for row in beta["industries"]
        for note in on_betas(notes)
        if all(note[column] == (row | vars(method))[column] for column in BETA_KEY)
    ]


def _on_peer(quarter: Quarter, method: Method, company_id: str) -> list[Row]:
    """A peer list is short, so any peer's finding may move it. A caveat counts only on the method's own window."""
    caveats = read_caveats(quarter, [company_id])
    ignored = {*quarter.settings["review_ignored_rules"], *(c for row in caveats for c in reason_codes(row["caveat"]))}
    doubts = [
        (code, f"Take care with its beta: {in_words(code)}. `hurdle explain` gives the finding.")
        for code in caveat_codes(caveats, quarter.methods[method])
    ]
    doubts += [
        ("open_finding", issue["detail"] or spaced(issue["rule"]))
        for issue in quarter.rows("data_issues", "company_id = ? and action = 'warned'", company_id)
        if is_current(issue) and issue["rule"] not in ignored and not (issue["detail"] or "").startswith(KEPT)
    ]
    return [_placed("beta", company_id, {"figure": None, "rule": rule, "detail": detail}) for rule, detail in doubts]


def _placed(part: str, what: str | None, note: Row) -> Row:
    return {"part": part, "about": what} | {column: note[column] for column in ("figure", "rule", "detail")}
