"""What a user should know of a file's columns: which were taken for which, which were not read, and their unit."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import islice

from hurdle.errors import HurdleError
from hurdle.inputs.cells import as_text
from hurdle.inputs.headers import likely_column
from hurdle.inputs.layout import UNNAMED, Layout
from hurdle.inputs.results import Action, Note
from hurdle.inputs.settings import EVERY_NUMBER
from hurdle.inputs.sources import plain_name, stem
from hurdle.inputs.units import AMOUNT_TABLES, is_only_a_unit, states_unit

SAMPLE_ROWS = 1000
_UNIT_HEADER = re.compile(
    r"(reporting|currency)?(units?|scale|scaling|magnitude|multiplier)|(amounts|figures)in|einheit"
)
_SHORT_UNIT = re.compile(r"[kmb]|mm|cr|1?([,. ']?000)+|1e\+?0?[369]", re.IGNORECASE)
_SCALE_REMEDY = 'Give the file a scale under files in hurdle.yml, such as scale: {"*": 1000}, or 1 if they are.'

Finding = tuple[str, Action, str]


def column_notes(layouts: list[Layout], expected: Collection[str] = ()) -> list[Note]:
    """Files with the same header share their notes. Unread columns whose plain names are `expected` get none."""
    alike = defaultdict(list)
    for layout in layouts:
        if not layout.is_wide:
            alike[tuple(layout.header), str(layout.positions), layout.source.settings.ignore].append(layout)
    notes = []
    for first, *others in alike.values():
        also = f" The same goes for {len(others):,} more with this header." if others else ""
        findings = [*_renamed(first), *_unread(first, expected)]
        notes += [first.source.note(rule, action, detail + also) for rule, action, detail in findings]
    return notes


def check_units(layout: Layout, notes: list[Note]) -> None:
    """Look for a unit above the header, in a header cell or column of its own, and in the file's or sheet's name."""
    for title in layout.titles:
        check_unit(layout, "title", title, notes)
    if layout.table.name not in AMOUNT_TABLES:
        return
    for position in layout.unread_positions:
        header = layout.header[position]
        if is_only_a_unit(header):
            check_unit(layout, "header", header, notes)
        elif _UNIT_HEADER.fullmatch(plain_name(header)):
            rows = (cells for row, cells in layout.grid.rows() if row > layout.header_row and len(cells) > position)
            for text in sorted({as_text(cells[position]) for cells in islice(rows, SAMPLE_ROWS)}):
                if states_unit(text) or _SHORT_UNIT.fullmatch(text):
                    _report_unit(layout, f"the value {text!r} of the column {header!r}", notes, stops=True)
    for name in (stem(layout.source.inner_path), layout.source.sheet or ""):
        if states_unit(name):
            _report_unit(layout, f"the name {name!r}", notes, stops=False)


def check_unit(layout: Layout, place: str, text: str, notes: list[Note]) -> None:
    if states_unit(text):
        stops = place == "title" or layout.table.name in AMOUNT_TABLES
        _report_unit(layout, f"the {place} {text[:80]!r}", notes, stops)


def _report_unit(layout: Layout, evidence: str, notes: list[Note], stops: bool) -> None:
    settings = layout.source.settings
    if EVERY_NUMBER in settings.scale or not (layout.is_wide or _unscaled(layout)):
        return
    problem = f"{evidence} suggests that amounts are not in whole units."
    if stops and not settings.scale:
        raise HurdleError(f"{layout.source.label}: {problem} {_SCALE_REMEDY}")
    detail = f"{', '.join(_unscaled(layout)) or 'Its numbers'} had no scale, but {problem} {_SCALE_REMEDY}"
    notes.append(layout.source.note("unit_in_doubt", "warned", detail))


def _unscaled(layout: Layout) -> list[str]:
    scale = layout.source.settings.scale
    numbers = (name for name in layout.positions if layout.table.columns[name].type == "number")
    return [name for name in numbers if name not in scale and EVERY_NUMBER not in scale]


def _renamed(layout: Layout) -> Iterator[Finding]:
    readings = defaultdict(list)
    for name, match in layout.matches.items():
        headers = " plus ".join(repr(layout.header[position]) for position in match.positions)
        times = f" times {match.unit.factor:,.0f}" if match.unit.factor != 1 else ""
        readings[match.kind].append(f"{headers}{times} as {name}")
    if sure := readings["name"] + readings["code"]:
        yield "column_renamed", "repaired", f"Read {', '.join(sure)}."
    if readings["loose"]:
        remedy = "If a column means something else, map or ignore it in hurdle.yml."
        yield "column_assumed", "warned", f"Read {', '.join(readings['loose'])}. {remedy}"
    currencies = sorted({match.unit.currency for match in layout.matches.values() if match.unit.currency})
    if currencies and "currency" not in layout.constants:
        doubt = (
            f"Its headers name {', '.join(currencies)}, but the currency is that of the row, or else of the company."
        )
        yield "unit_in_doubt", "warned", f"{doubt} Check that they agree."
    if unscaled := _unscaled(layout):
        if any(match.unit.factor != 1 for match in layout.matches.values()):
            doubt = f"Other headers state a unit, but the amounts of {', '.join(unscaled)} were taken as whole units."
            yield "unit_in_doubt", "warned", f"{doubt} {_SCALE_REMEDY}"
        elif any(layout.matches[name].kind == "code" for name in unscaled if name in layout.matches):
            doubt = "Its headers are a vendor's codes, whose amounts usually come in millions and not in whole units."
            yield "unit_in_doubt", "warned", f"{doubt} {_SCALE_REMEDY}"


def _unread(layout: Layout, expected: Collection[str]) -> Iterator[Finding]:
    found, hinted, others = {*layout.positions, *layout.constants}, [], []
    for header in dict.fromkeys(layout.header[position] for position in layout.unread_positions):
        if UNNAMED.fullmatch(header) or plain_name(header) in expected:
            continue
        # A vendor's layout has no names to guess at.
        column = None if expected else likely_column(layout.table, header, found)
        if column in layout.positions:
            hinted.append(f"{header!r} ({column} is read from {layout.header[layout.positions[column]]!r} alone)")
        elif column and column not in found:
            hinted.append(f"{header!r} (is it {column}?)")
        else:
            others.append(repr(header))
    if unread := hinted + others:
        remedy = "" if expected else " To read one, rename it or map it in hurdle.yml."
        yield "unknown_column", "warned", f"These columns were ignored: {', '.join(unread)}.{remedy}"
