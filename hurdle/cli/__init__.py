"""The command line. Each command is the function of its own name, in the module of that name."""

from importlib import import_module
from typing import Any

import click

from hurdle.errors import HurdleError

# In the order of --help. A module is imported only when its command runs, and by --help,
# so it imports anything slow inside its function.
COMMANDS = [
    "init",
    "fetch",
    "build",
    "backtest",
    "experiment",
    "fit-ratings",
    "demo",
    "show",
    "explain",
    "peers",
    "value",
    "export",
    "report",
]


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = cmd_name.replace("-", "_")
        return getattr(import_module(f"{__name__}.{name}"), name) if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except HurdleError as error:
            raise click.ClickException(str(error)) from error


def _print_version(ctx: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from hurdle.build.provenance import hurdle_version

        click.echo(f"hurdle {hurdle_version()}")
        ctx.exit()


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 120})
@click.option("--version", is_flag=True, expose_value=False, callback=_print_version, help="Show the version and exit.")
def main() -> None:
    """Industry betas, costs of capital and multiples, from prices and financial statements."""
