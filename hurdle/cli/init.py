"""hurdle init"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from hurdle.errors import HurdleError
from hurdle.locations import is_simulated

if TYPE_CHECKING:
    from hurdle.inputs.declaration import Table

GUIDE = """\
# Input tables

Fill in the tables you have, and leave or delete the rest. Only companies, prices and indices are required.
Amounts are in whole currency units, costs are positive, rates are decimals, and dates look like 2023-12-31.

Downloads from Yahoo, Stooq, Nasdaq, Investing.com, Kenneth French, FRED, SimFin, the SEC, Compustat and CRSP need no
retyping: put them anywhere in this folder as they are. `hurdle fetch` downloads the free ones.
"""


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), envvar="HURDLE_DATA", default="data")
def init(folder: Path) -> None:
    """Write an empty template of each input table to FOLDER (default: HURDLE_DATA, else data/)."""
    from hurdle.inputs.declaration import input_tables

    folder = folder.expanduser()
    if is_simulated(folder):
        raise HurdleError(f"{folder} holds a simulated market, which must not mix with real data. Name another folder.")
    tables = input_tables()
    files = {f"{name}.csv": ",".join(table.given_columns) + "\n" for name, table in tables.items()}
    files["README.md"] = "\n".join([GUIDE, *map(_described, tables.values())])
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # A table is already there whatever its format: prices.parquet, prices/ or Prices.xlsx.
        present = {path.name.split(".")[0].lower() for path in folder.iterdir()}
        new = [name for name in files if name.split(".")[0].lower() not in present]
        for name in new:
            (folder / name).write_text(files[name], encoding="utf-8")
    except OSError as error:
        raise HurdleError(f"Cannot write to {folder}: {error.strerror or error}.") from error
    kept = f", and left {len(files) - len(new)} that were already there" if len(new) < len(files) else ""
    click.echo(f"Wrote {len(new)} files to {folder}{kept}.")
    click.echo(f"Fill them in, add vendors' downloads or run `hurdle fetch`. Then: hurdle build --data {folder}")


def _described(table: "Table") -> str:
    rows = "".join(
        f"| {column.name} | {column.type} | {'yes' if column.required else ''} | {column.description} |\n"
        for column in table.given_columns.values()
    )
    header = "| Column | Type | Required | Meaning |\n|---|---|---|---|"
    return f"## {table.name}.csv\n\n{table.description}\n\n{header}\n{rows}"
