"""hurdle backtest"""

from datetime import date
from pathlib import Path
from typing import Any

import click

from hurdle.cli.options import Date
from hurdle.cli.studies import builds_aside, say, study_command
from hurdle.locations import Warehouse
from hurdle.terminal import table

CONTESTS = [
    ("RMSE beside that of the method hurdle, over the dates that both have", "beta_backtest", "industry"),
    (
        "The same, beside hurdle's unlevered beta relevered at the company's own debt",
        "relevered_beta_backtest",
        "relevered",
    ),
]


@study_command
@click.option(
    "--as-of", type=Date(), help="The end of the last year predicted. Default: the last quarter end with prices."
)
@click.option("--years", type=click.IntRange(1), default=5, show_default=True, help="At most this many earlier dates.")
@click.option("--scheme", default="sic", show_default=True, help="The classification of the industry betas.")
@click.option(
    "--realised",
    type=click.Choice(["1y_daily", "1y_weekly"]),
    default="1y_daily",
    show_default=True,
    help="The realised beta to print the errors for. The saved table has both.",
)
def backtest(
    as_of: date | None,
    years: int,
    scheme: str,
    realised: str,
    data: Path | None,
    warehouse: Path | None,
    variables: str,
) -> None:
    """Show how well each estimator, and each method's industry beta, predicted the next year's beta."""
    from hurdle.studies.backtest import against_hurdle, never_compared, run_backtest, summarise
    from hurdle.studies.workspace import save

    home = Warehouse.locate(warehouse)
    with builds_aside(data, home, variables) as builds:
        tables = run_backtest(builds, as_of, years, scheme, say)
    file = save(home, tables, say)

    say(f"\nRMSE (bias) against the next year's {realised} OLS beta, by date of prediction")
    say(_scores_table(summarise(tables["beta_backtest"], realised)))
    say("\nA dash, or no row, marks a predictor that covered under half of the companies.")
    for title, name, kind in CONTESTS:
        rivals = against_hurdle(tables[name], kind)
        say(f"\n{title}\n{_rivals_table(rivals) if rivals else f'Not compared: {name}.reason says why.'}")
    if absent := never_compared(tables["relevered_beta_backtest"], "relevered"):
        say(
            f"\nNot relevered on any date: {', '.join(absent)}. Half of the companies need statements and share counts "
            "on the earlier dates, and most formulas a marginal_tax_rate or risk_free_rate that was effective then."
        )
    say("\nOnly companies that still traded a year later can be scored.")
    say(f"Saved {', '.join(tables)} in {file}")


def _scores_table(summary: list[tuple[Any, ...]]) -> str:
    counts = {day: score["n_companies"] for *_, by_date in summary for day, score in by_date.items()}
    dates = sorted(counts)
    rows = [
        [kind, predictor, _cell({"rmse": rmse, "bias": bias}), *(_cell(by_date.get(day, {})) for day in dates)]
        for kind, predictor, rmse, bias, by_date in summary
    ]
    companies = ["", "companies", "", *(f"{counts[day]:,}" for day in dates)]
    return table(["Kind", "Predictor", "All dates", *map(str, dates)], [companies, *rows], (0, 1))


def _rivals_table(rivals: list[tuple[Any, ...]]) -> str:
    header = ["Kind", "Predictor", "Dates", "Daily", "hurdle", "Dates won", "Weekly", "hurdle", "Dates won"]
    rows = [[f"{value:.3f}" if isinstance(value, float) else value for value in rival] for rival in rivals]
    return table(header, rows, (0, 1))


def _cell(score: dict[str, Any]) -> str | None:
    return None if score.get("rmse") is None else f"{score['rmse']:.3f} ({score['bias']:+.2f})"
