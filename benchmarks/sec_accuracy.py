"""Builds the SEC's company facts, and counts the figures that match a file of expected ones."""

import shutil
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from duckdb import DuckDBPyConnection

from benchmarks.measure import PROJECT, run_python
from hurdle.build.sql import literal
from hurdle.warehouse import open_published

DATA = PROJECT.parent / "shared" / "data"
AS_OF = "2023-12-31"
NEEDED = {
    "total_debt": 0.94,
    "operating_income": 0.96,
    "interest_expense": 0.93,
    "depreciation": 0.96,
    "cash": 0.98,
    "sales": 0.985,
    "net_income": 0.985,
    "market_cap": 0.985,
}
MOST_SILENT_DEBTS = 3


@click.command()
@click.option("--filers", type=Path, default=DATA / "sec_filers", help="An input folder, with companyfacts.tar.xz.")
@click.option("--expected", type=Path, default=DATA / "reference" / "sec_filers_expected.csv")
@click.option("--warehouse", type=Path, help=f"Score this build of {AS_OF}, and do not make one.")
@click.option("--misses", is_flag=True, help="List the figures that do not match.")
def main(filers: Path, expected: Path, warehouse: Path | None, misses: bool) -> None:
    with TemporaryDirectory() as temporary:
        if not warehouse:
            warehouse, inputs = Path(temporary) / "warehouse", unpack(filers, Path(temporary) / "inputs")
            run_python("-m", "hurdle", "build", "--data", inputs, "--as-of", AS_OF, "--warehouse", warehouse)
        with open_published(warehouse) as connection:
            compared = compare(connection, expected)
    is_met = True
    click.echo("| Within 2% | Matched | Share | Needed |\n|---|---|---|---|")
    for field, needed in NEEDED.items():
        matches = [row["is_match"] for row in compared if row["field"] == field]
        if matches:
            share = sum(matches) / len(matches)
            is_met &= share >= needed
            click.echo(f"| {field} | {sum(matches)} of {len(matches)} | {share:.1%} | {needed:.1%} |")
    silent = [row["company_id"] for row in compared if row["is_silent_debt"]]
    click.echo(f"\nDebts off by over 10% without a finding: {len(silent)} {silent}; at most {MOST_SILENT_DEBTS}")
    for row in compared if misses else []:
        if not row["is_match"]:
            click.echo("{field} {company_id} {period_end}: {used} for {value}".format_map(row))
    raise SystemExit(not is_met or len(silent) > MOST_SILENT_DEBTS)


def unpack(filers: Path, target: Path) -> Path:
    shutil.copytree(filers, target, ignore=shutil.ignore_patterns("*.tar.xz"), copy_function=shutil.copyfile)
    for folder in [target, *target.rglob("*/")]:
        folder.chmod(0o755)
    for archive in filers.glob("*.tar.xz"):
        with tarfile.open(archive) as members:
            members.extractall(target, filter="data")
    return target


def compare(connection: DuckDBPyConnection, expected: Path) -> list[dict]:
    query = Path(__file__).with_suffix(".sql").read_text(encoding="utf-8")
    connection.execute(f"set variable as_of = date '{AS_OF}'; set variable expected = {literal(expected)}")
    return connection.sql(query).to_arrow_table().to_pylist()


if __name__ == "__main__":
    main()
