"""Annual and year-to-date statements from a company's XBRL facts, as they stood after each filing."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from functools import cache
from typing import Any, NamedTuple

from hurdle.inputs.vendors.sec_debt import read_debt
from hurdle.inputs.vendors.sec_formulas import Amount, Tagged, best_amount, declared, tags_in

ANNUAL_FORMS = ("10-K", "20-F", "40-F")
INTERIM_FORMS = ("10-Q", "6-K")
YEAR_DAYS = range(350, 381)
# Quarters of 12 to 17 weeks, and the two and three quarters that they add up to.
INTERIM_MONTHS = {days: months for months, days in {3: range(80, 121), 6: range(165, 200), 9: range(248, 285)}.items()}
# 52/53-week filers sometimes move a period's end by a few days when they repeat it.
REDATING_DAYS = 7
LEAST_RESTATED_DEBT = 0.25  # of the first figure: less is taken for a part, not for a restatement
NEXT_AMORTISATION = "FiniteLivedIntangibleAssetsAmortizationExpenseNextTwelveMonths"
DEBT_COLUMNS = ("short_term_debt", "long_term_debt")
# A filing repeats a few older balances, such as cash and equity. A balance sheet has its total.
BALANCE_SHEET_TOTAL = "Assets"

Amounts = dict[str, float]

# Unused here, but released, and so still importable.
Term = tuple[int, list[str], bool]
LARGEST_WINS = ("sales", "depreciation")


class Period(NamedTuple):
    filed: str
    end: str
    months: int
    taxonomy: str
    currency: str


def statements(facts: dict[str, Any]) -> list[dict[str, Any]]:
    """A row for each period and filing that changed it. Each row is whole: what a filing omits is carried over."""
    rows = {}
    latest: dict[tuple[str, int], dict[str, Any]] = {}
    for period, flows, balances in _filed_periods(facts):
        near = (end for end, months in latest if months == period.months and _is_near(end, period.end))
        key = (next(near, period.end), period.months)
        before = latest.get(key, {})
        carried = before if before.get("currency") == period.currency else {}
        amounts = _amounts(period.taxonomy, flows)
        if not carried and not amounts.keys() & {"sales", "net_income"}:
            continue
        row = carried | {"period_end": key[0], "months": period.months, "currency": period.currency}
        sources = json.loads(carried.get("sources", "{}"))
        amounts |= _amounts(period.taxonomy, balances)
        if _lacks_amortisation(amounts.get("depreciation"), balances, period.months):
            del amounts["depreciation"]
        debt = read_debt(declared()["debt"][period.taxonomy], balances, flows, period.months)
        # A later filing repeats an old year's balance sheet, but not always enough of the notes to add up its debt.
        earlier_debt = sum(carried.get(column, 0) for column in DEBT_COLUMNS)
        if not carried.keys() & set(DEBT_COLUMNS) or (
            not debt.doubt and debt.value > LEAST_RESTATED_DEBT * earlier_debt
        ):
            row["debt_doubt"] = debt.doubt
            if debt.short_term and debt.long_term:
                amounts |= dict(zip(DEBT_COLUMNS, (debt.short_term, debt.long_term), strict=True))
        row |= {column: amount.value for column, amount in amounts.items()}
        if row != before:
            sources |= {column: amount.source for column, amount in amounts.items() if amount.source}
            latest[key] = row | {"sources": json.dumps(sources)}
            rows[key, period.filed] = latest[key] | {"filed_on": period.filed}
    return list(rows.values())


def days_between(first: str, last: str) -> int:
    return _day_number(last) - _day_number(first)


@cache
def _day_number(day: str) -> int:
    return date.fromisoformat(day).toordinal()


def _is_near(one: str, other: str, days_apart: int = 0) -> bool:
    return abs(days_between(one, other) - days_apart) <= REDATING_DAYS


def _filed_periods(facts: dict[str, Any]) -> Iterator[tuple[Period, Tagged, Tagged]]:
    """In filing order. A fact's own dates say what it covers: its `fy` and `fp` describe the filing."""
    tagged: dict[Period, Amounts] = defaultdict(dict)  # Balances have 0 months.
    currencies: dict[str, Counter[str]] = defaultdict(Counter)
    for taxonomy, tag, currency, fact in _used_facts(facts):
        if (months := _months(fact)) is not None and days_between(fact["end"], fact["filed"]) > 0:
            tagged[Period(fact["filed"], fact["end"], months, taxonomy, currency)][tag] = float(fact["val"])
            currencies[fact["filed"]][currency] += 1
    filings = defaultdict(list)
    for period in sorted(tagged):
        # A convenience translation covers only the last year, so the reporting currency has the most facts.
        counted = currencies[period.filed]
        if period.months and period.currency == max(counted, key=lambda code: (counted[code], code != "USD")):
            filings[period.filed, period.months == 12].append(period)
    for (_, is_annual), periods in filings.items():
        fullest = max(len(tagged[period]) for period in periods)
        full = [period for period in periods if 2 * len(tagged[period]) >= fullest]
        own = max(full, key=lambda period: (period.end, period.months))
        for period in periods:
            # A report is read for its year, or year to date, and for the same months of earlier years. Any other year
            # is a slip of dates, unless it is a whole statement from before a change of year end.
            is_comparative = any(_is_near(period.end, own.end, 365 * years) for years in range(6))
            if (period.months == own.months and is_comparative) or (is_annual and period in full):
                balances = tagged.get(period._replace(months=0), {})
                yield period, tagged[period], balances if period == own or BALANCE_SHEET_TOTAL in balances else {}


def _used_facts(facts: dict[str, Any]) -> Iterator[tuple[str, str, str, dict[str, Any]]]:
    for taxonomy in declared()["columns"]:
        for tag in sorted(_used_tags(taxonomy) & facts.get(taxonomy, {}).keys()):
            for currency, values in facts[taxonomy][tag]["units"].items():
                if re.fullmatch("[A-Z]{3}", currency):
                    yield from ((taxonomy, tag, currency, fact) for fact in values)


@cache
def _used_tags(taxonomy: str) -> set[str]:
    return tags_in([section[taxonomy] for section in declared().values()] + [NEXT_AMORTISATION])


def _months(fact: dict[str, Any]) -> int | None:
    """None for a fact that is not of a report's own kind of period, such as a quarter in an annual report."""
    is_annual = fact["form"].startswith(ANNUAL_FORMS)
    if not is_annual and not fact["form"].startswith(INTERIM_FORMS):
        return None
    if "start" not in fact:
        return 0
    days = days_between(fact["start"], fact["end"])
    if is_annual:
        return 12 if days in YEAR_DAYS else None
    return next((months for span, months in INTERIM_MONTHS.items() if days in span), None)


def _lacks_amortisation(depreciation: Amount | None, balances: Tagged, months: int) -> bool:
    """Depreciation alone is not the whole where next year's amortisation shows that this year's is not tagged."""
    expected = balances.get(NEXT_AMORTISATION, 0) * months / 12
    return bool(depreciation and depreciation.source == "Depreciation" and expected > depreciation.value / 4)


def _amounts(taxonomy: str, tagged: Tagged) -> dict[str, Amount]:
    checks = declared()["checks"][taxonomy]
    return {
        column: amount
        for column, formulas in declared()["columns"][taxonomy].items()
        if tagged and (amount := best_amount(formulas, tagged, checks.get(column, [])))
    }
