"""The page of the market's inputs: the rates that the book uses, how they have moved and how sure they are."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from hurdle.report.premia import DIGITS, premium_charts, premium_tables
from hurdle.tear_sheet.figures import figure, spaced
from hurdle.tear_sheet.provenance import assumptions_table, dated
from hurdle.tear_sheet.quarter import Quarter, Row, grouped
from hurdle.tear_sheet.rates import BOOK_RATES, CAPM_RATES, OUR_ESTIMATES, market_of
from hurdle.tear_sheet.review import as_doubts, marked, on_rates, read_notes
from hurdle.tear_sheet.tables import Cell, Missing, Table
from hurdle.warehouse import published_dates

RATE = figure("risk_free_rate")
HEADLINES = {
    "risk_free_rate": "Risk-free rate",
    "equity_risk_premium": "Equity risk premium",
    "marginal_tax_rate": "Tax rate",
    "long_term_growth": "Long-term growth",
}
SERIES = HEADLINES | {
    "long_bond_yield": "Long Treasury yield",
    "implied_premium": "Implied equity premium",
    "expected_inflation": "Expected inflation",
}
NEGATIVE_SPREAD = "The yield is below the risk-free rate. Check that the two are of the same date."
NOT_GIVEN = Missing("neither given nor estimated")


@dataclass(frozen=True)
class Headline:
    label: str
    value: Cell
    detail: str


def main_markets(quarter: Quarter) -> list[tuple[str | None, str]]:
    """Each currency with the country of most of its companies. The build's own currency comes first."""
    companies = quarter.rows("companies", columns="currency, coalesce(country, 'unknown') as country")
    countries: dict[str | None, str] = {}
    for (currency, country), _ in Counter(map(market_of, companies)).most_common():
        countries.setdefault(currency, country)
    return sorted(countries.items(), key=lambda market: market[0] != quarter.build["currency"])


def market_headlines(quarter: Quarter) -> list[Headline]:
    """The rates of the first of the main markets."""
    first, notes = main_markets(quarter)[:1], read_notes(quarter, "industry is null")
    rates = {row["name"]: row for row in quarter.assumptions if market_of(row) in first}
    errors = {(row["currency"], row["value"]): row["std_error"] for row in quarter.rows("market_premia")}
    headlines = []
    for name, label in HEADLINES.items():
        if row := rates.get(name):
            error = errors.get((row["currency"], row["value"])) if name == "equity_risk_premium" else None
            where = ", ".join(part for part in market_of(row) if part and part != "unknown")
            detail = f"standard error {RATE.text(error)}" if error else row.get("effective_on")
            value = marked(RATE.text(row["value"]), name, _about_one_rate(notes, row))
            headlines.append(Headline(label, value, " · ".join(map(str, filter(None, [where, detail])))))
    return headlines


def market_tables(quarter: Quarter) -> dict[str, Table]:
    """Only those with a row."""
    markets = main_markets(quarter)
    names = (*CAPM_RATES, *BOOK_RATES)
    by_market = grouped((row for row in quarter.assumptions if row["name"] in names), "currency", "country")
    used = assumptions_table([row for market in markets for row in by_market[market]], names_countries=True)
    used.title, used.doubts = "The rates used", as_doubts(read_notes(quarter, "industry is null"))
    used.notes += ["Each currency in the country of most of its companies. Methods and sources has all.", OUR_ESTIMATES]
    premia, sizes = premium_tables(quarter)
    tables = {
        "used": used,
        "earlier": _earlier_table(quarter, markets),
        "premia": premia,
        "sizes": sizes,
        "spreads": _spreads_table(quarter),
        "countries": _countries_table(quarter),
    }
    return {name: table for name, table in tables.items() if table.rows}


def market_charts(quarter: Quarter) -> dict[str, Any]:
    """A chart with nothing to draw is left out."""
    points = sorted(quarter.rows("market_rate_history"), key=lambda row: row["currency"] != quarter.build["currency"])
    history = [
        _line(f"{SERIES.get(series, spaced(series))}, {currency}", rows, "effective_on", "value")
        | {"is_hidden": currency != points[0]["currency"]}
        for (currency, series), rows in grouped(points, "currency", "series").items()
    ]
    curves = [
        _line(f"{currency}, {label}", rows, "maturity_years", column)
        for currency, rows in grouped(quarter.rows("risk_free_curve"), "currency").items()
        for column, label in [("spot_rate", rows[0]["curve_date"]), ("average_rate", "three-month mean")]
    ]
    charts = {"rates": history, "curves": curves} | premium_charts(quarter)
    return {name: data for name, data in charts.items() if data}


def _about_one_rate(notes: list[Row], rate: Row) -> list[Row]:
    return [note for note in on_rates(notes, [rate["currency"]]) if note["figure"] == rate["name"]]


def _line(name: str, rows: list[Row], across: str, column: str) -> dict[str, Any]:
    points = [row for row in rows if row[column] is not None]
    return {
        "name": name,
        "x": [str(row[across]) for row in points],
        "y": [round(row[column], DIGITS) for row in points],
    }


def _earlier_table(quarter: Quarter, markets: list[tuple[str | None, str]]) -> Table:
    days = [day for day in published_dates(quarter.connection) if day <= quarter.as_of]
    rows: list[list[Cell]] = []
    for day in reversed(days) if len(days) > 1 else ():
        by_market = grouped(Quarter(quarter.connection, day).assumptions, "currency", "country")
        for currency, country in markets:
            rates = {row["name"]: RATE.text(row["value"]) for row in by_market[currency, country]}
            if rates.keys() & HEADLINES:
                cells = (rates.get(name, NOT_GIVEN) for name in HEADLINES)
                rows.append([str(day), f"{currency or 'unknown'}, {country}", *cells])
    return Table("The rates of each published date", ["As of", "Market", *HEADLINES.values()], rows, (0, 1))


def _spreads_table(quarter: Quarter) -> Table:
    """Whole grades only."""
    terms = [row for row in quarter.credit_terms if row["spread"] is not None and row["rating"].isalpha()]
    terms.sort(key=lambda row: row["spread"])
    grades = list(dict.fromkeys(row["rating"] for row in terms))
    rows: list[list[Cell]] = []
    cited = defaultdict(list)
    for currency, found in sorted(grouped(terms, "currency").items()):
        spreads = {row["rating"]: RATE.text(row["spread"]) for row in found}
        rows.append([currency, *(spreads.get(grade, NOT_GIVEN) for grade in grades)])
        for origin, same in grouped((row | {"origin": dated(row)} for row in found), "origin").items():
            cited[origin].append(" ".join([currency, *(row["rating"] for row in same if len(same) < len(found))]))
    notes = [f"{', '.join(names)}. Date: {day}. Source: {source}." for (day, source), names in cited.items()]
    notes.append("Over the risk-free rate. The table credit_terms has the notches between the grades.")
    negative = [f"{row['currency']} {row['rating']}" for row in terms if row["spread"] < 0]
    doubts = [f"{', '.join(negative)}: {NEGATIVE_SPREAD}"] if negative else []
    return Table("Credit spreads", ["Currency", *grades], rows, notes=notes, doubts=doubts)


def _countries_table(quarter: Quarter) -> Table:
    counts = Counter(row["country"] for row in quarter.rows("companies", columns="country"))
    rows: list[list[Cell]] = [
        [
            row["country"],
            f"{counts[row['country']]:,}",
            *(
                NOT_GIVEN if row[name] is None else RATE.text(row[name])
                for name in ("default_spread", "country_premium", "tax_rate")
            ),
            *dated(row),
        ]
        for row in sorted(quarter.rows("country_risk"), key=lambda row: -counts[row["country"]])
        if counts[row["country"]]
    ]
    header = ["Country", "Companies", "Default spread", "Country premium", "Tax rate", "Date", "Source"]
    note = "The book adds no country premium to its costs of capital. The table country_risk has the other countries."
    return Table("The companies' countries", header, rows, (0, 5, 6), [note])
