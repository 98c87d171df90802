"""Thousands separators and decimal commas, which YAML would read as other numbers without complaint."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from yaml import Node, ScalarNode

NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?")
SEPARATED = re.compile(r"[-+]?\d{1,3},\d{3}(\.\d+)?")
DOTTED = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")
# Two years' amounts within this factor of each other are likelier to be meant than one a thousand times as large.
LIKE_SIZE = 2
# So 950 beside 1.100 is a slip, and 40 beside it is not.
UNLIKE_SIZE = 100


def is_cut_at_comma(left: Node, right: Node) -> bool:
    """Two values with digits on both sides of the comma between them."""
    if not (isinstance(left, ScalarNode) and isinstance(right, ScalarNode)) or left.style or right.style:
        return False
    is_tight = right.start_mark.index == left.end_mark.index + 1
    return is_tight and left.value[-1:].isdigit() and right.value[:1].isdigit()


def has_doubtful_comma(items: Sequence[Node]) -> bool:
    """Whether a list of numbers may hold fewer than YAML finds. Most lists like [80,90,100] leave no doubt."""
    if not all(isinstance(item, ScalarNode) and NUMBER.fullmatch(item.value) for item in items):
        return False
    cuts = [(left.value, right.value) for left, right in pairwise(items) if is_cut_at_comma(left, right)]
    if not cuts:
        return False
    is_spaced_elsewhere = any(right.start_mark.index > left.end_mark.index + 1 for left, right in pairwise(items))
    if is_spaced_elsewhere or any(re.match(r"0\d", right) for _, right in cuts):
        return True
    separable = [(left, right) for left, right in cuts if SEPARATED.fullmatch(f"{left},{right}")]
    # Enough such commas to make every amount a separated one, or one between numbers of unlike size.
    return 2 * len(separable) >= len(items) or any(
        not 1 / LIKE_SIZE < abs(float(left)) / float(right) < LIKE_SIZE for left, right in separable
    )


def doubtful_point(amounts: Sequence[Any]) -> str | None:
    """An amount such as 1.100 among whole ones such as 950, where no point is plainly a decimal point."""
    typed = [amount for amount in amounts if isinstance(amount, str) and NUMBER.fullmatch(amount)]
    dotted = [amount for amount in typed if "." in amount]
    if not dotted or not all(map(DOTTED.fullmatch, dotted)):
        return None
    smallest = min(dotted, key=lambda amount: abs(float(amount)))
    return smallest if any(abs(float(amount)) > UNLIKE_SIZE * abs(float(smallest)) for amount in typed) else None
