"""What a build was made from: assumptions, settings, versions and files."""

import json
from collections import defaultdict

from hurdle.tear_sheet.figures import spaced
from hurdle.tear_sheet.quarter import Quarter, Row, grouped
from hurdle.tear_sheet.tables import Cell, Table

# The columns of `methods` that are not rules.
NOT_RULES = ("as_of", "method", "variant", "is_default", "filters")
NOT_RECORDED = "not recorded"
LEADING_RATES = ("risk_free_rate", "equity_risk_premium", "marginal_tax_rate", "long_term_growth")


def assumption_text(name: str, value: float) -> str:
    return f"{value:g}" if name.endswith("_years") else f"{value:z.3%}"


def dated(rate: Row) -> tuple[str, str]:
    """Its date and source, which an older build lacks."""
    return str(rate.get("effective_on") or NOT_RECORDED), rate.get("source") or NOT_RECORDED


def assumptions_table(assumptions: list[Row], *, names_countries: bool = False) -> Table:
    """Countries are named only where they differ, unless `names_countries`."""
    rows: list[list[Cell]] = []
    for currency, in_currency in grouped(assumptions, "currency").items():
        n_countries = len({row["country"] for row in in_currency})
        by_name = grouped(in_currency, "name")
        for name in dict.fromkeys([*LEADING_RATES, *sorted(by_name)]):
            countries = defaultdict(list)
            for row in by_name[name]:
                countries[row["value"], dated(row)].append(row["country"])
            for (value, origin), named in countries.items():
                where = "all" if len(named) == n_countries and not names_countries else " ".join(named)
                rows.append([spaced(name), currency or "unknown", assumption_text(name, value), where, *origin])
    return Table("Assumptions", ["Assumption", "Currency", "Value", "For", "Date", "Source"], rows, (0, 1, 3, 4, 5))


def files_table(quarter: Quarter) -> Table:
    rows: list[list[Cell]] = [
        [row["kind"], row["table_name"], row["file"], f"{row['row_count'] or 0:,}", row["sha256"]]
        for row in quarter.rows("build_inputs")
    ]
    return Table("Source files", ["Kind", "Table", "File", "Rows", "SHA-256"], rows, (0, 1, 2, 4))


def versions(quarter: Quarter) -> dict[str, object]:
    return json.loads(quarter.build["versions"])


def rules_of(row: Row) -> dict[str, object]:
    return {name: value for name, value in row.items() if name not in NOT_RULES and value is not None}


def setting_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def listed(values: dict[str, object]) -> str:
    return ", ".join(f"{name}={setting_text(value)}" for name, value in values.items())
