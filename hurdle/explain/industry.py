"""An industry's figure, traced to its members, inputs, assumptions, settings and source files."""

from dataclasses import replace

from hurdle.explain.beta import trace_beta
from hurdle.explain.changes import explain_changes
from hurdle.explain.cost import COST_FIGURES, trace_cost
from hurdle.explain.statistic import trace_statistic
from hurdle.explain.subject import choose_subject
from hurdle.lookup import Industry, Method
from hurdle.tear_sheet.bases import nearest_with_bases, why_no_bases
from hurdle.tear_sheet.betas import why_no_beta
from hurdle.tear_sheet.companies import issues_table, left_out_table
from hurdle.tear_sheet.departures import departures_warning
from hurdle.tear_sheet.provenance import files_table, listed, rules_of, versions
from hurdle.tear_sheet.quarter import KROLL, Quarter
from hurdle.tear_sheet.rates import sourced_rates
from hurdle.tear_sheet.records import read_industries
from hurdle.tear_sheet.review import NOT_REVIEWED, as_doubts
from hurdle.tear_sheet.tables import Table, as_text


def explain_industry(
    quarter: Quarter, industry: Industry, method: Method | None, figure: str | None, basis: str | None
) -> str:
    [records] = read_industries(quarter, [industry], [method] if method else None)
    absence = None
    if not records.bases and method in (None, KROLL):
        nearest = nearest_with_bases(records)
        absence = why_no_bases(records) + (f" The nearest industry that has them is {nearest}." if nearest else "")
    method = method or records.lead_method
    subject = choose_subject(records, method, figure, basis)
    members = subject.members(records)
    inside = {company.company_id for company in members}
    others = [company for company in records.companies if company.company_id not in inside]
    trace: list[str | Table]
    if subject.basis:
        trace = [
            *trace_statistic(records, subject.figure, subject.basis),
            f"Rules: {listed(rules_of(quarter.methods[method]))}",
        ]
    elif method in records.betas:
        trace = (trace_cost if subject.figure in COST_FIGURES else trace_beta)(records, subject.figure, method)
    else:
        advice = (
            f" The nearest broader industry with one is {records.broader[method]}." if method in records.broader else ""
        )
        trace = [f"There is no beta: {why_no_beta(records, method)}.{advice}"]
    currencies = {company.profile["currency"] for company in members}
    rates = sourced_rates(quarter, subject.assumptions(quarter, members), currencies, with_size=bool(subject.basis))
    return as_text(
        f"{industry}, as of {quarter.as_of}, by {method}",
        departures_warning(quarter),
        None if quarter.is_reviewed else NOT_REVIEWED,
        absence,
        *trace,
        left_out_table(replace(records, companies=others), [method]),
        issues_table(members),
        replace(rates, doubts=as_doubts(records.rate_notes)),
        f"Settings: {listed(quarter.settings)}",
        f"Versions: {listed(versions(quarter))}",
        files_table(quarter),
        *explain_changes(records, subject),
    )
