"""A filing's debt: borrowings and finance leases.

No tag means "all debt" to every filer. So the debt is added up in each of the ways in which a filing shows it: by
maturity, as a stated total, by instrument, and in the schedule of repayments. Each can miss a part. The first stands
unless a later one is clearly larger, and where the filing's other figures speak against the result there is a doubt.
"""

from dataclasses import dataclass
from functools import partial, reduce
from itertools import combinations
from typing import Any

from hurdle.inputs.vendors.sec_formulas import Amount, Tagged, best_amount, evaluate, total

# Two tags for one amount differ by no more than this, through rounding and issue costs.
SAME = 0.01
# Discounts and leases make two sums of the same debt differ by up to this factor, and face or fair value by the next.
LOOSELY_SAME = 1.06
FACE_VALUE = 1.2
# More interest than finance leases and an immaterial debt would cost at this rate shows that there is other debt.
HIGH_RATE = 0.12
# Less than this share of the assets is too little debt to doubt.
MATERIAL = 0.01


@dataclass(frozen=True)
class Debt:
    short_term: Amount | None = None
    long_term: Amount | None = None
    doubt: str | None = None  # without an amount, the debt is unknown

    @property
    def value(self) -> float:
        return self.short_term.value + self.long_term.value if self.short_term and self.long_term else 0


class _Facts:
    """One date's or period's tags, read by the lists of sec_tags.yml."""

    def __init__(self, rules: dict[str, Any], tagged: Tagged) -> None:
        self.rules, self.tagged = rules, tagged

    def whole(self, name: str) -> Amount | None:
        return best_amount(self.rules.get(name, []), self.tagged)

    def parts(self, *names: str) -> list[Amount]:
        formulas = (formula for name in names for formula in self.rules.get(name, []))
        return [amount for formula in formulas if (amount := evaluate(formula, self.tagged)) and self.fits(amount)]

    def fits(self, amount: Amount, within: str = "liabilities") -> bool:
        limit = self.whole(within)
        return amount.value >= 0 and (not limit or amount.value <= limit.value * (1 + SAME))


def read_debt(rules: dict[str, Any], balances: Tagged, flows: Tagged, months: int) -> Debt:
    sheet = _Facts(rules, balances)
    current, short_term = _current_debt(sheet)
    totals = _totals(sheet, current, short_term)
    ways = [way for way in (*totals, _by_instrument(sheet, current, short_term)) if way and sheet.fits(way)]
    repayments = sheet.parts("principal", "schedule")
    debt = reduce(_larger, ways, None)
    if not debt or debt not in totals or not debt.value:
        debt = reduce(partial(_larger, factor=FACE_VALUE), repayments, debt)
    leases = None if debt and "Lease" in debt.source else sheet.whole("finance_leases")

    material = MATERIAL * balances.get("Assets", 0)
    witnesses = [*ways, *sheet.parts("long_term_total"), *repayments, *(each + short_term for each in repayments)]
    doubt = _larger_witness(debt, [*witnesses, *sheet.parts("fair_values")], material)
    interest = max((each.value for each in _Facts(rules, flows).parts("interest")), default=0) * 12 / months
    # A stated zero may follow a repayment, and a bank pays its interest on deposits.
    if (not debt or debt.value) and not sheet.whole("deposits"):
        known = debt.value if debt else 0
        if interest > known + HIGH_RATE * (material + (leases.value if leases else 0)):
            tagged = f"only {known:,.0f} of" if known else "no"
            return Debt(doubt=f"the filing tags {tagged} borrowings to go with interest of {interest:,.0f}")
    if debt and debt.value > material and not _is_confirmed(debt, witnesses):
        doubt = doubt or _unconfirmed(debt, sheet, is_total=debt in totals)

    if (doubt and not (debt and debt.value)) or not (debt := total([debt, leases])):
        return Debt(doubt=doubt)
    current = total([current, sheet.whole("current_finance_leases") if leases else None]) or Amount(0)
    current = min(current, debt, key=lambda amount: amount.value)
    return Debt(current, debt - current, doubt)


def _current_debt(sheet: _Facts) -> tuple[Amount | None, Amount | None]:
    """All that is due within a year, and the part of it that is known not to be long-term debt coming due."""
    borrowings = _larger(sheet.whole("short_term_total"), _distinct_sum(sheet.parts("short_term_parts")))
    maturing = _larger(sheet.whole("maturing_total"), _distinct_sum(sheet.parts("maturing_parts")))
    largest = _larger(maturing, borrowings, 1)
    current = total([borrowings, maturing])
    if borrowings and maturing and current:
        # Some filers count their short-term borrowings in the current portion too.
        parts = sheet.parts("short_term_parts", "maturing_parts")
        others = [0, *(part.value for part in parts if part not in (borrowings, maturing))]
        is_counted_twice = any(_is_same(maturing.value, borrowings.value + other) for other in others)
        if is_counted_twice or not sheet.fits(current, "current_liabilities"):
            current = largest
    if (stated := sheet.whole("current_total")) and _larger(stated, largest) is stated:
        current = stated
    return current, current - maturing if current and maturing else borrowings


def _totals(sheet: _Facts, current: Amount | None, short_term: Amount | None) -> list[Amount | None]:
    """The debt by maturity, and as one stated total."""
    noncurrent, long_term = sheet.whole("noncurrent_total"), sheet.whole("long_term_total")
    maturing = current and current - short_term
    # Filers mix up the tags for long-term debt with and without its current portion. The repayments tell which it is.
    schedule, due = sheet.whole("schedule"), sheet.whole("first_repayment")
    if schedule and long_term and maturing and due and 1 / FACE_VALUE < due.value / (maturing.value or 1) < FACE_VALUE:
        if noncurrent and _is_nearer(schedule, noncurrent, than=noncurrent + maturing):
            noncurrent -= maturing
        elif not noncurrent and _is_nearer(schedule, long_term + maturing, than=long_term):
            noncurrent = long_term
    # LongTermDebt is often the face value or one loan, so the balance sheet's own line comes first.
    by_maturity = noncurrent + current if noncurrent and noncurrent.value else long_term and long_term + short_term
    return [by_maturity or noncurrent, sheet.whole("total")]


def _by_instrument(sheet: _Facts, current: Amount | None, short_term: Amount | None) -> Amount | None:
    undated = [part for part in sheet.parts("undated_parts") if part.value]
    # An instrument may be tagged both whole and without its current portion.
    slack = current.value if current else 0
    noncurrent = [
        part
        for part in sheet.parts("noncurrent_parts")
        if not any(part.value <= whole.value <= (part.value + slack) * (1 + SAME) for whole in undated)
    ]
    return total([_distinct_sum(noncurrent + undated), short_term if undated else current])


def _larger_witness(debt: Amount | None, witnesses: list[Amount], material: float) -> str | None:
    largest = max(witnesses, key=lambda amount: amount.value, default=None)
    if largest and largest.value > FACE_VALUE * (debt.value if debt else 0) + material:
        return f"the filing also shows {largest.value:,.0f} ({largest.source})"
    return None


def _is_confirmed(debt: Amount, witnesses: list[Amount]) -> bool:
    others = (each.value for each in witnesses if each.source != debt.source)
    return any(debt.value / LOOSELY_SAME < other < debt.value * FACE_VALUE for other in others)


def _unconfirmed(debt: Amount, sheet: _Facts, *, is_total: bool) -> str | None:
    # A balance sheet that sorts by maturity and has one line of debt has shown all of it.
    lines = _distinct(sheet.parts("noncurrent_parts", "undated_parts"))
    is_one_line = sheet.whole("current_liabilities") and len(lines) == 1 and lines[0].source in debt.added
    if not is_total and not is_one_line:
        return "it is added up from single instruments or repayments, and no total in the filing confirms it"
    unused = (each for each in sheet.parts("total", "long_term_total") if each.value and each.source not in debt.added)
    return next((f"the filing's own total is {each.value:,.0f} ({each.source})" for each in unused), None)


def _larger(first: Amount | None, second: Amount | None, factor: float = LOOSELY_SAME) -> Amount | None:
    return second if not first or (second and second.value > factor * first.value) else first


def _distinct_sum(amounts: list[Amount]) -> Amount | None:
    return total(_distinct(amounts) or amounts[:1])


def _distinct(amounts: list[Amount]) -> list[Amount]:
    """Each amount once: without its repetitions under other tags, and without the parts that add up to it."""
    left = sorted((amount for amount in amounts if amount.value > 0), key=lambda amount: -amount.value)
    kept = []
    while left:
        kept.append(whole := left.pop(0))
        subsets = (subset for size in range(1, 5) for subset in combinations(left, size))
        for subset in [each for each in subsets if _is_same(whole.value, sum(part.value for part in each))]:
            left = [amount for amount in left if amount not in subset]
    return kept


def _is_nearer(schedule: Amount, amount: Amount, than: Amount) -> bool:
    """Whether the repayments match one amount, and the other is too far off to be it less discounts."""
    return _is_same(schedule.value, amount.value) and abs(than.value - schedule.value) > 4 * SAME * schedule.value


def _is_same(one: float, other: float) -> bool:
    return abs(one - other) <= SAME * max(one, other)
