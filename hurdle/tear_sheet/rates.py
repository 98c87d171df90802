"""The rates behind a cost of capital, each with its date and source."""

from collections.abc import Collection

from hurdle.tear_sheet.costs import default_costs
from hurdle.tear_sheet.figures import figure, spaced
from hurdle.tear_sheet.provenance import assumptions_table, dated
from hurdle.tear_sheet.quarter import Quarter, Row, grouped
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.tables import Cell, Table

CAPM_RATES = ("risk_free_rate", "equity_risk_premium", "marginal_tax_rate")
BOOK_RATES = ("long_term_growth", "smb_premium", "hml_premium", "rmw_premium", "cma_premium")
MOST_RATINGS_NAMED = 7
OUR_ESTIMATES = "An estimate is Hurdle's own, from public files and your data. None is Kroll's or a rating agency's."


def rates_table(records: IndustryRecords) -> Table:
    quarter, costs = records.quarter, default_costs(records)
    markets = {(row["currency"], row["country"]) for row in costs}
    if not costs:  # A date from before the costs by method.
        markets = {company.market for company in records.members(records.lead_method) if records.bases}
    names = CAPM_RATES + BOOK_RATES * bool(records.bases)
    assumptions = [row for row in quarter.assumptions if row["name"] in names and market_of(row) in markets]
    currencies = {company.profile["currency"] for company in records.companies if markets}
    table = sourced_rates(quarter, assumptions, currencies, with_size=bool(records.bases), names_countries=True)
    table.title = "Where the rates come from"
    table.notes.append("A member of another country has its own tax rate: `hurdle explain` gives those too.")
    return table


def sourced_rates(
    quarter: Quarter,
    assumptions: list[Row],
    currencies: Collection[str],
    *,
    with_size: bool,
    names_countries: bool = False,
) -> Table:
    """The assumptions, then the spreads of these currencies, then the size premia."""
    table = assumptions_table(assumptions, names_countries=names_countries)
    spreads = [row for row in quarter.credit_terms if row["currency"] in currencies and row["spread"] is not None]
    for currency, terms in grouped(spreads, "currency").items():
        for rows in _by_source(sorted(terms, key=lambda row: row["spread"])):
            ratings = "all" if len(rows) == len(terms) else "other ratings"
            if len(rows) <= MOST_RATINGS_NAMED:
                ratings = " ".join(row["rating"] for row in rows)
            table.rows.append(_range("credit spreads", currency, rows, "spread", ratings))
    premia = [row for row in quarter.size_bands if with_size and row["premium_over_capm"] is not None]
    for study, bands in grouped(premia, "study").items():
        table.rows += [
            _range("size premia", "", rows, "premium_over_capm", spaced(study)) for rows in _by_source(bands)
        ]
    table.notes.append(OUR_ESTIMATES)
    return table


def market_of(row: Row) -> tuple[str | None, str]:
    return row["currency"], row["country"]


def _by_source(rows: list[Row]) -> list[list[Row]]:
    return list(grouped((row | {"origin": dated(row)} for row in rows), "origin").values())


def _range(name: str, currency: str, rows: list[Row], column: str, scope: str) -> list[Cell]:
    return [name, currency, figure("cost_of_debt").span(row[column] for row in rows), scope, *dated(rows[0])]
