"""What the models `builds` and `build_inputs` cannot learn in SQL."""

import json
import platform
import tomllib
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from hurdle.defaults import shipped_defaults
from hurdle.warehouse import FORMAT_VERSION

PACKAGES = ("dbt-core", "dbt-duckdb", "duckdb", "numpy", "pyarrow", "scipy")


def record_invocation(connection: DuckDBPyConnection, settings: Mapping[str, Any], *, simulated: bool) -> None:
    connection.execute("create schema if not exists provenance")
    connection.execute(
        "create or replace view provenance.files as "
        "select 'input' as kind, * from inputs.input_files "
        "union all by name select 'seed' as kind, * from seeds.seed_files"
    )
    connection.execute(
        "create or replace table provenance.invocation as "
        "select ? as is_simulated, ? as format_version, ? as versions, ? as settings, ? as defaults",
        [
            simulated,
            FORMAT_VERSION,
            json.dumps(versions()),
            json.dumps(settings, sort_keys=True, default=str),
            json.dumps(shipped_defaults()),
        ],
    )


def versions() -> dict[str, str]:
    own = {"hurdle": hurdle_version(), "python": platform.python_version()}
    return own | {package: metadata.version(package) for package in PACKAGES}


def hurdle_version() -> str:
    """A checkout's own version comes first, since it may not be installed, or may have been updated since."""
    package = Path(__file__).parents[1]
    if (package / "project").is_dir():
        return metadata.version("hurdle")
    return tomllib.loads((package.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
