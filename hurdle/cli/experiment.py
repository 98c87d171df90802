"""hurdle experiment"""

from datetime import date
from pathlib import Path
from typing import Any

import click

from hurdle.cli.options import Date
from hurdle.cli.studies import builds_aside, say, study_command
from hurdle.locations import Warehouse
from hurdle.terminal import number, table

TITLES = {
    "all": "All trials",
    "days_removed": "By days removed",
    "beta_decile": "By decile of beta",
    "size_segment": "By size",
}
SIZES = {1: "large", 2: "medium", 3: "small"}


@study_command
@click.option("--as-of", type=Date(), help="The end of the year to thin. Default: the last quarter end with prices.")
@click.option("--stocks", type=click.IntRange(10), default=240, show_default=True, help="How many liquid stocks.")
@click.option(
    "--draws", type=click.IntRange(1), default=2, show_default=True, help="Trials per stock and count of days."
)
@click.option("--seed", type=click.IntRange(0), default=1, show_default=True, help="Decides which days are removed.")
def experiment(
    as_of: date | None, stocks: int, draws: int, seed: int, data: Path | None, warehouse: Path | None, variables: str
) -> None:
    """Remove 1 to 80 days from liquid stocks, and rank the liquidity indicators and beta corrections."""
    from hurdle.studies.experiment import MODELS, run_experiment
    from hurdle.studies.workspace import save

    home = Warehouse.locate(warehouse)
    with builds_aside(data, home, variables) as builds:
        say("Finding the liquid stocks")
        scratch = builds.build(as_of, MODELS)
        outcome = run_experiment(scratch, builds.compiled("thin_measures"), stocks, draws, seed, _show_trials)
    file = save(home, {"thin_trading_ranks": outcome.ranks, "thin_trading_tests": outcome.tests}, say)

    ranks, tests = outcome.ranks.to_pylist(), outcome.tests.to_pylist()
    say(f"\nMedian errors on {outcome.n_stocks} stocks in the year to {ranks[0]['as_of']}; smaller is better.")
    say("An indicator's error and a correction's measure different things: compare ranks within a kind.")
    for split, title in TITLES.items():
        rows = [row for row in ranks if row["split"] == split]
        say(f"\n{title}\n{_ranks_table(rows) if rows else 'This needs market caps: add share counts.'}")
    say(f"\nWilcoxon's test of the best of each kind; a negative z favours the correction\n{_tests_table(tests)}")
    say(f"\nSaved thin_trading_ranks and thin_trading_tests in {file}")


def _show_trials(done: int, total: int) -> None:
    say(f"{done:,} of {total:,} trials")


def _level(row: dict[str, Any]) -> str:
    level = row["level"]
    if row["split"] == "size_segment":
        return SIZES[level]
    return {"all": "all", "days_removed": f"{level}-{level + 9}", "beta_decile": f"D{level}"}[row["split"]]


def _ranks_table(ranks: list[dict[str, Any]]) -> str:
    """Each cell is the error, then its rank within the kind. Rows are in the order of the last column."""
    levels = list(dict.fromkeys(map(_level, ranks)))
    cells = {(row["name"], _level(row)): f"{number(row['median_error'], '.3f')} {row['rank']:>2}" for row in ranks}
    last = sorted((row for row in ranks if _level(row) == levels[-1]), key=lambda row: (row["kind"], row["rank"]))
    rows = [[row["kind"], row["name"], *(cells.get((row["name"], level)) for level in levels)] for row in last]
    return table(["Kind", "Name", *(f"{level}  #" for level in levels)], rows, (0, 1))


def _tests_table(tests: list[dict[str, Any]]) -> str:
    rows = [
        [_level(row), row["indicator"], row["correction"], number(row["z"]), number(row["p_value"], ".4f")]
        for row in tests
    ]
    return table(["Trials", "Indicator", "Correction", "z", "p"], rows, (0, 1, 2))
