"""How well the betas of one date predict those of the following year, by building each date as it was then known."""

import json
from calendar import monthrange
from collections.abc import Callable
from datetime import date
from typing import Any

import duckdb
import pyarrow as pa

from hurdle.errors import HurdleError
from hurdle.studies.workspace import SideBuilds, run_sql
from python_udfs.sql_functions import register_all

PREDICTING_MODELS = [
    "company_betas",
    "industry_betas",
    "industry_members",
    "company_classifications",
    "methods",
    "company_screening",
]
TABLES = ["beta_backtest", "beta_backtest_predictions"]
FEWEST_PEERS = 5


def run_backtest(
    builds: SideBuilds, last: date | None, years: int, scheme: str, say: Callable[[str], None]
) -> dict[str, pa.Table]:
    """`last` ends the last realised year. Each of its earlier anniversaries predicts the year that follows it."""
    say(f"Building {last or 'the last quarter end'}")
    with duckdb.connect(builds.build(last, ["company_betas", "company_classifications"]), read_only=True) as scratch:
        [(end, first_price_on)] = scratch.execute(
            "select as_of, (select min(date) from inputs.prices) from build_date"
        ).fetchall()
        schemes = [
            name for (name,) in scratch.execute("select distinct scheme from company_classifications").fetchall()
        ]
        realised = [run_sql(scratch, "realised_betas").to_arrow_table()]
    if scheme not in ("sic", *schemes):
        raise HurdleError(f"There is no scheme {scheme!r}. Use one of: {', '.join(sorted({'sic', *schemes}))}.")
    dates = prediction_dates(end, first_price_on, years)

    predictions, relevered = [], []
    for number, as_of in enumerate(dates, 1):
        say(f"Building {as_of} ({number} of {len(dates)} earlier dates)")
        with duckdb.connect(builds.build(as_of, PREDICTING_MODELS), read_only=True) as scratch:
            realised.append(run_sql(scratch, "realised_betas").to_arrow_table())
            find_peer_betas(scratch, scheme)
            predictions.append(run_sql(scratch, "predictions").to_arrow_table())
            relevered.append(relever_peer_betas(scratch))
    outcomes = pa.concat_tables(realised)
    # Fewer companies can be relevered, so that contest has a sample, and tables, of its own.
    relevering = _scores(pa.concat_tables(relevered), outcomes)
    return score(pa.concat_tables(predictions), outcomes) | {f"relevered_{name}": relevering[name] for name in TABLES}


def find_peer_betas(scratch: duckdb.DuckDBPyConnection, scheme: str) -> None:
    """Leaves `peer_betas`, which both kinds of prediction read."""
    scratch.register(
        "peer_betas", run_sql(scratch, "peer_betas", scheme=scheme, min_peers=FEWEST_PEERS).to_arrow_table()
    )


def relever_peer_betas(scratch: duckdb.DuckDBPyConnection) -> pa.Table:
    register_all(scratch)
    [(settings,)] = scratch.execute("select settings from provenance.invocation").fetchall()
    return run_sql(scratch, "relevered_predictions", max_beta=json.loads(settings)["max_beta"]).to_arrow_table()


def prediction_dates(end: date, first_price_on: date, years: int) -> list[date]:
    """Oldest first: the anniversaries of `end` that have about a year of prices before them."""
    anniversaries: list[date] = []
    for _ in range(min(years, end.year - first_price_on.year)):
        anniversaries.insert(0, _year_before(anniversaries[0] if anniversaries else end))
    if not (dates := [day for day in anniversaries if (day - first_price_on).days >= 350]):
        raise HurdleError(
            f"A backtest needs two years of prices, and yours run from {first_price_on} to {end}. "
            "Add earlier prices, or choose a later --as-of."
        )
    return dates


def _year_before(day: date) -> date:
    """As in the models, a month's last day goes to that month's last."""
    is_month_end = day.day == monthrange(day.year, day.month)[1]
    return date(day.year - 1, day.month, monthrange(day.year - 1, day.month)[1] if is_month_end else day.day)


def _scores(predictions: pa.Table, realised: pa.Table) -> dict[str, pa.Table]:
    with duckdb.connect() as connection:
        connection.from_arrow(predictions).create("predictions")
        connection.from_arrow(realised).create("realised")
        run_sql(connection, "backtest_scores")
        return {name: connection.table(name).to_arrow_table() for name in TABLES}


def score(predictions: pa.Table, realised: pa.Table) -> dict[str, pa.Table]:
    tables = _scores(predictions, realised)
    if not tables["beta_backtest_predictions"]:
        raise HurdleError(
            "No company has both its predictions and a realised beta. The backtest needs daily prices and index "
            "levels for the year after each date: add them, or choose another --as-of."
        )
    return tables


def summarise(scores: pa.Table, realised_lookback: str) -> list[tuple[Any, ...]]:
    with duckdb.connect() as connection:
        connection.register("beta_backtest", scores)
        return run_sql(connection, "backtest_summary", realised_lookback=realised_lookback).fetchall()


def against_hurdle(scores: pa.Table, kind: str) -> list[tuple[Any, ...]]:
    """Empty if that kind of prediction by the method `hurdle` was compared on no date."""
    with duckdb.connect() as connection:
        connection.register("beta_backtest", scores)
        return run_sql(connection, "backtest_rivals", kind=kind).fetchall()


def never_compared(scores: pa.Table, kind: str) -> list[str]:
    rows = [row for row in scores.to_pylist() if row["kind"] == kind]
    return sorted({row["predictor"] for row in rows} - {row["predictor"] for row in rows if row["reason"] is None})
