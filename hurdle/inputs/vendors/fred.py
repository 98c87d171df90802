"""FRED series, to the risk-free rate, bond yields, exchange rates and index levels."""

from hurdle.inputs.sources import plain_name
from hurdle.inputs.vendors.fred_series import SERIES
from hurdle.inputs.vendors.workspace import Workspace, layout_of


def read_fred(space: Workspace) -> None:
    layouts = []
    for download in space.downloads("fred"):
        dates = [name if plain_name(name) in ("date", "observationdate") else name and "_" for name in download.header]
        for position, name in enumerate(download.header):
            if name.upper() in SERIES:
                header = [*dates[:position], "value", *dates[position + 1 :]]
                layouts.append(layout_of(download, "fred", header, series=name.upper()))
            elif dates[position] == "_":
                detail = f"The series {name} was not used: docs/vendors.md links to the list of those that are."
                space.note("assumptions", download.source.label, None, "source_not_used", "warned", detail)
    space.stage("fred", layouts)
    space.insert(
        "fred_series",
        (
            {"series": series, "kind": kind, "subject": subject, "preference": preference}
            for preference, (series, (kind, subject)) in enumerate(SERIES.items())
        ),
    )
    space.run("fred")
