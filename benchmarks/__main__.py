"""Runs every benchmark in one go. Keep the machine otherwise idle."""

import os
import platform
import shutil
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks.builds import against_the_script, build, first_parse, peer_study
from benchmarks.measure import PROJECT, run_python
from benchmarks.queries import time_queries
from hurdle.warehouse import published_path

REAL_PANEL = PROJECT.parent / "shared" / "data" / "us_2023q4"


@click.command()
@click.option("--panel", type=Path, default=REAL_PANEL, help="A real input folder, with prices.parquet to 2023-12-31.")
@click.option("--companies", type=int, multiple=True, default=[5_000, 50_000], help="Sizes of simulated market.")
@click.option("--panel-only", is_flag=True, help="Stop after the panel's build, rebuilds and peer study.")
def main(panel: Path, companies: list[int], panel_only: bool) -> None:
    click.echo(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    with TemporaryDirectory() as temporary:
        folder = Path(temporary)
        warehouse = folder / "warehouse"

        def simulated(size: int) -> Path:
            shutil.rmtree(folder / "inputs", ignore_errors=True)
            run_python("-m", "hurdle", "demo", folder / "inputs", "--companies", size)
            return folder / "inputs"

        report("Installing", [f"dbt's first parse: {first_parse()}"])
        if panel.is_dir():
            inputs = shutil.copytree(panel, folder / "panel", copy_function=shutil.copyfile)
        else:
            click.echo(f"There is no real panel in {panel}, so the demo stands in for it.")
            inputs = simulated(400)
        report(panel.name, against_the_script(inputs, warehouse, rebuilds=True))
        if panel == REAL_PANEL and panel.is_dir():
            report("A peer study", peer_study(inputs, warehouse))
        if panel_only:
            return

        from benchmarks.regressions import compare_regressions  # It needs tidyfinance, which `make bench` installs.

        report("Its regressions", compare_regressions(warehouse / "scratch" / "build.duckdb"))
        report("Its warehouse", time_queries(published_path(warehouse), folder / "quarters.duckdb"))
        quarters = build(inputs, warehouse, "--from", "2023-06-30", "--to", "2023-12-31")
        report("Three quarters in one command", [f"complete builds: {quarters}"])

        for size in companies:
            report(f"{size:,} simulated companies", against_the_script(simulated(size), warehouse))
        limited = build(folder / "inputs", warehouse, HURDLE_MEMORY_LIMIT="4GB")
        report("The same with DuckDB limited to 4 GB", [f"complete build: {limited}"])


def report(title: str, lines: Iterable[str]) -> None:
    click.echo(title)
    for line in lines:
        click.echo(f"  {line}")


main()
