"""The ECB's exchange rates and the Bundesbank's Svensson parameters: series side by side, under a column of dates."""

import re
from collections.abc import Iterator
from typing import Any

from hurdle.errors import HurdleError
from hurdle.inputs.cells import as_text, parser
from hurdle.inputs.conventions import Conventions
from hurdle.inputs.declaration import Column
from hurdle.inputs.vendors.recognise import BUNDESBANK_SERIES, Download
from hurdle.inputs.vendors.workspace import Workspace

_PARAMETERS = {"B0": "beta0", "B1": "beta1", "B2": "beta2", "B3": "beta3", "T1": "tau1", "T2": "tau2"}


def read_central_banks(space: Workspace) -> None:
    if not space.downloads("ecb", "bundesbank"):
        return
    space.run("central_bank_series")
    for download in space.downloads("ecb"):
        currencies = {position: name.upper() for position, name in enumerate(download.header) if position and name}
        space.insert("given_series", _observations(download, currencies))
    for download in space.downloads("bundesbank"):
        matches = enumerate(map(BUNDESBANK_SERIES.fullmatch, download.header))
        parameters = {position: _PARAMETERS[match[1]] for position, match in matches if match}
        space.insert("given_series", _observations(download, parameters))
    space.run("central_banks")


def _observations(download: Download, series: dict[int, str]) -> Iterator[dict[str, Any]]:
    assert download.grid
    source = download.source
    rows = [(number, [as_text(cell) for cell in cells]) for number, cells in download.grid.rows()]
    # The Bundesbank describes its series in rows above and below the days.
    rows = [(number, cells) for number, cells in rows if cells and re.match(r"\d|\w{3,9} \d\d?, \d{4}$", cells[0])]

    def texts(kind: str) -> Iterator[tuple[int, str]]:
        positions = [0] if kind == "date" else series
        return ((number, cells[position]) for number, cells in rows for position in positions if position < len(cells))

    conventions = Conventions(source, texts, is_comma_separated=download.grid.delimiter in (",", None))
    as_date = parser(Column("date", "date", required=True), conventions)
    as_number = parser(Column("value", "number"), conventions)
    for number, cells in rows:
        text = cells[0]
        try:
            day = as_date(text)
            if len(cells) <= max(series) or any(cells[len(download.header) :]):
                raise ValueError("has more or fewer cells than the header")
            for position, name in series.items():
                if (value := as_number(text := cells[position])) is not None:
                    yield {"bank": download.kind, "series": name, "date": day, "value": value, "_file": source.label}
        except ValueError as error:
            raise HurdleError(f"{source.label}, row {number}: {text!r} {error}. Download the file again.") from None
