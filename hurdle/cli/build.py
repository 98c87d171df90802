"""hurdle build"""

import os
import sys
from calendar import monthrange
from datetime import date
from pathlib import Path
from typing import Any

import click
import yaml

from hurdle.build.process import tune_process
from hurdle.cli.options import Date
from hurdle.yaml_limits import LimitError, load_yaml


@click.command()
@click.option("--as-of", type=Date(), help="Any day that the prices cover. Default: the last such quarter end.")
@click.option("--from", "first", type=Date(), help="Build every quarter end from this date...")
@click.option("--to", "last", type=Date(), help="...to this date.")
@click.option(
    "--data",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The input folder. Default: HURDLE_DATA, else data/, else the simulated demo market.",
)
@click.option(
    "--warehouse",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to write to. Default: HURDLE_WAREHOUSE, else warehouse/.",
)
@click.option("--vars", "variables", default="{}", metavar="YAML", help="Settings, as '{name: value, ...}'.")
@click.option("--dry-run", is_flag=True, help="Publish nothing, and print what moved against the published date.")
@click.option("--full-refresh", is_flag=True, help="Make every model again, even those that have not changed.")
def build(
    as_of: date | None,
    first: date | None,
    last: date | None,
    data: Path | None,
    warehouse: Path | None,
    variables: str,
    dry_run: bool,
    full_refresh: bool,
) -> None:
    """Build a date, or a range of quarters, and publish it."""
    settings = read_settings(variables)
    dates = _dates(as_of, first, last)
    if "as_of" in settings and dates != [None]:
        raise click.UsageError("The date is given both in --vars and as an option. Give it once.")
    # The plugin reads these, as it does in a bare `dbt run`.
    for name, folder in (("HURDLE_DATA", data), ("HURDLE_WAREHOUSE", warehouse)):
        if folder:
            os.environ[name] = str(folder.absolute())

    tune_process()
    from hurdle.build.runner import run_builds

    run_builds(dates, settings, say, show_progress, dry_run=dry_run, full_refresh=full_refresh)


def quarter_ends(first: date, last: date) -> list[date]:
    years = range(first.year, last.year + 1)
    ends = (date(year, month, monthrange(year, month)[1]) for year in years for month in (3, 6, 9, 12))
    return [end for end in ends if first <= end <= last]


def _dates(as_of: date | None, first: date | None, last: date | None) -> list[date | None]:
    if not first and not last:
        return [as_of]
    if as_of or not first or not last:
        raise click.UsageError("Give either --as-of, or both --from and --to.")
    if not (ends := quarter_ends(first, last)):
        raise click.UsageError(f"There is no quarter end from {first} to {last}.")
    return [*ends]


def read_settings(text: str) -> dict[str, Any]:
    try:
        load_yaml(text)  # Only for its limits: settings have types.
        settings = yaml.safe_load(text)
    except LimitError as error:
        raise click.UsageError(f"--vars: {error}.") from None
    except (yaml.YAMLError, ValueError):  # ValueError is an impossible date.
        settings = None
    if not isinstance(settings, dict):
        raise click.UsageError(f"--vars is {text}. Write it like '{{name: value}}', with a space after each colon.")
    return settings


def _clear_line() -> str:
    return "\r\x1b[K" if sys.stdout.isatty() else ""


def say(message: str) -> None:
    click.echo(_clear_line() + message)


def show_progress(done: int, total: int, model: str) -> None:
    """One changing line in a terminal; in a log, a line for each fifth of the models."""
    if sys.stdout.isatty():
        click.echo(f"{_clear_line()}{done} of {total} models: {model}", nl=False)
    elif 5 * done // total > 5 * (done - 1) // total:
        click.echo(f"{done} of {total} models")
