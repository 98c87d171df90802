"""Run some of the models straight on a DuckDB connection, for work that publishes nothing."""

import re
from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter

import duckdb
from duckdb import DuckDBPyConnection

from hurdle.build.sql import identifier
from hurdle.build.templates import Model, Templates
from hurdle.errors import HurdleError

# On a few companies a model's time is mostly planning, which DuckDB does on one thread.
MODELS_AT_A_TIME = 3
# What DuckDB puts before the text of a model's `error(...)`.
WRITTEN_FOR_THE_USER = re.compile(r"\AInvalid Input Error: ")


def run_models(connection: DuckDBPyConnection, templates: Templates, names: Iterable[str]) -> None:
    """Create the named models and those that they need, but none that the schema `main` already holds.

    The connection needs the UDFs, and the schemas `inputs` and `seeds`.
    """
    held = connection.execute("select table_name from information_schema.tables where table_schema = 'main'")
    made = {name for (name,) in held.fetchall()}
    parents: dict[str, frozenset[str]] = {}
    wanted = set(names) - made
    while wanted:
        name = wanted.pop()
        parents[name] = templates.model(name).parents - made
        wanted |= parents[name] - parents.keys()

    order = TopologicalSorter(parents)
    order.prepare()
    running: dict[Future[None], str] = {}
    with ThreadPoolExecutor(MODELS_AT_A_TIME) as pool:
        while order.is_active():
            running |= {pool.submit(_create, connection, templates.model(name)): name for name in order.get_ready()}
            for finished in wait(running, return_when=FIRST_COMPLETED).done:
                if error := finished.exception():
                    pool.shutdown(cancel_futures=True)
                    raise error
                order.done(running.pop(finished))


def _create(connection: DuckDBPyConnection, model: Model) -> None:
    kind = "table" if model.materialized == "table" else "view"
    try:
        with connection.cursor() as cursor:
            cursor.execute(f"create {kind} main.{identifier(model.name)} as (\n{model.sql}\n)")
    except duckdb.InvalidInputException as error:
        raise HurdleError(WRITTEN_FOR_THE_USER.sub("", str(error))) from error
    except duckdb.Error as error:
        raise HurdleError(f"The model {model.name} failed: {error}") from error
