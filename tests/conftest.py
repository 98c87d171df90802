"""Builds that the tests share. A build takes many seconds, so prefer `demo` and `real_panel` to a new one."""

import json
import os
import shutil
import subprocess
import sys
import uuid
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import duckdb
import pytest
from filelock import FileLock

from hurdle.build.direct import run_models
from hurdle.build.load import Sources
from hurdle.build.marts import checked_marts
from hurdle.build.process import tune_process
from hurdle.build.provenance import record_invocation
from hurdle.build.publish import publish
from hurdle.build.scratch import duckdb_settings
from hurdle.build.summary import summarise
from hurdle.build.templates import Templates
from hurdle.errors import HurdleError
from hurdle.inputs import load_inputs, load_seeds
from hurdle.locations import Warehouse, is_simulated, seed_folders
from python_udfs.sql_functions import register_all

PROJECT = Path(__file__).resolve().parents[1]
SHARED_DATA = PROJECT.parent / "shared" / "data"

DBT = "from hurdle.build.process import tune_process; tune_process(); from dbt.cli.main import cli; cli()"


def pytest_configure():
    tune_process()


@dataclass(frozen=True)
class Database:
    """Each query opens and closes the file, so that nothing holds it between queries."""

    path: Path

    def connect(self):
        return duckdb.connect(self.path, read_only=True)

    def rows(self, sql, *parameters):
        with self.connect() as connection:
            result = connection.execute(sql, parameters)
            names = [column[0] for column in result.description]
            return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def row(self, sql, *parameters):
        [row] = self.rows(sql, *parameters)
        return row

    def column(self, sql, *parameters):
        return [value for row in self.rows(sql, *parameters) for value in row.values()]

    def value(self, sql, *parameters):
        [value] = self.column(sql, *parameters)
        return value

    def frame(self, sql, *parameters):
        with self.connect() as connection:
            return connection.execute(sql, parameters).df()


@dataclass(frozen=True)
class Build:
    inputs: Path
    warehouse: Path
    output: str
    succeeded: bool

    @property
    def published(self):
        simulated = (self.inputs / "SIMULATED.txt").exists()
        return Database(self.warehouse / ("demo.duckdb" if simulated else "hurdle.duckdb"))

    @property
    def scratch(self):
        """Every model, and the views `inputs.*` and `seeds.*`."""
        return Database(self.warehouse / "scratch" / "build.duckdb")

    def checked(self):
        if not self.succeeded:
            pytest.fail(f"The build failed:\n{self.output[-6000:]}", pytrace=False)
        return self


def run_dbt(arguments, workspace, inputs):
    """The warehouse is the default one under `workspace`."""
    target = workspace / "target"
    target.mkdir(parents=True)
    if (installed_parse := PROJECT / "target" / "partial_parse.msgpack").exists():
        shutil.copy(installed_parse, target)
    environment = {name: value for name, value in os.environ.items() if name not in ("HURDLE_DATA", "HURDLE_WAREHOUSE")}
    environment |= {
        "PYTHONPATH": str(PROJECT),
        "DBT_PROJECT_DIR": str(PROJECT),
        "DBT_PROFILES_DIR": str(PROJECT),
        "DBT_TARGET_PATH": str(target),
        "DBT_LOG_PATH": str(workspace / "logs"),
        "DBT_LOG_LEVEL_FILE": "none",
        "DBT_USE_COLORS": "false",
        "DBT_WRITE_JSON": "false",
    }
    if inputs:
        environment["HURDLE_DATA"] = str(inputs)
    command = [sys.executable, "-c", DBT, *arguments]
    done = subprocess.run(
        command, cwd=workspace, env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    return done.stdout, done.returncode == 0


@pytest.fixture(scope="session")
def session_folder(tmp_path_factory):
    """One folder for the whole test run, shared by xdist's workers."""
    folder = tmp_path_factory.getbasetemp()
    return folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder


@pytest.fixture(scope="session")
def shared_data():
    if not SHARED_DATA.is_dir():
        pytest.skip(f"The real data is not in {SHARED_DATA}.")
    return SHARED_DATA


def build_once(session_folder, name, arguments, inputs):
    workspace = session_folder / f"build_{name}"
    record = workspace / "outcome.json"
    with FileLock(session_folder / f"build_{name}.lock"):
        if not record.exists():
            outcome = run_dbt(arguments, workspace, inputs)
            record.write_text(json.dumps(outcome))
    warehouse = workspace / "warehouse"
    return Build(inputs or warehouse / "demo_market", warehouse, *json.loads(record.read_text()))


@pytest.fixture(scope="session")
def demo(session_folder):
    """The demo market, by `dbt build`, so that dbt's data tests and unit tests run."""
    return build_once(session_folder, "demo", ["build"], None).checked()


@pytest.fixture(scope="session")
def real_panel(session_folder, shared_data):
    """The US panel as of 2023-12-31, by a bare `dbt run`."""
    arguments = ["run", "--vars", "{as_of: 2023-12-31}"]
    return build_once(session_folder, "real_panel", arguments, shared_data / "us_2023q4").checked()


@cache
def dbt_nodes(session_folder):
    """dbt's description of the models, which publishing needs."""
    parsed = build_once(session_folder, "parse", ["parse", "--write-json"], None).checked()
    return list(json.loads((parsed.warehouse.parent / "target" / "manifest.json").read_bytes())["nodes"].values())


def run_without_dbt(inputs, warehouse, settings, select, session_folder):
    """The steps of hurdle/build/plugin.py, in a quarter of the time. Returns the summary."""
    templates = Templates(settings)
    warehouse.scratch.mkdir()
    with duckdb.connect(warehouse.scratch_database, config=duckdb_settings(warehouse)) as scratch:
        register_all(scratch)
        seeds = load_seeds(seed_folders(PROJECT, inputs), warehouse.cache / "seeds")
        Sources(inputs, load_inputs(inputs, warehouse.cache / "inputs").tables, seeds.tables).expose(scratch)
        record_invocation(scratch, templates.settings, simulated=is_simulated(inputs))
        run_models(scratch, templates, select.replace("+", " ").split() if select else templates.files)
        if select:
            return ""
        nodes = dbt_nodes(session_folder)
        # A contract also sets the order of the columns.
        order = {node["name"]: list(node["columns"]) for node in nodes if node["resource_type"] == "model"}
        marts = [
            replace(mart, columns=tuple(sorted(mart.columns, key=lambda column: order[mart.name].index(column.name))))
            for mart in checked_marts(scratch, nodes)
        ]
        publish(scratch, marts, PROJECT, warehouse)
        return summarise(scratch, [mart.name for mart in marts], warehouse)


@pytest.fixture(scope="session")
def build(session_folder):
    """`build(folder, vars={...})` runs the models on an input folder and publishes, in a warehouse of its own.

    It does without dbt. test_invariance.py holds its results to those of `demo`.

    select: such as "+company_betas +data_issues". It is faster, but publishes nothing: query `scratch`.
    after:  an earlier Build or a published file, which this build adds to (a copy of it).
    check:  False returns a failed build too, for its `output`.
    """

    def run(folder, vars=None, *, select=None, after=None, check=True):
        inputs = Path(folder).resolve()
        warehouse = session_folder / f"build_{uuid.uuid4().hex[:12]}" / "warehouse"
        warehouse.mkdir(parents=True)
        if after:
            shutil.copy(after.published.path if isinstance(after, Build) else after, warehouse)
        try:
            outcome = run_without_dbt(inputs, Warehouse(warehouse), vars or {}, select, session_folder), True
        except HurdleError as error:
            outcome = str(error), False
        built = Build(inputs, warehouse, *outcome)
        return built.checked() if check else built

    return run
