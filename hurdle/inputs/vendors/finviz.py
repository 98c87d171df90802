"""Analysts' five-year growth from a Finviz table, which only its file's name dates."""

import re
from collections import defaultdict
from datetime import date

from hurdle.inputs.sources import stem
from hurdle.inputs.vendors.named_rows import named_rows
from hurdle.inputs.vendors.recognise import FINVIZ_GROWTH, Download
from hurdle.inputs.vendors.symbols import standard_ticker
from hurdle.inputs.vendors.workspace import Workspace

# Finviz's tickers are those of US exchanges. Elsewhere the same letters are another company.
_AMERICAN_LISTINGS = """
    select coalesce(ticker, company_id), company_id, company_id in (select company_id from own.estimates)
    from all_companies
    where coalesce(currency = 'USD', country = 'US', true)
"""


def read_finviz(space: Workspace) -> None:
    if not (downloads := space.downloads("finviz")):
        return
    companies = defaultdict(list)
    for ticker, company_id, has_own in space.rows(_AMERICAN_LISTINGS):
        if not has_own:
            companies[standard_ticker(ticker)].append(company_id)
    # A column has one unit, which the build judges from all its rows.
    [(is_own_in_percent,)] = space.rows("select median(abs(long_term_growth)) > 1 from own.estimates")
    estimates: dict[tuple[str, date], dict[str, str | float | None]] = {}
    for download in downloads:
        if is_own_in_percent:
            _leave_out(space, download, "your own estimates are in percent. Write them as decimals")
        elif not (day := _date_in_name(download)):
            _leave_out(space, download, "its name has no date. Name it by its day, such as finviz_2024-03-02.csv")
        elif found := {
            (company_id, day): {
                "long_term_growth": row.rate(*FINVIZ_GROWTH, in_percent=True, limit=float("inf")),
                "_file": download.source.label,
            }
            for row in named_rows(download)
            for company_id in companies.get(standard_ticker(row.text("ticker")), [])
        }:
            estimates |= found
        else:
            _leave_out(space, download, "none of its tickers is a US listing that your own estimates lack")
    space.insert("found.estimates", ({"company_id": key[0], "date": key[1], **row} for key, row in estimates.items()))


def _date_in_name(download: Download) -> date | None:
    name = stem(download.source.inner_path)
    found = re.search(r"(?<!\d)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?!\d)", name)
    try:
        return date(*map(int, found.groups())) if found else None
    except ValueError:
        return None


def _leave_out(space: Workspace, download: Download, reason: str) -> None:
    space.note("estimates", download.source.label, None, "source_not_used", "warned", f"It was not used: {reason}.")
