"""Shows that reading vendors' files takes time in proportion to their number: `python -m benchmarks.reading`."""

import json
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import numpy as np
import pandas as pd

from hurdle.inputs import load_inputs
from hurdle.inputs.vendors.yahoo_files import ITEMS

DAYS = pd.bdate_range("2019-01-01", "2023-12-31", tz="Asia/Kolkata", name="Date")
YEARS = ",2023-03-31,2022-03-31,2021-03-31,2020-03-31"
FILES_A_COMPANY = 5


def write_companies(folder: Path, companies: int) -> None:
    """Five years of prices, three statements and an info for each, as yfinance saves them."""
    closes = 100 * np.exp(np.random.default_rng(0).normal(0, 0.02, len(DAYS)).cumsum())
    bars = dict.fromkeys(("Open", "High", "Low", "Close"), closes) | {"Volume": 1000, "Dividends": 0, "Stock Splits": 0}
    files = {".csv": pd.DataFrame(bars, DAYS).to_csv()}
    for statement, columns in ITEMS.items():
        items = [item.lstrip("-") for names in columns.values() for item in names] + ["Unread Item"] * 40
        files[f"_{statement}.csv"] = "\n".join([YEARS, *(item + ",1000000.0" * 4 for item in items)])
    info = {"currency": "INR", "financialCurrency": "INR", "sector": "Technology", "sharesOutstanding": 1e6}
    files["_info.json"] = json.dumps(info)
    folder.mkdir()
    (folder / "^NSEI.csv").write_text(files[".csv"])
    for number in range(companies):
        for ending, text in files.items():
            (folder / f"C{number}.NS{ending}").write_text(text)


@click.command()
@click.option("--companies", type=int, multiple=True, default=[250, 1_000, 4_000], help="Sizes of folder.")
def main(companies: list[int]) -> None:
    for size in companies:
        with TemporaryDirectory() as temporary:
            folder = Path(temporary) / "inputs"
            write_companies(folder, size)
            started, spent = time.perf_counter(), time.process_time()
            load_inputs(folder, Path(temporary) / "cache")
            seconds, processor = time.perf_counter() - started, time.process_time() - spent
        files = size * FILES_A_COMPANY
        click.echo(f"{files:,} files: {seconds:.1f} s, and {1000 * processor / files:.1f} ms of processor time a file")


if __name__ == "__main__":
    main()
