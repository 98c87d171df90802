"""Recognise columns and assumptions by the other names that headers.yml lists."""

import difflib
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Literal

import yaml

from hurdle.inputs.declaration import Column, Table
from hurdle.inputs.sources import plain_name
from hurdle.inputs.units import Unit, split_unit

Kind = Literal["name", "code", "loose"]
_ASSUMPTION = "assumptions.name."


@dataclass(frozen=True)
class _Names:
    names: list[str] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)
    parts: list[list[str]] = field(default_factory=list)
    loose: list[str] = field(default_factory=list)
    unless: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Match:
    """The file's columns that add up to one of the table's."""

    positions: tuple[int, ...]
    kind: Kind
    unit: Unit


def match_columns(table: Table, header: dict[int, str], found: Collection[str]) -> dict[str, Match]:
    """The columns of `table`, other than those already `found`, that `header` holds under another name."""
    matches: dict[str, Match] = {}
    free = {position: _readings(text) for position, text in header.items()}
    wanted = [column for name, column in table.given_columns.items() if name not in found]
    for is_loose in (False, True):
        for column in wanted:
            known = _names_of(table, column.name)
            if column.name in matches or (is_loose and {*found, *matches} & {*known.unless}):
                continue
            if match := next(_matches(column, known, free, is_loose), None):
                matches[column.name] = match
                free = {position: names for position, names in free.items() if position not in match.positions}
    return matches


def likely_column(table: Table, header: str, found: Collection[str]) -> str | None:
    """The column that an unread header is a name of, or else the absent one that it looks most like."""
    name = _key(split_unit(re.sub(r"[(\[].*|%", "", header))[0])
    absent: dict[str, str] = {}
    for column in table.given_columns:
        known = _names_of(table, column)
        if name in map(_key, [column, *known.names, *known.codes, *known.loose, *chain(*known.parts)]):
            return column
        if column not in found:
            absent |= dict.fromkeys(map(_key, [column, *known.names]), column)
    close = difflib.get_close_matches(name, absent, n=1, cutoff=0.85)
    return absent[close[0]] if close else None


@cache
def assumption_named(name: str) -> str | None:
    for entry, known in _declared().items():
        assumption = entry.removeprefix(_ASSUMPTION)
        if entry.startswith(_ASSUMPTION) and _key(name) in map(_key, [assumption, *known.names]):
            return assumption
    return None


def _matches(column: Column, known: _Names, free: dict[int, dict[str, Unit]], is_loose: bool) -> Iterator[Match]:
    def named(spellings: list[str], kind: Kind) -> Iterator[Match]:
        for key in map(_key, spellings):
            units = {position: readings[key] for position, readings in free.items() if key in readings}
            # Of two columns with one name, such as current and non-current borrowings, neither is the whole.
            if len(units) == 1 and (column.type == "number" or Unit() in units.values()):
                yield Match(tuple(units), kind, *units.values())

    if is_loose:
        yield from named(known.loose, "loose")
        return
    yield from named([column.name, *column.aliases, *known.names], "name")
    yield from named(known.codes, "code")
    parts = [part for spellings in known.parts if (part := next(named(spellings, "name"), None))]
    if len({part.unit for part in parts}) == 1:
        yield Match(tuple(part.positions[0] for part in parts), "name", parts[0].unit)


@cache
def _readings(header: str) -> dict[str, Unit]:
    name, unit = split_unit(header)
    return {_key(name): unit, _key(header): Unit()}


@cache
def _key(name: str) -> str:
    """The same for `Cash & equivalents` and `CashAndEquivalents`."""
    return plain_name(name).replace("and", "")


def _names_of(table: Table, column: str) -> _Names:
    return _declared().get(f"{table.name}.{column}") or _declared().get(column) or _Names()


@cache
def _declared() -> dict[str, _Names]:
    entries = yaml.load(
        Path(__file__).with_name("headers.yml").read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    )
    return {name: _Names(**lists) for name, lists in entries.items()}
