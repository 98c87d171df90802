"""From the line items of Yahoo's statements to the columns of fundamentals."""

import json
from math import isclose
from typing import Any

from hurdle.inputs.vendors.yahoo_files import ITEMS, Items

DEBT_TOLERANCE = 0.02

_LEASES = "Capital Lease Obligations"
_TERMS = {
    "short_term_debt": (
        "Current Debt",
        "Current Debt And Capital Lease Obligation",
        "Current Capital Lease Obligation",
    ),
    "long_term_debt": (
        "Long Term Debt",
        "Long Term Debt And Capital Lease Obligation",
        "Long Term Capital Lease Obligation",
    ),
}
_CASH_AND_INVESTMENTS = "Cash Cash Equivalents And Short Term Investments"

# Each column's amount, and the items behind it.
Amounts = dict[str, tuple[float, str]]


def accounts(statements: dict[str, Items]) -> dict[str, Any]:
    """One period's row, from whichever of its three statements there are."""
    amounts: Amounts = {}
    for kind, columns in ITEMS.items():
        items = statements.get(kind, {})
        for column, names in columns.items():
            name = next((name for name in names if name.lstrip("-") in items), None)
            if name and column != "other":
                amount = -items[name[1:]] if name[0] == "-" else items[name]
                amounts.setdefault(column, (amount + 0.0, name))
    if "Financing Cash Flow" in statements.get("cash_flow", {}):
        amounts.setdefault("dividends", (0.0, "none in Financing Cash Flow"))
    balance = statements.get("balance", {})
    if "cash" not in amounts and _CASH_AND_INVESTMENTS in balance:
        amounts["cash"] = balance[_CASH_AND_INVESTMENTS], _CASH_AND_INVESTMENTS
        amounts.pop("short_term_investments", None)
    if "Common Stock Equity" not in balance and {"book_equity", "preferred_equity"} <= amounts.keys():
        (equity, whole), (preferred, part) = amounts["book_equity"], amounts["preferred_equity"]
        amounts["book_equity"] = equity - preferred, f"{whole} - {part}"
    debt, doubt = _debt(balance)
    amounts |= debt
    return {column: amount for column, (amount, _) in amounts.items()} | {
        "sources": json.dumps({column: names for column, (_, names) in amounts.items()}),
        "debt_doubt": doubt,
        "has_debt_column": bool(debt) or "total_assets" in amounts,
        "has_cash_column": "cash" in amounts,
    }


def share_count(balance: Items) -> float | None:
    count = balance.get("Ordinary Shares Number") or (
        balance.get("Share Issued", 0) - balance.get("Treasury Shares Number", 0)
    )
    return count if count > 0 else None


def _debt(balance: Items) -> tuple[Amounts, str | None]:
    """Yahoo's capital leases are all leases, operating ones too, and its Total Debt holds them."""
    terms: Amounts = {}
    for column, (borrowings, with_leases, term_leases) in _TERMS.items():
        if borrowings in balance:
            terms[column] = balance[borrowings], borrowings
        elif with_leases in balance:
            terms[column] = _less(balance, with_leases, [term_leases])
    lease_items = [_LEASES] if _LEASES in balance else [names[2] for names in _TERMS.values() if names[2] in balance]
    leases: Amounts = {}
    if lease_items:
        leases["lease_liabilities"] = sum(balance[name] for name in lease_items), " + ".join(lease_items)
    if "Total Debt" not in balance:
        return terms | leases, None
    stated, summed = balance["Total Debt"], sum(amount for amount, _ in terms.values())
    total = _less(balance, "Total Debt", lease_items)
    margin = DEBT_TOLERANCE * abs(stated)
    # Now and then the total leaves the leases out.
    omits_leases = terms and all(names[0] in balance for names in _TERMS.values()) and isclose(summed, stated)
    if abs(summed - total[0]) <= margin or omits_leases:
        return dict.fromkeys(_TERMS, (0.0, "none in Total Debt")) | terms | leases, None
    doubt = None
    if summed > total[0] or total[0] < 0:
        doubt = f"Yahoo's debt by term adds up to {summed:,.0f}, against its total less leases of {total[0]:,.0f}"
    return ({"total_debt": total} if total[0] >= 0 else {}) | leases, doubt


def _less(balance: Items, whole: str, parts: list[str]) -> tuple[float, str]:
    parts = [part for part in parts if part in balance]
    return balance[whole] - sum(balance[part] for part in parts), " - ".join([whole, *parts])
