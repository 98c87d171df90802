"""`hurdle show`."""

from datetime import date
from pathlib import Path

import click

from hurdle.cli.options import as_of_option, warehouse_option


@click.command()
@click.argument("words", nargs=-1, required=True)
@as_of_option
@warehouse_option
def show(words: tuple[str, ...], as_of: date | None, warehouse: Path | None) -> None:
    """Print an industry's tear sheet.

    WORDS are an SIC code, scheme:industry, or words of a title.
    """
    from hurdle.lookup import find_industry
    from hurdle.tear_sheet.duplicates import read_with_duplicates
    from hurdle.tear_sheet.quarter import Quarter
    from hurdle.tear_sheet.sheet import sheet_as_text, tear_sheet
    from hurdle.terminal import echo
    from hurdle.warehouse import open_published, resolve_as_of

    with open_published(warehouse) as connection:
        quarter = Quarter(connection, resolve_as_of(connection, as_of))
        [records] = read_with_duplicates(quarter, [find_industry(connection, quarter.as_of, " ".join(words))])
        echo(sheet_as_text(tear_sheet(records)))
