"""Options that several commands share."""

from collections.abc import Callable
from datetime import date
from functools import wraps
from pathlib import Path
from typing import Any

import click


class Date(click.ParamType):
    name = "date"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> date:
        try:
            return date.fromisoformat(str(value))
        except ValueError:
            self.fail(f"{value} is not a date. Write it like 2023-12-31.", param, ctx)


def warehouse_option(command: Callable[..., None]) -> Callable[..., None]:
    """For commands that read: pass the value to hurdle.warehouse.open_published."""

    @wraps(command)
    def reading(*arguments: Any, **options: Any) -> None:
        from hurdle.warehouse import explained_damage

        with explained_damage(options["warehouse"]):
            command(*arguments, **options)

    return click.option(
        "--warehouse",
        type=click.Path(path_type=Path),
        help="The warehouse folder, or a published file. Default: HURDLE_WAREHOUSE, else warehouse/.",
    )(reading)


as_of_option = click.option("--as-of", type=Date(), help="A published date. Default: the newest.")
