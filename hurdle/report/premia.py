"""Hurdle's estimates of the market's premia: their tables, and the numbers behind their charts."""

from dataclasses import replace
from typing import Any

from hurdle.tear_sheet.figures import figure, spaced
from hurdle.tear_sheet.provenance import dated
from hurdle.tear_sheet.quarter import Quarter, Row, grouped
from hurdle.tear_sheet.tables import Cell, Missing, Table

DIGITS = 5


def premium_charts(quarter: Quarter) -> dict[str, Any]:
    """Empty unless the build had the files that the historical premia are estimated from."""
    rows = quarter.rows("market_premia_by_start_year", "value is not null and std_error is not null")
    series = {name: _series(name, points) for name, points in grouped(rows, "series").items()}
    chosen = next((row["first_year"] for row in rows if row["is_chosen"]), None)
    implied = quarter.rows("market_premia", "kind = 'implied' and currency = 'USD'")
    charts: dict[str, Any] = {}
    if market := series.pop("market", None):
        beside = [{"value": row["value"], "date": dated(row)[0]} for row in implied]
        charts["premium"] = {"series": market, "implied": beside, "chosen": chosen}
    if series:
        by_size = sorted(series, key=lambda name: (len(name), name))
        charts["sizes"] = {"deciles": [series[name] for name in by_size], "chosen": chosen}
    return charts


def premium_tables(quarter: Quarter) -> list[Table]:
    premia: list[list[Cell]] = [
        [
            row["kind"],
            row["currency"],
            *_estimate(row, "value"),
            " to ".join(dict.fromkeys(str(row[end]) for end in ("first_year", "last_year") if row[end])),
            *dated(row),
        ]
        for row in quarter.rows("market_premia")
    ]
    bands: list[list[Cell]] = [
        [
            spaced(row["study"]),
            spaced(row["measure"]),
            figure("market_cap").cell(row["lower_bound"], "missing_input"),
            *_estimate(row, "premium_over_capm"),
            *dated(row),
        ]
        for row in quarter.size_bands
    ]
    figures = ["Standard error", "Two errors either way", "Years", "Date", "Source"]
    tables = [
        Table("Equity risk premia", ["Kind", "Currency", "Premium", *figures], premia, (0, 1, 5, 6, 7)),
        Table(
            "Size premia",
            ["Study", "Measure", "From, USD millions", "Over the CAPM", *figures[:2], "Date", "Source"],
            bands,
            (0, 1, 6, 7),
        ),
    ]
    return [_without_empty_columns(table) for table in tables]


def _without_empty_columns(table: Table) -> Table:
    kept = [n for n in range(len(table.header)) if not all(isinstance(row[n], Missing) for row in table.rows)]
    return replace(
        table,
        header=[table.header[n] for n in kept],
        rows=[[row[n] for n in kept] for row in table.rows],
        text_columns=[place for place, n in enumerate(kept) if n in table.text_columns],
    )


def _estimate(row: Row, column: str) -> list[Cell]:
    rate, error = figure("equity_risk_premium"), row.get("std_error")
    value = rate.cell(row[column], "missing_input")
    if error is None or row[column] is None:
        return [value, *[Missing("no standard error is given")] * 2]
    return [value, rate.text(error), rate.span(row[column] + sign * 2 * error for sign in (-1, 1))]


def _series(name: str, points: list[Row]) -> dict[str, Any]:
    ordered = sorted(points, key=lambda row: row["first_year"])
    return {
        "name": spaced(name).capitalize(),
        "years": [row["first_year"] for row in ordered],
        "values": [round(row["value"], DIGITS) for row in ordered],
        "errors": [round(row["std_error"], DIGITS) for row in ordered],
    }
