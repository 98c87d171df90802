"""The tables of the page that says how the book was made."""

from dataclasses import replace

from hurdle.tear_sheet.betas import describe_rules
from hurdle.tear_sheet.companies import is_current
from hurdle.tear_sheet.figures import spaced
from hurdle.tear_sheet.provenance import files_table, listed, rules_of, setting_text, versions
from hurdle.tear_sheet.quarter import Quarter, Row, grouped
from hurdle.tear_sheet.rates import sourced_rates
from hurdle.tear_sheet.review import as_doubts, read_notes
from hurdle.tear_sheet.tables import Cell, Table


def source_tables(quarter: Quarter) -> list[Table]:
    methods: list[list[Cell]] = [
        [str(method), describe_rules(rules), listed(rules_of(rules))] for method, rules in quarter.methods.items()
    ]
    stale = read_notes(quarter, "industry is null")
    currencies = {row["currency"] for row in quarter.credit_terms}
    tables = [
        replace(sourced_rates(quarter, quarter.assumptions, currencies, with_size=False), doubts=as_doubts(stale)),
        Table("Methods", ["Method", "In short", "Rules"], methods, range(3)),
        files_table(quarter),
        *_issue_tables(quarter),
        _pairs("Settings", quarter.settings),
        _pairs("Versions", versions(quarter)),
    ]
    return [table for table in tables if table.rows]


def _pairs(title: str, values: dict[str, object]) -> Table:
    return Table(title, ["Name", "Value"], [[name, setting_text(value)] for name, value in values.items()], (0, 1))


def _issue_tables(quarter: Quarter) -> list[Table]:
    issues = quarter.rows("data_issues")
    current, past = [row for row in issues if is_current(row)], [row for row in issues if not is_current(row)]
    general: list[list[Cell]] = [
        [spaced(row["rule"]), row["action"], row["company_id"] or "", row["detail"] or ""]
        for row in current + past
        if row["company_id"] is None or row["rule"] == "override"
    ]
    return [
        _issue_counts("Data issues", current),
        Table("Overrides, and findings about whole tables", ["Rule", "Action", "Company", "Detail"], general, range(4)),
        _issue_counts("Data issues from before every window", past),
    ]


def _issue_counts(title: str, issues: list[Row]) -> Table:
    counts: list[list[Cell]] = [
        [spaced(rule), action, f"{len(rows):,}", f"{len({row['company_id'] for row in rows} - {None}):,}"]
        for (rule, action), rows in sorted(grouped(issues, "rule", "action").items())
    ]
    return Table(title, ["Rule", "Action", "Findings", "Companies"], counts, (0, 1))
