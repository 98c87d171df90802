"""A dbt project of a few models around the real profile, hooks, macros and provenance marts."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

PROJECT = Path(__file__).resolve().parents[2]
TINY = Path(__file__).with_name("tiny")
DBT = "from hurdle.build.process import tune_process; tune_process(); from dbt.cli.main import cli; cli()"


class TinyProject:
    """A checkout with its own copy of the packages, so that `hurdle build` finds the tiny project."""

    def __init__(self, folder, workspace):
        self.folder = folder
        self.workspace = workspace
        self.warehouse = workspace / "warehouse"
        self.published = self.warehouse / "hurdle.duckdb"
        self.data = shutil.copytree(TINY / "data", workspace / "data")

    def start(self, program, *arguments, environment=None):
        launch = {"dbt": ["-c", DBT], "hurdle": ["-m", "hurdle"]}[program]
        if program == "dbt" and (self.folder / "target").exists() and not (self.workspace / "target").exists():
            shutil.copytree(self.folder / "target", self.workspace / "target")
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("HURDLE_")}
        located = dict.fromkeys(("PYTHONPATH", "DBT_PROJECT_DIR", "DBT_PROFILES_DIR"), str(self.folder))
        outputs = {"DBT_TARGET_PATH": str(self.workspace / "target"), "DBT_LOG_PATH": str(self.workspace / "logs")}
        return subprocess.Popen(
            [sys.executable, *launch, *map(str, arguments)],
            cwd=self.workspace,
            env=inherited | located | outputs | (environment or {}),
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )

    def run(self, program, *arguments, succeeds=True, environment=None):
        process = self.start(program, *arguments, environment=environment)
        output, _ = process.communicate()
        assert (process.returncode == 0) == succeeds, output
        assert "Traceback" not in output, output
        return output


@pytest.fixture(scope="session")
def tiny_checkout(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiny") / "project"
    shutil.copytree(TINY, folder, ignore=shutil.ignore_patterns("data"))
    for name in ("hurdle", "macros/build"):
        shutil.copytree(PROJECT / name, folder / name)
    for name in (
        "pyproject.toml",
        *(f"models/marts/{m}.{x}" for m in ("builds", "build_inputs") for x in ("sql", "yml")),
    ):
        shutil.copy(PROJECT / name, folder / name)

    # Without the UDFs, whose imports take a second.
    profiles = yaml.safe_load((PROJECT / "profiles.yml").read_text())
    output = profiles["hurdle"]["outputs"]["scratch"]
    output["plugins"] = [plugin for plugin in output["plugins"] if plugin["alias"] == "hurdle"]
    (folder / "profiles.yml").write_text(yaml.safe_dump(profiles))

    project = yaml.safe_load((PROJECT / "dbt_project.yml").read_text())
    project["vars"] = {"as_of": None, "scale": 1}
    project["models"] = {"hurdle": {"+materialized": "table", "marts": {"+contract": {"enforced": True}}}}
    (folder / "dbt_project.yml").write_text(yaml.safe_dump(project))

    # As `make install` does.
    TinyProject(folder, folder.parent).run("dbt", "parse", environment={"DBT_TARGET_PATH": str(folder / "target")})
    return folder


@pytest.fixture(scope="session")
def third_quarter(tiny_checkout, tmp_path_factory):
    """A warehouse, for copying, in which 2023-09-30 is published."""
    project = TinyProject(tiny_checkout, tmp_path_factory.mktemp("third_quarter"))
    project.run("hurdle", "build", "--as-of", "2023-09-30")
    return project.warehouse


@pytest.fixture
def tiny(tiny_checkout, tmp_path):
    return TinyProject(tiny_checkout, tmp_path)
