"""Kenneth French's size deciles and NYSE breakpoints. The newest of each is used whole: releases revise history."""

import re
from calendar import monthrange
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date

from hurdle.errors import HurdleError
from hurdle.inputs.cells import as_text
from hurdle.inputs.numbers import ungrouped
from hurdle.inputs.sources import plain_name
from hurdle.inputs.vendors.french import MISSING
from hurdle.inputs.vendors.recognise import Download
from hurdle.inputs.vendors.workspace import Workspace

MILLION = 1e6
BREAKPOINT_CELLS = 22  # the month, a count, and every fifth percentile
_BLOCKS = {"value": (r"valueweight(ed)?returnsmonthly", 0.01), "average_size": (r"averagefirmsize", MILLION)}

# By month and decile, columns of market_history. Decile 1 is the largest, where French's is the smallest.
Figures = dict[tuple[date, int], dict[str, float]]


def read_size_deciles(space: Workspace) -> None:
    bounds_file, bounds = _newest(space, "french_breakpoints", _breakpoints)
    deciles_file, deciles = _newest(space, "french_sizes", _deciles)
    if deciles and not bounds and not any("average_size" in figures for figures in deciles.values()):
        detail = "It lacks the average firm sizes, so the deciles have no bounds. Download the file again."
        space.note("market_history", deciles_file, None, "source_not_used", "warned", detail)
    rows = (
        {"date": key[0], "series": f"decile_{key[1]}", "_file": deciles_file if key in deciles else bounds_file}
        | deciles.get(key, {})
        | bounds.get(key, {})
        for key in sorted(deciles.keys() | bounds.keys())
    )
    space.insert("found.market_history", rows)


def _newest(space: Workspace, kind: str, read: Callable[[Download], Figures]) -> tuple[str, Figures]:
    releases = {download.source.label: read(download) for download in space.downloads(kind)}
    best = max(releases, key=lambda label: max(releases[label], default=(date.min, 0)), default="")
    for label in sorted(releases.keys() - {best}):
        detail = f"It was not used: {best} is at least as new."
        space.note("market_history", label, None, "source_not_used", "warned", detail)
    return best, releases.get(best, {})


def _deciles(download: Download) -> Figures:
    assert download.grid
    first = [plain_name(name) for name in download.header].index("lo10")
    figures: Figures = defaultdict(dict)
    block = None
    for number, row in download.grid.rows():
        title = as_text(row[0]) if row else ""
        if title[:1].isalpha():
            block = next((name for name, (words, _) in _BLOCKS.items() if re.search(words, plain_name(title))), None)
        elif title and block:
            month, values = _month(download, number, row, first + 10)
            for decile, value in enumerate(reversed(values[first:]), 1):
                if value not in MISSING:
                    figures[month, decile][block] = round(value * _BLOCKS[block][1], 10)
    return dict(figures)


def _breakpoints(download: Download) -> Figures:
    assert download.grid
    figures: Figures = {}
    for number, row in download.grid.rows():
        if row and as_text(row[0])[:1].isdigit():
            month, values = _month(download, number, row, BREAKPOINT_CELLS)
            for decile, bound in enumerate(reversed(values[3:20:2]), 1):  # the 90th percentile to the 10th
                figures[month, decile] = {"lower_bound": bound * MILLION}
    return figures


def _month(download: Download, number: int, row: Sequence[object], width: int) -> tuple[date, list[float]]:
    """A row's month end, and all its cells as numbers."""
    cells = [text for cell in row if (text := as_text(cell))]
    try:
        if len(cells) != width or len(cells[0]) != len("YYYYMM"):
            raise ValueError
        year, month = int(cells[0][:4]), int(cells[0][4:])
        return date(year, month, monthrange(year, month)[1]), [ungrouped(cell) for cell in cells]
    except ValueError:
        raise HurdleError(
            f"{download.source.label}, row {number} is not a month and {width - 1} numbers: "
            f"{','.join(cells)[:80]!r}. Download the file again."
        ) from None
