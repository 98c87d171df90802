"""hurdle peers"""

import sys
from pathlib import Path
from typing import Any

import click

from hurdle.build.process import tune_process
from hurdle.cli.build import read_settings
from hurdle.cli.options import Date
from hurdle.terminal import echo

FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("tickers", nargs=-1, required=True)
@click.option("--as-of", type=Date(), help="Any day. Default: the last quarter end that the prices cover.")
@click.option(
    "--data",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The input folder. Default: HURDLE_DATA, else data/, else the simulated demo market.",
)
@click.option("--index", help="Measure every peer against this index. Default: each one's own.")
@click.option("--currency", help="Measure returns, amounts and the WACC in this currency.")
@click.option("--method", help="Take the rules of this method or method/variant. Default: kpmg.")
@click.option("--rule", "rules", multiple=True, metavar="NAME=VALUE", help="Change one, as in lookback=2y_weekly.")
@click.option("--vars", "variables", metavar="YAML", help="Settings, as '{name: value, ...}'.")
@click.option("--name", help="A title for the appendix.")
@click.option("--excel", type=FILE, help="Write a workbook with the returns and live formulas.")
@click.option("--html", type=FILE, help="Write a printable page with each peer's charts.")
@click.option("--save", type=FILE, help="Write the study as a short YAML file.")
@click.option(
    "--warehouse",
    type=click.Path(path_type=Path),
    help="The folder in which what was read is cached. Default: HURDLE_WAREHOUSE, else warehouse/.",
)
def peers(
    tickers: tuple[str, ...],
    rules: tuple[str, ...],
    variables: str | None,
    excel: Path | None,
    html: Path | None,
    save: Path | None,
    warehouse: Path | None,
    **choices: Any,
) -> None:
    """Study hand-picked peers at any date, with no build. TICKERS may also be a saved study's file."""
    if unclear := [rule for rule in rules if "=" not in rule]:
        raise click.UsageError(f"--rule is {unclear[0]}. Write it like lookback=2y_weekly.")
    choices["rules"] = dict(rule.split("=", 1) for rule in rules) or None
    choices["vars"] = read_settings(variables) if variables else None

    tune_process()
    from hurdle.peer_study.request import names_a_study, request_for
    from hurdle.peer_study.study import run_study

    is_file = len(tickers) == 1 and names_a_study(tickers[0])
    listed = tickers[0] if is_file else [part.strip() for text in tickers for part in text.split(",") if part.strip()]
    study = run_study(request_for(listed, choices), warehouse, _say)
    echo(repr(study))
    for file, write in ((excel, study.to_excel), (html, study.to_html), (save, study.save)):
        if file:
            write(file)
            click.echo(f"Wrote {file}", err=True)


def _say(message: str) -> None:
    if sys.stderr.isatty():
        click.echo(message, err=True)
