"""The complete build against the analyst's script, and the work that follows one."""

import csv
import shutil
from collections.abc import Iterator
from pathlib import Path

import duckdb

from benchmarks.measure import AS_OF, PROJECT, Usage, run_python
from hurdle.build.sql import literal

TRUCKERS = ("ODFL", "SAIA", "KNX", "WERN", "HTLD", "MRTN", "ARCB", "SNDR")


def first_parse() -> Usage:
    """What `make install` does once. Without it, so does the first build in each warehouse."""
    options = ["--quiet", "--no-partial-parse", "--no-write-json", "--log-level-file", "none"]
    return run_python("-c", "from dbt.cli.main import cli; cli()", "parse", *options)


def build(inputs: Path, warehouse: Path, *dates: str, **environment: str) -> Usage:
    """From the input files to the published file, in a new warehouse."""
    shutil.rmtree(warehouse, ignore_errors=True)
    return _hurdle(["build", *(dates or ["--as-of", AS_OF])], inputs, warehouse, **environment)


def against_the_script(inputs: Path, warehouse: Path, *, rebuilds: bool = False) -> Iterator[str]:
    """With `rebuilds`, it changes the files in `inputs`."""
    script = run_python("benchmarks/analyst_script.py", inputs, AS_OF, warehouse.with_suffix(".csv"))
    yield f"analyst's script: {script}"
    complete = build(inputs, warehouse)
    yield f"complete build: {complete} ({complete.seconds / script.seconds:.2f} times the script)"
    yield f"its first output: {complete.seconds_to_first_output:.2f} s"
    for change in _changes(inputs) if rebuilds else ():
        again = _hurdle(["build", "--as-of", AS_OF], inputs, warehouse)
        yield f"rebuild after {change}: {again} ({again.seconds / complete.seconds:.2f} of the complete build)"


def peer_study(inputs: Path, warehouse: Path) -> Iterator[str]:
    for when in ("the first time", "with the inputs cached"):
        study = _hurdle(["peers", *TRUCKERS, "--as-of", "2023-11-15"], inputs, warehouse)
        yield f"eight truckers, {when}: {study}"


def _hurdle(command: list[str], inputs: Path, warehouse: Path, **environment: str) -> Usage:
    return run_python("-m", "hurdle", *command, "--data", inputs, "--warehouse", warehouse, **environment)


def _changes(inputs: Path) -> Iterator[str]:
    """Makes each change, and then names it."""
    yield "no change"

    [assumptions] = inputs.glob("assumptions.*")
    raised = "select * replace (if(name = 'risk_free_rate', value + 0.01, value) as value)"
    duckdb.execute(f"copy ({raised} from {literal(assumptions)}) to {literal(assumptions)}")
    yield "a changed assumption"

    with (PROJECT / "seeds" / "methods.csv").open(encoding="utf-8") as file:
        row = next(row for row in csv.DictReader(file) if row["method"] == "damodaran") | {"max_beta": "2"}
    (inputs / "seeds").mkdir(exist_ok=True)
    (inputs / "seeds" / "methods.csv").write_text(f"{','.join(row)}\n{','.join(row.values())}\n", encoding="utf-8")
    yield "a changed method row"
