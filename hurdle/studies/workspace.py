"""Where a study builds, and where its results go."""

import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pyarrow as pa
import yaml
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from hurdle.build.failures import explained_failures
from hurdle.build.replace import replacing
from hurdle.build.runner import ParsedProject
from hurdle.build.scratch import lock_warehouse
from hurdle.build.sql import literal
from hurdle.locations import Warehouse, input_folder, is_simulated

FOLDER = Path(__file__).parent


def run_sql(connection: DuckDBPyConnection, name: str, **variables: object) -> DuckDBPyRelation:
    """Runs a script, or returns a query for fetching."""
    for variable, value in variables.items():
        connection.execute(f"set variable {variable} = ?", [value])
    return connection.sql((FOLDER / "sql" / f"{name}.sql").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class SideBuilds:
    """Builds with the user's inputs, seeds and settings, in a warehouse that is thrown away."""

    project: ParsedProject
    warehouse: Warehouse

    def build(self, as_of: date | None, models: list[str]) -> Path:
        """The scratch database of that date, with these models and all that they need."""
        shutil.rmtree(self.warehouse.scratch, ignore_errors=True)
        self.project.run(as_of, models)
        return self.warehouse.scratch_database

    def compiled(self, model: str) -> str:
        [file] = (self.warehouse.folder / "target" / "compiled").rglob(f"{model}.sql")
        return file.read_text(encoding="utf-8")


@contextmanager
def side_builds(
    warehouse: Warehouse, settings: Mapping[str, Any], advance: Callable[[int, int, str], None]
) -> Iterator[SideBuilds]:
    # Inside the user's warehouse, whose disk is known to have room for a build.
    with explained_failures(warehouse):
        warehouse.folder.mkdir(parents=True, exist_ok=True)
        temporary = TemporaryDirectory(prefix="study_", dir=warehouse.folder, ignore_cleanup_errors=True)
    with temporary as folder:
        os.environ["HURDLE_WAREHOUSE"] = folder  # The plugin reads it.
        try:
            aside = Warehouse(Path(folder))
            yield SideBuilds(ParsedProject(settings, aside, advance), aside)
        finally:
            os.environ["HURDLE_WAREHOUSE"] = str(warehouse.folder)


def save(warehouse: Warehouse, tables: Mapping[str, pa.Table], say: Callable[[str], None]) -> Path:
    """Replace these tables, and no others, in the file of studies. Simulated results have a file of their own."""
    inputs = input_folder()
    file = warehouse.folder / ("demo_studies.duckdb" if inputs is None or is_simulated(inputs) else "studies.duckdb")
    described = yaml.safe_load((FOLDER / "tables.yml").read_text(encoding="utf-8"))
    with explained_failures(warehouse):
        lock = lock_warehouse(warehouse, say)
        try:
            with replacing(file) as target:
                for name, rows in tables.items():
                    target.register("new_rows", rows)
                    target.execute(f"create or replace table {name} as from new_rows")
                    target.execute(f"comment on table {name} is {literal(described[name]['description'])}")
                    for column in rows.column_names:
                        target.execute(
                            f"comment on column {name}.{column} is {literal(described[name]['columns'][column])}"
                        )
        finally:
            lock.release()
    return file
