"""The dbt-duckdb plugin that gives the models their Python functions."""

import sys

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from python_udfs.sql_functions import register_all

# NumPy gives up the interpreter at each step. While dbt renders a model, it would wait 5 ms each time to get it back.
THREAD_SWITCH_SECONDS = 0.0003


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        sys.setswitchinterval(THREAD_SWITCH_SECONDS)
        register_all(conn)
