"""Run dbt inside this process, from any folder, writing only under the warehouse folder."""

import os
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from datetime import date
from importlib import import_module
from itertools import count
from typing import Any

import yaml

from hurdle.build.failures import advice, explained_failures
from hurdle.build.invocation import Request, requesting
from hurdle.build.load import read_sources
from hurdle.build.reuse import code_version
from hurdle.build.scratch import duckdb_settings, lock_warehouse
from hurdle.build.settings import settings_in_effect
from hurdle.build.templates import default_settings
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse, project_folder

# What dbt and DuckDB put before a message that was written for the user.
PREAMBLE = re.compile(r"\A.*?Invalid Input Error: ", re.DOTALL)
DBT_MODULES = ("dbt.adapters.duckdb", "dbt.cli.main", "dbt.task.run")


def run_builds(
    dates: Sequence[date | None],
    settings: Mapping[str, Any],
    say: Callable[[str], None],
    advance: Callable[[int, int, str], None],
    *,
    dry_run: bool = False,
    full_refresh: bool = False,
) -> None:
    """Build and publish each date in turn, stopping at the first failure. None stands for the default date.

    `advance` is given the number of models finished, their total, and the last one's name.
    """
    warehouse = Warehouse.locate()
    settings_in_effect(default_settings(), settings)  # Like the next line, only to refuse a bad one at once.
    duckdb_settings(warehouse)
    with explained_failures(warehouse):
        lock = lock_warehouse(warehouse, say)
    try:
        with _importing_dbt(), explained_failures(warehouse):
            sources = read_sources(project_folder(), warehouse, say)
        say("Starting dbt")
        code = code_version(project_folder())
        project = ParsedProject(settings, warehouse, advance, say)
        with requesting(Request(sources, code, dry_run, full_refresh)):
            for as_of in dates:
                project.run(as_of)
    finally:
        lock.release()


@contextmanager
def _importing_dbt() -> Iterator[None]:
    """It takes seconds, and reading the inputs leaves Python mostly idle. An error in the block does not wait."""
    pool = ThreadPoolExecutor(1)
    imports = [pool.submit(import_module, name) for name in DBT_MODULES]
    try:
        yield
        wait(imports)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


class ParsedProject:
    """Parsed once for any dates and settings: dbt parses afresh whenever a var changes, so the vars are kept out."""

    def __init__(
        self,
        settings: Mapping[str, Any],
        warehouse: Warehouse,
        advance: Callable[[int, int, str], None],
        say: Callable[[str], None] | None = None,
    ) -> None:
        self.settings, self.warehouse, self.advance, self.say = settings, warehouse, advance, say
        _borrow_parse(warehouse)
        self.manifest = _invoke(["parse"], {}, warehouse)

    def run(self, as_of: date | None, models: Sequence[str] = ()) -> None:
        """With `models`, only those and what they need are built, and nothing is published."""
        finished = count(1)

        def report(event: Any) -> None:
            if self.say and event.info.name == "Note" and event.info.level == "info":
                self.say(event.data.msg)
            elif event.info.name == "LogModelResult":
                self.advance(next(finished), event.data.total, event.data.node_info.node_name)

        command = ["run", *(f"--select=+{model}" for model in models)]
        dated = {**self.settings, "as_of": as_of.isoformat()} if as_of else self.settings
        _invoke(command, dated, self.warehouse, self.manifest.deepcopy(), [report])


def _borrow_parse(warehouse: Warehouse) -> None:
    """A new warehouse starts from the checkout's parse, which dbt checks against the files as it does its own."""
    saved, wanted = (folder / "target" / "partial_parse.msgpack" for folder in (project_folder(), warehouse.folder))
    with suppress(OSError):
        if not wanted.exists():
            wanted.parent.mkdir(exist_ok=True)
            shutil.copyfile(saved, wanted)


def _invoke(command: list[str], settings: Mapping[str, Any], warehouse: Warehouse, *runner_arguments: Any) -> Any:
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    project = project_folder()
    options = {
        "--project-dir": project,
        "--profiles-dir": project,
        "--target-path": warehouse.folder / "target",
        "--log-path": warehouse.folder / "logs",
        "--log-level": "none",
        "--log-level-file": "info",
        "--vars": yaml.safe_dump(dict(settings)),
    }
    arguments = [*command, "--no-write-json", *(f"{name}={value}" for name, value in options.items())]
    try:
        with _only_these(arguments):
            outcome = dbtRunner(*runner_arguments).invoke(arguments)
    finally:
        DuckDBConnectionManager.close_all_connections()
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    if not outcome.success:
        message = str(outcome.exception or _failures(outcome.result))
        raise HurdleError(advice(message, warehouse) or message)
    return outcome.result


@contextmanager
def _only_these(arguments: list[str]) -> Iterator[None]:
    """dbt also reads the process's command line, and DBT_ variables that were set for the user's other projects."""
    command_line, sys.argv = sys.argv, ["dbt", *arguments]
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_")}
    try:
        yield
    finally:
        sys.argv = command_line
        os.environ.update(hidden)


def _failures(results: Any) -> str:
    return "\n".join(_failure(result) for result in results if result.status == "error")


def _failure(result: Any) -> str:
    message = PREAMBLE.sub("", result.message).strip()
    is_named = result.node.resource_type != "model" or result.node.original_file_path in message
    return message if is_named else f"{message} (from the model {result.node.name})"
