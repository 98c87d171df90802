"""Damodaran's implied and country premia, and the Tax Foundation's statutory rates."""

import re
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, replace
from datetime import date, timedelta
from itertools import islice

from hurdle.inputs import codes, workbooks
from hurdle.inputs.cells import as_text
from hurdle.inputs.grids import possible_grids
from hurdle.inputs.vendors.named_rows import NamedRow, named_rows
from hurdle.inputs.vendors.recognise import Download
from hurdle.inputs.vendors.workspace import Workspace

TAX_SHEET = "Country Tax Rates"
_COUNTRY_COLUMNS: dict[str, tuple[str, ...]] = {
    "default_spread": ("ratingbaseddefaultspread", "defaultspread"),
    "country_premium": ("countryriskpremium", "crp"),
}
_HIS_SPELLINGS = {
    **{"Andorra (Principality of)": "AD", "Congo (Republic of)": "CG", "Guernsey (States of)": "GG"},
    **{"Jersey (States of)": "JE", "Korea, D.P.R.": "KP", "St. Maarten": "SX", "St. Vincent & the Grenadines": "VC"},
    **{"Yemen, Republic": "YE"},
}
_EMIRATES = ("Abu Dhabi", "Ras Al Khaimah", "Sharjah")  # which he lists beside their country


@dataclass(frozen=True)
class _Rate:
    name: str
    effective_on: date
    value: float
    source: str
    country: str | None = None
    currency: str | None = None


def read_public_rates(space: Workspace) -> None:
    rates = _newest(space, "implied_premia", _implied_premia) | _newest(space, "tax_foundation", _tax_rates)
    # Damodaran's tax rates serve only where the Tax Foundation's table lacks the year.
    taxed = {(country, day.year) for name, country, day in rates if name == "marginal_tax_rate"}
    for (name, country, day), row in _newest(space, "country_premia", _country_premia).items():
        if name != "marginal_tax_rate" or (country, day.year) not in taxed:
            rates[name, country, day] = row
    space.insert("found.public_rates", rates.values())


def _newest(
    space: Workspace, kind: str, read: Callable[[Download, Workspace], Iterator[_Rate]]
) -> dict[tuple[str, str | None, date], dict[str, object]]:
    """Each rate by its key. Where files overlap, the one that reaches furthest wins."""
    files = {download.source.label: list(read(download, space)) for download in space.downloads(kind)}
    return {
        (rate.name, rate.country, rate.effective_on): asdict(rate) | {"_file": label}
        for label in sorted(files, key=lambda file: max((rate.effective_on for rate in files[file]), default=date.min))
        for rate in files[label]
    }


def _implied_premia(download: Download, _: Workspace) -> Iterator[_Rate]:
    for row in named_rows(download):
        year = row.text("year")
        if re.fullmatch(r"\d{4}", year) and (value := row.rate("impliederpfcfe", "impliedpremiumfcfe")) is not None:
            source = f"Damodaran: the premium over 10-year US Treasuries implied by the S&P 500 at the end of {year}"
            yield _Rate("implied_premium", date(int(year), 12, 31), value, source, currency="USD")


def _tax_rates(download: Download, _: Workspace) -> Iterator[_Rate]:
    for row in named_rows(download):
        # Namibia's code, NA, is also the file's mark for a missing value.
        country = "NA" if row.text("iso3") == "NAM" else row.text("iso2").replace("NA", "")
        for year in row.cells:
            if country and re.fullmatch(r"\d{4}", year) and (value := row.rate(year, in_percent=True)) is not None:
                source = f"Tax Foundation: the statutory rate of {country} in {year}"
                yield _Rate("marginal_tax_rate", date(int(year), 1, 1), value, source, country)


def _country_premia(download: Download, space: Workspace) -> Iterator[_Rate]:
    label = download.source.label
    updated = re.search(r"date of update\W*(\d{4}-\d\d-\d\d)", download.title, re.IGNORECASE)
    if not updated:
        detail = "It was not used: no date follows 'Date of update' above the table. Type the table's date there."
        space.note("public_rates", label, None, "source_not_used", "warned", detail)
        return
    day = date.fromisoformat(updated[1])
    # A table for the first of a month is made from the closes of the day before.
    effective_on = day - timedelta(days=day.day == 1)
    columns = [(row, _COUNTRY_COLUMNS) for row in named_rows(download, repeated_header="country")]
    columns += [(row, {"marginal_tax_rate": ("taxrate",)}) for row in _tax_sheet(download, space)]
    unknown = set()
    for row, wanted in columns:
        place = row.text("country")
        if not place or place.startswith(_EMIRATES):
            continue
        values = {name: value for name, names in wanted.items() if (value := row.rate(*names)) is not None}
        try:
            country = _HIS_SPELLINGS.get(place) or codes.country(place)
        except ValueError:
            unknown |= {place} if values else set()
            continue
        for name, value in values.items():
            yield _Rate(name, effective_on, value, f"Damodaran: {country} in his country table of {day}", country)
    if unknown:
        detail = f"These are not known as countries, and were not used: {'; '.join(sorted(unknown))}."
        space.note("public_rates", label, None, "source_not_used", "warned", detail)


def _tax_sheet(download: Download, space: Workspace) -> Iterator[NamedRow]:
    source = download.source
    if source.sheet and TAX_SHEET in workbooks.sheet_names(space.unpacker.workbook(source), source.label):
        source = replace(source, sheet=TAX_SHEET)
        [grid] = possible_grids(source, space.unpacker, [])
        for number, header in islice(grid.rows(), 1):
            yield from named_rows(Download(download.kind, source, grid, ((number, [*map(as_text, header)]),)))
