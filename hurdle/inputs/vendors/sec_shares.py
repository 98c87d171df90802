"""Share counts from a company's XBRL facts, and the splits that its filings reveal."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from fractions import Fraction
from itertools import pairwise
from math import isfinite, log, prod
from statistics import median_low
from typing import Any

from hurdle.inputs.vendors.sec_statements import ANNUAL_FORMS, days_between

Fact = dict[str, Any]

COVER = [("dei", "EntityCommonStockSharesOutstanding")]
# A company with several classes tags its cover by class, and company facts leave such figures out.
BALANCE_SHEET = [("us-gaap", "CommonStockSharesOutstanding"), ("ifrs-full", "NumberOfSharesOutstanding")]
AVERAGES = [
    ("us-gaap", "WeightedAverageNumberOfSharesOutstandingBasic"),
    ("us-gaap", "WeightedAverageNumberOfShareOutstandingBasicAndDiluted"),
    ("ifrs-full", "WeightedAverageShares"),
]
DILUTED_AVERAGES = [("us-gaap", "WeightedAverageNumberOfDilutedSharesOutstanding")]
SPLIT_RATIOS = [
    ("us-gaap", "StockholdersEquityNoteStockSplitConversionRatio1"),
    ("us-gaap", "StockholdersEquityNoteStockSplitConversionRatio"),
]
PERIODIC_FORMS = ("10-K", "10-Q", "20-F", "40-F")

SMALLEST_SPLIT = log(1.04)
LARGEST_SPLIT = log(900)  # a thousandfold change is a slip of units
UNIT_SLIP = log(200)
LARGEST_BUYBACK = 0.2  # of the shares, between two filings
SPLIT_FACT_DAYS = 400  # a split fact's date may be that of the announcement, or of the period that reports it


def share_counts(facts: dict[str, Any]) -> list[tuple[str, float]]:
    """Each filing's newest count, dated by the filing: before that day it was not known."""
    counts: dict[str, float] = {}
    for tags in (COVER, BALANCE_SHEET, AVERAGES):
        recent = [
            fact
            for fact in _facts(facts, tags)
            if fact["form"].startswith(PERIODIC_FORMS) and -30 < days_between(fact["end"], fact["filed"]) < 200
        ]
        recent.sort(key=lambda fact: (fact["end"], fact.get("start", "")))
        counts = {fact["filed"]: float(fact["val"]) for fact in recent} | counts
    return sorted(counts.items())


def public_floats(facts: dict[str, Any]) -> list[tuple[str, float]]:
    """Without those that are a slip of units away from the rest."""
    floats = {fact["end"]: float(fact["val"]) for fact in _facts(facts, [("dei", "EntityPublicFloat")])}
    usual = median_low(floats.values()) if floats else 1
    return sorted((day, value) for day, value in floats.items() if _agree(value, usual, UNIT_SLIP))


def revealed_splits(facts: dict[str, Any], counts: list[tuple[str, float]]) -> list[dict[str, Any]]:
    """A jump in the count is a split if old counts were restated by as much, or a split fact states the ratio.

    A share issue or a merger does neither. Each split lies after the filing `after`, and by the filing `by`.
    """
    jumps = {(after, by): new / old for (after, old), (by, new) in pairwise(counts)}
    stated = sorted({(fact["end"], float(fact["val"])) for fact in _facts(facts, SPLIT_RATIOS)})
    found: dict[tuple[str, str], float] = {}

    for first, last, restated in sorted(_restatements(facts), key=lambda each: days_between(each[0], each[1])):
        # Statements are restated for a split that is still to come, so it may lie just after the later filing.
        spans = [span for span in jumps if span[1] > first and span[0] <= last]
        rest = restated / prod(found.get(span, 1) for span in spans if span[1] <= last)
        free = [span for span in spans if span not in found]
        if not free or not _is_split_sized(rest) or _agree(restated, prod(found.get(span, 1) for span in spans), 0.02):
            continue
        span = min(free, key=lambda span: abs(log(jumps[span] / rest)))
        ratio = _round_ratio(rest)
        # Shares may have been issued beside a split. A count that falls far short of the ratio is a merger's.
        if (
            ratio
            and jumps[span] / ratio > 1 - LARGEST_BUYBACK
            and abs(log(jumps[span] / ratio)) < abs(log(jumps[span]))
        ):
            found[span] = ratio
        elif not ratio and _agree(jumps[span], rest, 0.01):
            found[span] = rest

    for day, value in stated:
        near = [span for span in jumps if abs(days_between(day, span[1])) <= SPLIT_FACT_DAYS]
        ratios = (value, 1 / value)  # Filers state a reverse split either way up.
        if not _is_split_sized(value) or any(_agree(found.get(span, 1), r, 0.02) for span in near for r in ratios):
            continue
        tolerance = min(0.1, abs(log(value)) / 4)
        fits = [(span, r) for span in near for r in ratios if span not in found and _agree(jumps[span], r, tolerance)]
        found.update(sorted(fits, key=lambda fit: abs(days_between(day, fit[0][1])))[:1])

    splits = []
    for (after, by), ratio in sorted(found.items()):
        days = [
            day
            for day, value in stated
            if after < day <= by and _agree(max(ratio, 1 / ratio), max(value, 1 / value), 0.02)
        ]
        splits.append({"after": after, "by": by, "date": max(days, default=by), "ratio": ratio})
    return splits


def _facts(facts: dict[str, Any], tags: list[tuple[str, str]]) -> Iterator[Fact]:
    for taxonomy, tag in tags:
        for values in facts.get(taxonomy, {}).get(tag, {"units": {}})["units"].values():
            for fact in values:
                if isfinite(fact["val"]) and fact["val"] > 0:
                    yield fact | {day: date.fromisoformat(fact[day]).isoformat() for day in ("end", "filed")}


def _restatements(facts: dict[str, Any]) -> Iterator[tuple[str, str, float]]:
    """Two filing dates, and the factor by which the later changed a count that both give.

    A split restates the basic average. A diluted one that changes alone has only been computed anew.
    """
    unchanged = set()
    for tag in BALANCE_SHEET + AVERAGES + DILUTED_AVERAGES:
        versions: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        for fact in _facts(facts, [tag]):
            versions[fact.get("start", ""), fact["end"]][fact["filed"]] = fact["val"]
        for filed in versions.values():
            for (first, old), (last, new) in pairwise(sorted(filed.items())):
                if abs(log(new / old)) <= SMALLEST_SPLIT:
                    unchanged |= {(first, last)} if tag in AVERAGES else set()
                elif tag not in DILUTED_AVERAGES or (first, last) not in unchanged:
                    yield first, last, new / old


def _is_split_sized(ratio: float) -> bool:
    return SMALLEST_SPLIT < abs(log(ratio)) < LARGEST_SPLIT


def _agree(one: float, other: float, tolerance: float) -> bool:
    return abs(log(one / other)) < tolerance


def _round_ratio(ratio: float) -> float | None:
    """The ratio of small whole numbers that rounded counts stand for: 7, 3/2, 1/10, or a stock dividend's 21/20."""
    larger = max(ratio, 1 / ratio)
    for largest_denominator in (1, 4, 20) if larger < 1.3 else (1, 4) if larger < 3 else (1, 2):
        simple = Fraction(larger).limit_denominator(largest_denominator)
        if _agree(float(simple), larger, 0.005):
            return float(simple if ratio > 1 else 1 / simple)
    return None


def files_as_foreign_issuer(facts: dict[str, Any]) -> bool:
    """Whether the latest annual report is a 20-F, whose filer may be listed through receipts for several shares."""
    annual = [fact for fact in _facts(facts, COVER + BALANCE_SHEET + AVERAGES) if fact["form"].startswith(ANNUAL_FORMS)]
    return bool(annual) and max(annual, key=lambda fact: fact["filed"])["form"].startswith("20-F")
