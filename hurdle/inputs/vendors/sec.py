"""SEC company facts and submissions, for the companies that have prices.

Facts are tied to a ticker by the submissions file, company_tickers.json, or Compustat's or SimFin's CIK. Submissions
also give the SIC code, the exchange and the country of the business address, all as of the download.

- Statements are the years of Forms 10-K, 20-F and 40-F and the years to date of Forms 10-Q and 6-K, in US GAAP or
  IFRS. sec_tags.yml lists each column's tags. A restatement is a new row, so a build sees it only once it was filed.
- Debt is added up in several ways: see sec_debt.py. A sum that no other confirms, or that the filing contradicts,
  is an `unknown_debt` warning. Interest that exceeds the tagged borrowings makes debt unknown.
- A share count is the filing's cover count, else its balance sheet's (as for Alphabet), else its weighted average.
  Counts are withheld if the public float is over 3 times or under 1% of the market cap that they give.
- Splits are those that the prices or the user state, and those that the filings reveal, whose dates are approximate.
  The public float, which cannot exceed the market cap, shows whether prices are adjusted for one after their last day.
"""

import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from hurdle.inputs import progress
from hurdle.inputs.cache import Facts, sha256
from hurdle.inputs.vendors import sec_files
from hurdle.inputs.vendors.recognise import Download
from hurdle.inputs.vendors.sec_basis import CREDIBLE_FLOAT_SHARES, Prices, settle_basis
from hurdle.inputs.vendors.sec_files import Archive, Remember, explaining_damage
from hurdle.inputs.vendors.symbols import standard_ticker
from hurdle.inputs.vendors.workspace import Workspace

PREFERENCE = 2  # after Compustat's statements and CRSP's counts


def read_sec_profiles(space: Workspace, remember: Remember) -> None:
    readers = {"sec_tickers": sec_files.listed_tickers, "sec_submissions": sec_files.submitted_profiles}

    def profiles(download: Download) -> Facts:
        if download.kind in readers:
            return {"rows": readers[download.kind](_content(space, download))}
        with _archive(download) as archive:
            return {"rows": archive.profiles()}

    rows = []
    for download in progress.each("Reading the SEC's lists", space.downloads(*readers, "sec_archive")):
        with explaining_damage(download.source.label):
            found = remember(*_identity(download, "profiles"), partial(profiles, download))
        rows += [row | {"_file": download.source.label} for row in found["rows"]]
    space.insert("profiles", rows)


def list_priced_filers(space: Workspace, remember: Remember) -> None:
    """A filer whose own facts file is in the folder is wanted, even if only the prices table names it."""
    unlisted = space.rows("select company_id from price_spans anti join listings using (company_id)")
    if not unlisted:
        return
    downloads = progress.each("Finding the SEC's filers", space.downloads("sec_facts"))
    ciks = {_filer(space, download, remember)["cik"] for download in downloads}
    tickers = {ticker for ticker, cik in space.rows("select ticker, cik from profiles") if cik in ciks}
    tickers -= {ticker for (ticker,) in space.rows("select ticker from listings")}
    found = {ticker: company for (company,) in sorted(unlisted) if (ticker := standard_ticker(company)) in tickers}
    space.insert("listings", ({"ticker": ticker, "company_id": company} for ticker, company in found.items()))


def read_sec_facts(space: Workspace, remember: Remember) -> None:
    companies = dict(space.rows("select cik, company_id from cik_links"))
    newest: dict[str, tuple[str, Facts]] = {}
    for cik, label, facts in _reported(space, set(companies), remember):
        # A later download holds all that an earlier one does.
        rivals = [(label, facts), *([newest[companies[cik]]] if companies[cik] in newest else [])]
        newest[companies[cik]] = max(rivals, key=lambda rival: (len(rival[1]["counts"]), len(rival[1]["statements"])))
    space.insert(
        "statements",
        (
            row | {"company_id": company, "preference": PREFERENCE, "_file": label}
            for company, (label, facts) in newest.items()
            for row in facts["statements"]
        ),
    )
    space.insert(
        "public_floats",
        (
            {"company_id": company, "date": day, "public_float": value}
            for company, (_, facts) in newest.items()
            for day, value in facts["floats"]
        ),
    )
    _add_counts(space, newest)


def _reported(space: Workspace, ciks: set[int], remember: Remember) -> Iterator[tuple[int, str, Facts]]:
    listed = {cik for (cik,) in space.rows("select distinct cik from profiles")}
    for download in progress.each("Reading the SEC's facts", space.downloads("sec_facts")):
        label = download.source.label
        filer = _filer(space, download, remember)
        if filer["cik"] in ciks:
            yield filer["cik"], label, _parsed(space, download, remember, "facts", sec_files.reported_facts)
            continue
        reason = (
            "there are no prices under its ticker"
            if filer["cik"] in listed
            else "nothing gives its ticker. Add its submissions file, or the SEC's company_tickers.json"
        )
        space.note("fundamentals", label, None, "source_not_used", "warned", f"{filer['name']} was not used: {reason}.")
    for download in space.downloads("sec_archive"):
        with _archive(download) as archive:
            yield from ((cik, download.source.label, facts) for cik, facts in archive.facts(ciks, remember))


def _filer(space: Workspace, download: Download, remember: Remember) -> Facts:
    return _parsed(space, download, remember, "filer", sec_files.filer_of)


def _parsed(
    space: Workspace, download: Download, remember: Remember, part: str, reader: Callable[[bytes], Facts]
) -> Facts:
    with explaining_damage(download.source.label):
        return remember(*_identity(download, part), lambda: dict(reader(_content(space, download))))


def _add_counts(space: Workspace, reported: dict[str, tuple[str, Facts]]) -> None:
    space.run("sec")
    prices = {
        company: Prices(first_on, last_on, [tuple(s) for s in splits or []], states, [tuple(f) for f in floats or []])
        for company, first_on, last_on, splits, states, floats in space.rows("from price_evidence")
    }
    ordinary = {company for (company,) in space.rows("select company_id from own.companies where not is_adr")}
    own_splits = {company for (company,) in space.rows("select distinct company_id from own.splits")}
    superseded = {
        company for (company,) in space.rows("select company_id from counts union select company_id from own.shares")
    }
    rows: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for company, (label, facts) in reported.items():
        if company in superseded or not facts["counts"]:
            continue
        basis = settle_basis([tuple(count) for count in facts["counts"]], facts["splits"], prices[company])
        low, high = CREDIBLE_FLOAT_SHARES
        note = partial(space.note, "shares", label, company)
        if facts["is_foreign"] and company not in ordinary:
            note("share_basis_unknown", "excluded", _RECEIPTS)
            rows["uncounted"].append({"company_id": company})
            continue
        if basis.float_share and not low <= basis.float_share <= high:
            note("share_basis_unknown", "excluded", _OTHER_CLASS.format(basis.float_share))
            continue
        origin = {"company_id": company, "_file": label}
        counted = origin | {"is_as_reported": True, "preference": PREFERENCE}
        rows["counts"] += [counted | {"date": day, "shares_outstanding": count} for day, count in basis.counts]
        stated_days = {day for day, _ in prices[company].stated_splits}
        for day, ratio in basis.added_splits:
            if day not in stated_days:
                rows["found.splits"].append(origin | {"date": day, "ratio": ratio})
                lacking = ", and your splits table lacks it" if company in own_splits else ""
                note("split_inferred", "repaired", f"Its filings show a split of {ratio:g} for 1 by {day}{lacking}.")
        if basis.later_splits and not basis.float_share:
            day, ratio = basis.later_splits[0]
            note("share_basis_unknown", "warned", _LATER_SPLIT.format(ratio, day))
    for table, new in rows.items():
        space.insert(table, new)


_RECEIPTS = (
    "Its share counts were not used: it files Form 20-F, so the price may be of a receipt for several shares. "
    "If the shares themselves are listed, set is_adr to false in companies. If not, count the receipts in shares."
)
_OTHER_CLASS = (
    "Its share counts were not used: the public float it reports is {:.3g} times the market cap that they give, "
    "so they are not of the shares that are priced. Give the right counts in shares."
)
_LATER_SPLIT = (
    "Its shares split {:g} for 1 by {}, after the last price, and the prices were taken not to be adjusted for that. "
    "If they are, add the split to splits."
)


def _identity(download: Download, part: str) -> tuple[str, str]:
    return f"{part} of {download.source.label}", sha256(download.source.path)


def _content(space: Workspace, download: Download) -> bytes:
    path = space.unpacker.plain_file(download.source)
    sec_files.check_size(path.stat().st_size, download.source.label)
    return path.read_bytes()


@contextmanager
def _archive(download: Download) -> Iterator[Archive]:
    with explaining_damage(download.source.label), zipfile.ZipFile(download.source.path) as archive:
        yield Archive(download, archive)
