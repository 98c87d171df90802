"""Builds that the tests share. A build takes many seconds, so prefer `demo` and `real_panel` to a new one."""

import json
import os
import shutil
import subprocess
import sys
import uuid
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest
from filelock import FileLock

PROJECT = Path(__file__).resolve().parents[1]
SHARED_DATA = PROJECT.parent / "shared" / "data"

DBT = [sys.executable, "-c", "from dbt.cli.main import cli; cli()"]
# dbt parses afresh whenever a var changes. Parsing without vars lets every build share one saved parse.
DBT_WITH_SHARED_PARSE = [
    sys.executable,
    "-c",
    "import sys; from dbt.cli.main import dbtRunner; "
    "manifest = dbtRunner().invoke(['parse']).result; "
    "sys.exit(not (manifest and dbtRunner(manifest).invoke(sys.argv[1:]).success))",
]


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


def run_dbt(command, workspace, inputs, saved_parse):
    """The warehouse is the default one under `workspace`."""
    parse = workspace / "target" / "partial_parse.msgpack"
    parse.parent.mkdir(parents=True, exist_ok=True)
    if saved_parse.exists():
        shutil.copyfile(saved_parse, parse)
    environment = {name: value for name, value in os.environ.items() if name not in ("HURDLE_DATA", "HURDLE_WAREHOUSE")}
    environment |= {
        "PYTHONPATH": str(PROJECT),
        "DBT_PROJECT_DIR": str(PROJECT),
        "DBT_PROFILES_DIR": str(PROJECT),
        "DBT_TARGET_PATH": str(parse.parent),
        "DBT_LOG_PATH": str(workspace / "logs"),
        "DBT_LOG_LEVEL_FILE": "none",
        "DBT_USE_COLORS": "false",
        "DBT_WRITE_JSON": "false",
    }
    if inputs:
        environment["HURDLE_DATA"] = str(inputs)
    done = subprocess.run(
        command, cwd=workspace, env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    if parse.exists() and not saved_parse.exists():
        parse.replace(saved_parse)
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


def build_once(session_folder, name, command, inputs, saved_parse="shared"):
    workspace = session_folder / f"build_{name}"
    record = workspace / "outcome.json"
    with FileLock(session_folder / f"build_{name}.lock"):
        if not record.exists():
            outcome = run_dbt(command, workspace, inputs, session_folder / f"{saved_parse}.msgpack")
            record.write_text(json.dumps(outcome))
    warehouse = workspace / "warehouse"
    return Build(inputs or warehouse / "demo_market", warehouse, *json.loads(record.read_text()))


@pytest.fixture(scope="session")
def demo(session_folder):
    """The demo market, by `dbt build`, so that dbt's data tests and unit tests run."""
    return build_once(session_folder, "demo", [*DBT, "build"], None).checked()


@pytest.fixture(scope="session")
def real_panel(session_folder, shared_data):
    """The US panel as of 2023-12-31, by a bare `dbt run`."""
    command = [*DBT, "run", "--vars", "{as_of: 2023-12-31}"]
    return build_once(session_folder, "real_panel", command, shared_data / "us_2023q4", "real_panel").checked()


@pytest.fixture(scope="session")
def build(session_folder):
    """`build(folder, vars={...})` runs dbt on an input folder, in a warehouse of its own.

    select: as dbt's --select, such as "+company_betas". It is faster, but publishes nothing: query `scratch`.
    after:  an earlier Build or a published file, which this build adds to (a copy of it).
    check:  False returns a failed build too, for its `output`.
    """

    def run(folder, vars=None, *, select=None, after=None, check=True):
        inputs = Path(folder).resolve()
        command = [*DBT_WITH_SHARED_PARSE, "run", "--vars", json.dumps(vars or {}, default=str)]
        command += ["--select", select] if select else []
        name = uuid.uuid4().hex[:12]
        if after:
            warehouse = session_folder / f"build_{name}" / "warehouse"
            warehouse.mkdir(parents=True)
            shutil.copy(after.published.path if isinstance(after, Build) else after, warehouse)
        built = build_once(session_folder, name, command, inputs)
        return built.checked() if check else built

    return run
