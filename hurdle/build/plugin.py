"""The dbt-duckdb plugin behind the hooks in macros/build. It loads before the models and publishes after them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.adapters.duckdb.utils import TargetConfig
from dbt.adapters.factory import get_adapter_by_type
from dbt.flags import get_flags
from dbt_common.events.functions import fire_event
from dbt_common.events.types import Note
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from hurdle.build.failures import advice, explained_failures
from hurdle.build.invocation import current_request, is_successful, is_whole_build
from hurdle.build.load import read_sources
from hurdle.build.marts import Mart, checked_marts
from hurdle.build.moves import what_moved
from hurdle.build.provenance import record_invocation
from hurdle.build.publish import publish
from hurdle.build.reuse import Ledger, code_version
from hurdle.build.scratch import duckdb_settings, lock_warehouse, prepare_scratch
from hurdle.build.settings import settings_in_effect
from hurdle.build.summary import summarise
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse, is_simulated


class BuildStopped(DbtRuntimeError):
    """dbt prints only its own exceptions without a traceback."""

    def __str__(self, prefix: str = "") -> str:
        return self.msg


def say(message: str) -> None:
    fire_event(Note(msg=message))


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        self.warehouse = Warehouse.locate()
        self.project: Any = get_adapter_by_type("duckdb").config
        self.folder = Path(self.project.project_root)
        self.request = current_request()
        self.ledger = None  # A partial run makes whatever it is asked to.
        if is_whole_build(get_flags()):
            code = self.request.code_version or code_version(self.folder)
            self.ledger = Ledger(self.warehouse, code, self.project.cli_vars.get("as_of"))

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        """Called just before dbt opens the scratch database."""
        with self._stopping_dbt():
            creds.path = str(self.warehouse.scratch_database)
            config.update(duckdb_settings(self.warehouse))
            self.lock = lock_warehouse(self.warehouse, say)
            if not self.ledger:
                prepare_scratch(self.warehouse, keep=True)
            elif get_flags().FULL_REFRESH or self.request.full_refresh or not self.ledger.recall():
                prepare_scratch(self.warehouse, keep=False)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self.connection = conn

    def store(self, target_config: TargetConfig) -> None:
        """The one plugin method that a macro can call."""
        request: Any = target_config.config
        match request["step"]:
            case "load":
                with self._stopping_dbt(), self.connection.cursor() as scratch:
                    self._load(scratch)
            case "keep" if self.ledger:
                with self._stopping_dbt(), self.connection.cursor() as scratch:
                    if self.ledger.keep(scratch, request["model"], request["sql"], is_table=request["kind"] == "table"):
                        request["kept"].append(True)
            case "record" if self.ledger:
                with self._stopping_dbt(), self.connection.cursor() as scratch:
                    self.ledger.record(scratch, request["model"], request["sql"])
            case "publish":
                try:
                    with explained_failures(self.warehouse), self.connection.cursor() as scratch:
                        self._finish(scratch, request["nodes"], request["results"])
                except HurdleError as error:
                    request["errors"].append(f"Nothing was published. {error}")

    def _load(self, scratch: DuckDBPyConnection) -> None:
        settings = settings_in_effect(self.project.vars.to_dict(), self.project.cli_vars)
        sources = self.request.sources or read_sources(self.folder, self.warehouse, say)
        sources.expose(scratch)
        record_invocation(scratch, settings, simulated=is_simulated(sources.folder))
        if self.ledger:
            self.ledger.add_sources(sources.files)

    def _finish(self, scratch: DuckDBPyConnection, nodes: list[Mapping[str, Any]], results: list[Any]) -> None:
        if not self.ledger:
            say("Nothing was published: only a `dbt run` or `dbt build` of the whole project publishes.")
            return
        if kept := len(self.ledger.kept):
            say(f"Kept {kept} unchanged models of the last build. --full-refresh makes them all again.")
        with self.ledger.saving(scratch, nodes):
            if is_successful(nodes, results):
                self._publish(scratch, checked_marts(scratch, nodes))
            else:
                remedy = advice(" ".join(str(result.message) for result in results), self.warehouse)
                say(f"Nothing was published: a model or a test failed. {remedy or 'Earlier results are unchanged.'}")

    def _publish(self, scratch: DuckDBPyConnection, marts: list[Mart]) -> None:
        summary = summarise(scratch, [mart.name for mart in marts], self.warehouse, dry_run=self.request.dry_run)
        if self.request.dry_run:
            say(f"{summary}\n\n{what_moved(scratch, marts, self.warehouse)}")
        else:
            notice = publish(scratch, marts, self.folder, self.warehouse)  # Nothing may fail after this.
            say(f"{summary}\n{notice}" if notice else summary)

    @contextmanager
    def _stopping_dbt(self) -> Iterator[None]:
        try:
            with explained_failures(self.warehouse):
                yield
        except HurdleError as error:
            raise BuildStopped(str(error)) from error
