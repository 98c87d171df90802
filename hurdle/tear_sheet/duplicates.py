"""An SIC code that a method does not publish, because it duplicates a broader one, shows that one's figures."""

from collections.abc import Sequence
from dataclasses import replace

from hurdle.lookup import Industry, Method
from hurdle.tear_sheet.quarter import KROLL, Quarter, method_of
from hurdle.tear_sheet.records import IndustryRecords, read_industries
from hurdle.tear_sheet.review import about

HIGH_RISK = "high_financial_risk"


def read_with_duplicates(quarter: Quarter, industries: Sequence[Industry]) -> list[IndustryRecords]:
    """As `read_industries`, with those figures filled in and named in `same_as`."""
    sizes = {
        (method_of(row), row["industry"]): row["n_companies"]
        for row in quarter.rows(
            "industry_betas", "scheme = 'sic' and region = 'global'", columns="method, variant, industry, n_companies"
        )
    }
    own = [replace(records, same_as=_same_as(records, sizes)) for records in read_industries(quarter, industries)]
    known = {records.industry: records for records in own}
    if unread := {broader for records in own for broader in records.same_as.values()} - set(known):
        known |= {records.industry: records for records in read_industries(quarter, list(unread))}
    filled = []
    for records in own:
        for method, broader in records.same_as.items():
            records = _with_figures_of(records, known[broader], method)
        filled.append(records)
    return filled


def duplicate_note(method: Method) -> str:
    """The broader code's name ends the sentence."""
    return f"By {method.method}, its members are exactly those of a broader code. The figures shown are those of"


def duplicate_notes(records: IndustryRecords) -> list[str]:
    return [f"{duplicate_note(method)} {broader}." for method, broader in records.same_as.items()]


def _same_as(records: IndustryRecords, sizes: dict[tuple[Method, str], int]) -> dict[Method, Industry]:
    """A code's members all belong to the codes above it, so an equal count means the same companies."""
    return {
        method: broader
        for method in records.quarter.default_methods
        if method not in records.betas
        for broader in records.parents
        if sizes.get((method, broader.industry)) == len(records.members(method))
    }


def _with_figures_of(records: IndustryRecords, broader: IndustryRecords, method: Method) -> IndustryRecords:
    key = {"method": method.method, "variant": method.variant, "region": "global"}
    bases, notes = records.bases, about(broader.review_notes, **key)
    if method == KROLL:
        bases = dict(broader.bases)
        # Only the healthy companies are known to be the same.
        if len(records.members(KROLL, HIGH_RISK)) != len(broader.members(KROLL, HIGH_RISK)):
            bases.pop(HIGH_RISK, None)
            notes = [note for note in notes if note["basis"] != HIGH_RISK]
    return replace(
        records,
        betas=records.betas | {method: broader.betas[method]},
        costs=[*records.costs, *about(broader.costs, **key)],
        broader={other: industry for other, industry in records.broader.items() if other != method},
        memberships=records.memberships | {who: row for who, row in broader.memberships.items() if who[0] == method},
        bases=bases,
        statistics=broader.statistics if method == KROLL else records.statistics,
        review_notes=[*records.review_notes, *notes],
    )
