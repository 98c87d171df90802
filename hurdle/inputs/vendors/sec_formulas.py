"""The formulas of sec_tags.yml, which find an amount among a filing's XBRL tags and say which tags they used."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

Tagged = Mapping[str, float]

ROUNDING = 0.001


@dataclass(frozen=True)
class Amount:
    value: float
    added: tuple[str, ...] = ()  # the tags behind it
    taken: tuple[str, ...] = ()

    @property
    def source(self) -> str:
        added, taken = Counter(self.added), Counter(self.taken)
        return " - ".join([" + ".join(added - taken), *(taken - added)]).strip()

    def __add__(self, other: "Amount | None") -> "Amount":
        if not other or not other.value:
            return self
        if not self.value:
            return other
        return Amount(self.value + other.value, self.added + other.added, self.taken + other.taken)

    def __neg__(self) -> "Amount":
        return Amount(-self.value, self.taken, self.added)

    def __sub__(self, other: "Amount | None") -> "Amount":
        return self + (other and -other)


def total(amounts: Iterable[Amount | None]) -> Amount | None:
    """Of those that are there."""
    found = [amount for amount in amounts if amount]
    return sum(found[1:], found[0]) if found else None


@cache
def declared() -> dict[str, Any]:
    return dict(yaml.safe_load(Path(__file__).with_name("sec_tags.yml").read_text()))


def tags_in(declaration: Any) -> set[str]:
    if isinstance(declaration, dict | list):
        return set().union(*map(tags_in, declaration.values() if isinstance(declaration, dict) else declaration))
    return set(re.findall(r"\w+", declaration))


def evaluate(formula: str, tagged: Tagged) -> Amount | None:
    found: dict[str, list[Amount]] = {"+": [], "-": [], "&": []}
    for sign, tags, is_needed in _terms(formula):
        if amount := _first_there(tags, tagged):
            found[sign].append(amount)
        elif is_needed:
            return None
    gross, taken = total(found["+"]), total(found["-"])
    if formula.startswith("-"):
        return -taken if taken and taken.value < 0 else None
    return gross and gross - taken


def best_amount(formulas: list[str], tagged: Tagged, checks: Iterable[str] = ()) -> Amount | None:
    """The first alternative that a check reproduces; else the first, or a later one that shows it to be a part."""
    amounts = [(formula, amount) for formula in formulas if (amount := evaluate(formula, tagged))]
    expected = [check for formula in checks if (check := evaluate(formula, tagged))]
    for _, amount in amounts:
        if any(abs(amount.value - check.value) < ROUNDING * check.value for check in expected):
            return amount
    best = None
    for formula, amount in amounts:
        factor = formula.partition(">")[2]
        if not best or (factor and amount.value > max(best.value * float(factor), 0)):
            best = amount
    return best or next((check for check in expected if check.value > 0), None)


def _first_there(tags: list[str], tagged: Tagged) -> Amount | None:
    """A zero gives way to a later tag's amount: filers tag a line that is empty beside the one that is not."""
    there = [tag for tag in tags if tag in tagged]
    tag = next((tag for tag in there if tagged[tag]), there[0] if there else None)
    return Amount(tagged[tag], (tag,)) if tag else None


@cache
def _terms(formula: str) -> list[tuple[str, list[str], bool]]:
    terms = re.findall(r"([-+&]?)([^-+&]+)", formula.partition(">")[0])
    return [(sign or "+", re.findall(r"\w+", term), sign == "&" or "!" in term) for sign, term in terms]
