"""How old the accounts behind a figure are."""

from collections.abc import Collection

from hurdle.tear_sheet.quarter import Row

DATES = {f"{which}_accounts": f"{which.capitalize()} accounts" for which in ("oldest", "median", "newest")}


def date_columns(rows: Collection[Row]) -> dict[str, str]:
    """With their headings. None for a date that an older Hurdle built."""
    return {column: heading for column, heading in DATES.items() if any(row.get(column) for row in rows)}


def date_cell(row: Row, column: str) -> str:
    return str(row.get(column) or "")
