"""The first step of a build: show the checked inputs and seeds to the models, as views."""

import hashlib
import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from duckdb import DuckDBPyConnection

from hurdle.build.sql import identifier
from hurdle.inputs import load_inputs, load_seeds, progress
from hurdle.inputs.database import parquet
from hurdle.locations import Warehouse, input_folder, seed_folders


@dataclass(frozen=True)
class Sources:
    """The input folder, and the checked Parquet file of each input table and seed."""

    folder: Path
    inputs: Mapping[str, Path]
    seeds: Mapping[str, Path]

    @property
    def files(self) -> dict[str, Path]:
        schemas = {"inputs": self.inputs, "seeds": self.seeds}
        return {f"{schema}.{name}": file for schema, tables in schemas.items() for name, file in tables.items()}

    def expose(self, connection: DuckDBPyConnection) -> None:
        _expose(connection, "inputs", self.inputs)
        _expose(connection, "seeds", self.seeds)


def load(connection: DuckDBPyConnection, project: Path, warehouse: Warehouse, say: Callable[[str], None]) -> Path:
    """Fill the schemas `inputs` and `seeds`, and return the input folder."""
    sources = read_sources(project, warehouse, say)
    sources.expose(connection)
    return sources.folder


def read_sources(project: Path, warehouse: Warehouse, say: Callable[[str], None]) -> Sources:
    folder = input_folder() or demo_market(warehouse, say)
    say(f"Reading {folder}")
    with progress.told_to(say):
        inputs = load_inputs(folder, warehouse.cache / "inputs")
    seeds = load_seeds(seed_folders(project, folder), warehouse.cache / "seeds")
    return Sources(folder, inputs.tables, seeds.tables)


def _expose(connection: DuckDBPyConnection, schema: str, tables: Mapping[str, Path]) -> None:
    connection.execute(f"drop schema if exists {schema} cascade; create schema {schema}")
    for name, path in tables.items():
        connection.execute(f"create view {schema}.{identifier(name)} as from {parquet(path)}")


def demo_market(warehouse: Warehouse, say: Callable[[str], None]) -> Path:
    """Generated once for each version of the generator."""
    import hurdle.demo  # Real builds need not pay for importing it.

    say("There is no data/ folder and HURDLE_DATA is not set, so this builds the simulated demo market.")
    generator = Path(hurdle.demo.__file__).parent
    version = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(generator.glob("*.py")))).hexdigest()
    folder = warehouse.demo_market
    stamp = folder / ".generator"
    if not stamp.exists() or stamp.read_text() != version:
        shutil.rmtree(folder, ignore_errors=True)
        hurdle.demo.write_demo(folder)
        stamp.write_text(version)  # Last, so that an interrupted run starts again.
    return folder
