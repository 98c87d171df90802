"""Yahoo's share counts, as counts of the listed security on the split basis of its prices."""

from dataclasses import dataclass, field
from datetime import date
from math import prod

from hurdle.inputs.vendors.yahoo_info import Info, factor_between

# Counts within this factor are the same.
SAME_COUNT = 1.05
# Issues and buybacks since the last balance sheet seldom explain a larger factor.
MAX_DRIFT = 1.5
# A receipt's ratio is a whole number, and the counts that show it are within this factor of it.
RATIO_TOLERANCE = 1.1
# Yahoo has mostly restated its statements this long after a split.
RESTATING_DAYS = 60

Count = tuple[date, float]
Split = tuple[date, float]


@dataclass
class Counts:
    """`stated` is by balance sheet date. Each remark is a rule, an action and a detail."""

    stated: list[Count] = field(default_factory=list)
    current: float | None = None
    is_receipt: bool = False
    remarks: list[tuple[str, str, str]] = field(default_factory=list)


def settle_counts(stated: list[Count], info: Info | None, splits: list[Split], last_on: date) -> Counts:
    counts = Counts(current=_current_count(info, stated, splits) if info else None)
    if not stated:
        return counts
    anchor = counts.current or (info.priced_count if info else None)
    if anchor is None:
        return _unanchored(stated, splits, last_on)
    day, given = max(stated)
    latest = _restated(day, given, anchor, splits)
    factor, per_receipt = factor_between(latest, anchor), 1.0
    if factor > MAX_DRIFT:
        counts.is_receipt = bool(info and info.is_abroad) and factor_between(factor, round(factor)) < RATIO_TOLERANCE
        if not counts.is_receipt:
            detail = (
                f"Its balance sheets' share counts were not used: {latest:,.0f} on {day} is far from the {anchor:,.0f} "
                "of its info, so they may be of another class or split basis. Give past counts in shares."
            )
            counts.remarks.append(("share_basis_unknown", "excluded", detail))
            return counts
        per_receipt = round(factor) if latest > anchor else 1 / round(factor)
        detail = f"The listing was taken to be a receipt for {per_receipt:g} shares, and the counts are of receipts."
        counts.remarks.append(("receipt_ratio", "repaired", detail))
    restated = _on_one_basis(stated, anchor * per_receipt, splits)
    if changed := sorted(str(day) for day, _ in set(restated) - set(stated)):
        detail = f"The share counts of {', '.join(changed)} lacked a later split, and were restated for it."
        counts.remarks.append(("unrestated_share_count", "repaired", detail))
    counts.stated = [(day, count / per_receipt) for day, count in restated]
    return counts


def _current_count(info: Info, stated: list[Count], splits: list[Split]) -> float | None:
    """`sharesOutstanding` may be one class of several, or out of date. None if the balance sheet's is better."""
    listed, whole = info.amount("sharesOutstanding"), info.amount("impliedSharesOutstanding")
    priced = info.priced_count or whole
    if priced is None or (listed and factor_between(listed, priced) < SAME_COUNT):
        return listed
    latest = _restated(*max(stated), priced, splits) if stated else None
    best = min(filter(None, (listed, whole, latest)), key=lambda count: factor_between(count, priced), default=None)
    return best if best and best in (listed, whole) and factor_between(best, priced) < RATIO_TOLERANCE else None


def _unanchored(stated: list[Count], splits: list[Split], last_on: date) -> Counts:
    day, latest = max(stated)
    counts = Counts(_on_one_basis(stated, latest, splits))
    if later := [split_on for split_on, _ in splits if split_on > day]:
        is_recent = (last_on - max(later)).days < RESTATING_DAYS
        outcome = "were not used" if is_recent else "were taken to be restated for it"
        detail = f"The shares split on {max(later)}, after the last count, and the counts {outcome}. Add the info file."
        counts.remarks.append(("share_basis_unknown", "excluded" if is_recent else "warned", detail))
        counts.stated = [] if is_recent else counts.stated
    return counts


def _on_one_basis(stated: list[Count], anchor: float, splits: list[Split]) -> list[Count]:
    restated = []
    for day, count in sorted(stated, reverse=True):
        anchor = _restated(day, count, anchor, splits)
        restated.append((day, anchor))
    return restated[::-1]


def _restated(day: date, count: float, following: float, splits: list[Split]) -> float:
    """Yahoo restates some counts for later splits and not others. One that it missed shows as a jump by their ratio."""
    ratios = [ratio for split_on, ratio in sorted(splits) if split_on > day]
    factors = [1.0, *(prod(ratios[first:]) for first in range(len(ratios)))]
    best = min(factors, key=lambda factor: factor_between(count * factor, following))
    is_clear = factor_between(count * best, following) ** 3 < factor_between(best, 1)
    return count * best if is_clear and factor_between(best, 1) > RATIO_TOLERANCE else count
