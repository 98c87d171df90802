"""Kenneth French's factor files. One is used whole, because each release revises the history.

Monthly files come before daily, five factors before three, then the newest. The annual block is skipped, and daily
returns are compounded over whole months. Another region's factors are used, with a warning, only if the folder has no
US factors, no second region and no American company.
"""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from math import prod

from hurdle.errors import HurdleError
from hurdle.inputs import numbers
from hurdle.inputs.cells import as_text
from hurdle.inputs.sources import plain_name, stem
from hurdle.inputs.vendors.recognise import Download
from hurdle.inputs.vendors.workspace import Workspace

FACTORS = {"mktrf": "mkt_rf", "smb": "smb", "hml": "hml", "rmw": "rmw", "cma": "cma", "rf": "rf"}
MISSING = (-99.99, -999)
TRADING_DAYS = 15  # no whole month has had fewer
_REGION = re.compile("developedexus|developed|globalexus|global|europe|asiapacific|japan|northamerica|emerging")

Returns = dict[str, float]


@dataclass(frozen=True)
class _Release:
    label: str
    is_daily: bool
    region: str | None  # None for the US
    months: dict[date, Returns]

    @property
    def merit(self) -> tuple[bool, int, date]:
        return not self.is_daily, max(map(len, self.months.values())), max(self.months)


def read_french(space: Workspace) -> None:
    given = [_release(download) for download in space.downloads("french")]
    in_history = _add_market_history(space, given)
    releases = []
    for release in given:
        if space.rows("select 1 from own.factors where coalesce(currency, 'USD') = 'USD' limit 1"):
            if release.label not in in_history:
                _leave_out(space, release, "your own factors table has US dollar factors")
        elif not release.months:
            _leave_out(space, release, "it holds no whole month of monthly or daily factors")
        else:
            releases.append(release)
    if any(release.region for release in releases) and (objection := _against_regions(space, releases)):
        for release in releases:
            if release.region:
                _leave_out(space, release, f"its factors are of another market than the US, and {objection}")
        releases = [release for release in releases if not release.region]
    if not releases:
        return
    best = max(releases, key=lambda release: release.merit)
    for release in releases:
        if release is not best and release.label not in in_history:
            order = "monthly before daily, five factors before three, then the newest"
            _leave_out(space, release, f"the factors come from {best.label} alone ({order})")
    if best.is_daily:
        detail = "Its daily returns were compounded to months, which only approximates the monthly file. Prefer that."
        space.note("factors", best.label, None, "daily_factors", "warned", detail)
    if best.region:
        detail = (
            "Its factors are of another market than the US, but in US dollars and over the US bill rate. They are the "
            "dollar factors of this build, and serve only companies that are measured against an index in dollars."
        )
        space.note("factors", best.label, None, "regional_factors", "warned", detail)
    rows = ({"date": month, "currency": "USD", "_file": best.label, **row} for month, row in best.months.items())
    space.insert("found.factors", rows)


def _add_market_history(space: Workspace, releases: list[_Release]) -> set[str]:
    """The US market's and bills' returns, each month from the newest file that has it. Gives the files used."""
    if not space.rows("from found.market_history where series = 'bond_yield' limit 1"):
        return set()
    american = [release for release in releases if release.months and not release.region and not release.is_daily]
    months = {
        month: (release.label, returns)
        for release in sorted(american, key=lambda release: (max(release.months), len(release.months)))
        for month, returns in release.months.items()
        if "mkt_rf" in returns
    }
    rows = (
        {"series": series, "date": month, "value": round(value, 10), "_file": label}
        for month, (label, returns) in months.items()
        for series, value in (("market", returns["mkt_rf"] + returns["rf"]), ("bills", returns["rf"]))
    )
    space.insert("found.market_history", rows)
    return {label for label, _ in months.values()}


def _against_regions(space: Workspace, releases: list[_Release]) -> str | None:
    """A build has one set of factors for each currency, and every region's are in dollars."""
    if not all(release.region for release in releases):
        return "the US factors are the dollar's"
    if len({release.region for release in releases}) > 1:
        return "only one region's can be the dollar's. Keep one"
    if space.rows(
        "from all_companies where coalesce(country, 'US') = 'US' and coalesce(currency, 'USD') = 'USD' limit 1"
    ):
        return "they would be taken for those of the American companies"
    return None


def _leave_out(space: Workspace, release: _Release, reason: str) -> None:
    space.note("factors", release.label, None, "source_not_used", "warned", f"It was not used: {reason}.")


def _release(download: Download) -> _Release:
    assert download.grid
    header_row, header = download.rows[0]
    positions = {FACTORS[plain_name(name)]: i for i, name in enumerate(header) if plain_name(name) in FACTORS}
    digits = len(download.rows[1][1][0])
    periods: dict[date, Returns] = {}
    for number, row in download.grid.rows():
        cells = [as_text(cell) for cell in row]
        if number <= header_row or not any(cells):
            continue
        if not cells[0][:1].isdigit():  # the title of the annual block, or the copyright
            break
        try:
            if not re.fullmatch(rf"[12]\d{{{digits - 1}}}", cells[0]):
                raise ValueError
            year, month = int(cells[0][:4]), int(cells[0][4:6])
            day = date(year, month, int(cells[0][6:] or monthrange(year, month)[1]))
            percents = {name: numbers.ungrouped(cells[position]) for name, position in positions.items()}
        except (ValueError, IndexError):
            raise HurdleError(
                f"{download.source.label}, row {number} is not a date and {len(positions)} returns: "
                f"{','.join(cells)[:80]!r}. Download the file again."
            ) from None
        returns = {name: round(value / 100, 10) for name, value in percents.items() if value not in MISSING}
        if "rf" in returns:
            periods[day] = returns
    # Only a file's name says which region it is of. Its title shows that it is not the US.
    named = _REGION.search(plain_name(stem(download.source.inner_path)))
    region = named[0] if named else download.source.label if "bloomberg" in download.title.lower() else None
    return _Release(download.source.label, digits == 8, region, _compounded(periods) if digits == 8 else periods)


def _compounded(days: dict[date, Returns]) -> dict[date, Returns]:
    months = {}
    for (year, month), group in groupby(sorted(days), key=lambda day: (day.year, day.month)):
        dates, end = list(group), date(year, month, monthrange(year, month)[1])
        if len(dates) < TRADING_DAYS or dates[0].day > 5 or (end - dates[-1]).days > 4:
            continue
        names = set.intersection(*(set(days[day]) for day in dates))
        months[end] = {name: prod(1 + days[day][name] for day in dates) - 1 for name in sorted(names)}
        if "mkt_rf" in names:
            market = prod(1 + days[day]["mkt_rf"] + days[day]["rf"] for day in dates) - 1
            months[end]["mkt_rf"] = market - months[end]["rf"]
    return months
