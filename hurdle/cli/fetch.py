"""hurdle fetch"""

import re
import sys
from pathlib import Path

import click

from hurdle.errors import HurdleError
from hurdle.locations import is_simulated

LISTED_PROBLEMS = 20


@click.command()
@click.argument("tickers", nargs=-1)
@click.option("--sic", multiple=True, metavar="CODE", help="Companies whose SIC code starts so. May be repeated.")
@click.option("--all", "whole_market", is_flag=True, help="Every company with a ticker and a SIC code at the SEC.")
@click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    envvar="HURDLE_DATA",
    default="data",
    help="The input folder to fill. Default: HURDLE_DATA, else data/.",
)
@click.option(
    "--contact",
    envvar="HURDLE_CONTACT",
    default="",
    help="Your name or firm and email address, which the SEC requires for US filers. Default: HURDLE_CONTACT.",
)
@click.option("--no-prices", is_flag=True, help="Leave out prices. US filers then need no yfinance.")
@click.option("--refresh", is_flag=True, help="Download again the files that are already there.")
def fetch(
    tickers: tuple[str, ...],
    sic: tuple[str, ...],
    whole_market: bool,
    data: Path,
    contact: str,
    no_prices: bool,
    refresh: bool,
) -> None:
    """Download statements, prices, factors and rates for TICKERS, such as AAPL or SAP.DE, from free sources."""
    tickers, sic = (
        _words(tickers, r"[A-Za-z0-9][A-Za-z0-9.&-]{0,19}", "a ticker"),
        _words(sic, r"[0-9]{1,4}", "a SIC code"),
    )
    if whole_market == bool(tickers or sic):
        raise click.UsageError("Give tickers or --sic codes, or else --all.")

    from hurdle.fetch import Selection, Services, fill_folder

    selection = Selection(tickers, sic, whole_market)
    is_contact = contact.isascii() and contact.isprintable() and re.search(r"\S+@\S+\.\S+", contact)
    if selection.needs_sec and not is_contact:
        raise click.UsageError(
            "The SEC requires automated downloads to say who makes them. "
            "Add --contact 'Your Firm you@example.com', in unaccented letters, or set HURDLE_CONTACT."
        )
    data = data.expanduser()
    if is_simulated(data):
        raise HurdleError(f"{data} holds a simulated market, which must not mix with real data. Name another folder.")

    outcome = fill_folder(data, selection, contact.strip(), Services(), _show, prices=not no_prices, refresh=refresh)
    _show(f"Downloaded {outcome.downloaded} files to {data}; {outcome.kept} were already there.", False)
    if outcome.kept and not refresh:
        click.echo("To bring those up to date, add --refresh.")
    if outcome.missing:
        click.echo(f"Not available:\n{_listed(outcome.missing)}")
    if outcome.failed:
        raise HurdleError(f"These failed. Run the same command again to resume.\n{_listed(outcome.failed)}")
    click.echo(
        f"Costs of capital outside the US dollar also need an equity_risk_premium in {data / 'assumptions.csv'}, "
        "and a risk_free_rate unless they are in euros."
    )
    click.echo(f"Build with: hurdle build --data {data}")


def _words(given: tuple[str, ...], pattern: str, meaning: str) -> tuple[str, ...]:
    words = tuple(word for text in given for word in text.replace(",", " ").split())
    for word in words:
        if not re.fullmatch(pattern, word):
            raise click.UsageError(f"{word} is not {meaning}.")
    return words


def _listed(problems: list[str]) -> str:
    more = [f"and {len(problems) - LISTED_PROBLEMS} more"] if len(problems) > LISTED_PROBLEMS else []
    return "\n".join(f"  {problem}" for problem in problems[:LISTED_PROBLEMS] + more)


def _show(message: str, is_passing: bool) -> None:
    """One changing line in a terminal. A log gets only the lasting messages."""
    if sys.stdout.isatty():
        click.echo(f"\r\x1b[K{message}", nl=not is_passing)
    elif not is_passing:
        click.echo(message)
