"""The last step of a build: add its date to the published file."""

from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from hurdle.build.differences import differences, origin
from hurdle.build.marts import Mart
from hurdle.build.replace import replacing
from hurdle.build.summary import labelled
from hurdle.build.tables import write_marts
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse
from hurdle.warehouse import check_format, published_tables


def publish(scratch: DuckDBPyConnection, marts: list[Mart], project: Path, warehouse: Warehouse) -> str | None:
    """Returns a notice if the date was published before. On any error the published file is left as it was."""
    [(as_of, simulated)] = scratch.execute("select as_of, is_simulated from main.builds").fetchall()
    notice = None
    file = warehouse.published(simulated=simulated)
    with replacing(file) as target:
        if published_tables(target):
            check_format(target, file)
            _refuse_to_mix(target, file, simulated=simulated)
            if (old := origin(target, as_of)) and (new := origin(scratch, as_of)):
                notice = labelled(f"This replaced the {as_of} that was published before", differences(old, new))
        write_marts(scratch, target, marts)
        for script in published_scripts(project):
            _run_script(target, script)
    return notice


def published_scripts(project: Path) -> list[Path]:
    """DuckDB binds a macro when it is created, so those that the others use come first."""
    return sorted((project / "published").glob("*.sql"), key=lambda script: (script.name != "levering.sql", script))


def _refuse_to_mix(target: DuckDBPyConnection, file: Path, *, simulated: bool) -> None:
    if target.execute("from builds where is_simulated != ?", [simulated]).fetchall():
        held, built = ("real", "simulated") if simulated else ("simulated", "real")
        raise HurdleError(f"{file} holds {held} figures and this build is {built}. Move the file away and build again.")


def _run_script(target: DuckDBPyConnection, script: Path) -> None:
    try:
        target.execute(script.read_text(encoding="utf-8"))
    except duckdb.ProgrammingError as error:
        raise HurdleError(f"{script} failed: {error}") from error
