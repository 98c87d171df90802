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
from hurdle.build.invocation import is_successful, is_whole_build
from hurdle.build.load import load
from hurdle.build.marts import checked_marts
from hurdle.build.provenance import record_invocation
from hurdle.build.publish import publish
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

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        """Called just before dbt opens the scratch database."""
        with self._stopping_dbt():
            creds.path = str(self.warehouse.scratch_database)
            config.update(duckdb_settings(self.warehouse))
            self.lock = lock_warehouse(self.warehouse, say)
            prepare_scratch(self.warehouse, keep=not is_whole_build(get_flags()))

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        self.connection = conn

    def store(self, target_config: TargetConfig) -> None:
        """The one plugin method that a macro can call."""
        request: Any = target_config.config
        with self.connection.cursor() as scratch:
            if request["step"] == "load":
                with self._stopping_dbt():
                    self._load(scratch)
            else:
                try:
                    with explained_failures(self.warehouse):
                        self._publish(scratch, request["nodes"], request["results"])
                except HurdleError as error:
                    request["errors"].append(f"Nothing was published. {error}")

    def _load(self, scratch: DuckDBPyConnection) -> None:
        settings = settings_in_effect(self.project.vars.to_dict(), self.project.cli_vars)
        folder = load(scratch, Path(self.project.project_root), self.warehouse, say)
        record_invocation(scratch, settings, simulated=is_simulated(folder))

    def _publish(self, scratch: DuckDBPyConnection, nodes: list[Mapping[str, Any]], results: list[Any]) -> None:
        if not is_whole_build(get_flags()):
            say("Nothing was published: only a `dbt run` or `dbt build` of the whole project publishes.")
        elif not is_successful(nodes, results):
            remedy = advice(" ".join(str(result.message) for result in results), self.warehouse)
            say(f"Nothing was published: a model or a test failed. {remedy or 'Earlier results are unchanged.'}")
        else:
            marts = checked_marts(scratch, nodes)
            summary = summarise(scratch, [mart.name for mart in marts], self.warehouse)
            publish(scratch, marts, Path(self.project.project_root), self.warehouse)  # Nothing may fail after this.
            say(summary)

    @contextmanager
    def _stopping_dbt(self) -> Iterator[None]:
        try:
            with explained_failures(self.warehouse):
                yield
        except HurdleError as error:
            raise BuildStopped(str(error)) from error
