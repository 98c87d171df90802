"""The inputs of a study, and the few models that it must run on the whole market."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection
from filelock import FileLock

from hurdle.build.direct import run_models
from hurdle.build.load import demo_market
from hurdle.build.provenance import record_invocation
from hurdle.build.sql import identifier
from hurdle.build.templates import Templates
from hurdle.errors import HurdleError
from hurdle.inputs import load_inputs, load_seeds, progress
from hurdle.inputs.database import parquet
from hurdle.locations import Warehouse, input_folder, is_simulated, project_folder, seed_folders
from hurdle.lookup import Method
from hurdle.peer_study.request import Request
from hurdle.peer_study.rules import add_method_rows
from hurdle.value.fields import suggest
from hurdle.value.peers import match_company
from python_udfs.sql_functions import register_all

SQL = Path(__file__).with_name("sql")
# What these give for one company depends on the others. None reads a company's prices, so they are quick.
WHOLE_MARKET_MODELS = (
    *("build_date", "column_divisors", "index_quotes", "neighbours"),
    *("market_rates", "market_assumptions", "rating_terms", "industry_ratings", "bond_index_betas"),
)
DUCKDB_SETTINGS = {"autoinstall_known_extensions": "false", "asof_loop_join_threshold": "0", "temp_directory": ""}


@dataclass(frozen=True)
class Market:
    connection: DuckDBPyConnection
    request: Request  # With its date, its folder and the peers' identifiers.
    method: Method
    settings: dict[str, Any]
    is_simulated: bool
    digest: str

    def narrowed_to(self, company_ids: Sequence[str]) -> DuckDBPyConnection:
        """A database of its own, in memory, whose inputs hold these companies alone."""
        narrow = _connect()
        listed = "select table_schema, table_name from information_schema.tables"
        for schema, name in self.connection.execute(listed).fetchall():
            if schema == "main" and name not in WHOLE_MARKET_MODELS:
                continue
            relation = f"{schema}.{identifier(name)}"
            rows = self.connection.sql(f"from {relation}")
            if schema == "inputs" and "company_id" in rows.columns:
                query = f"from {relation} where company_id is null or company_id in (select unnest(?))"
                rows = self.connection.sql(query, params=[list(company_ids)])
            narrow.from_arrow(rows.to_arrow_table()).create(relation)
        if self.request.index:
            narrow.execute("update inputs.companies set market_index = ?", [self.request.index])
        record_invocation(narrow, self.settings, simulated=self.is_simulated)
        return narrow


def study_templates(settings: dict[str, Any], stage: str) -> Templates:
    """The project's models and the study's. One that replaces a project's model finds it as `book_` and its name."""
    templates = Templates(settings)
    own = {file.stem: file for file in (SQL / stage).glob("*.sql")}
    templates.files |= {f"book_{name}": templates.files[name] for name in own if name in templates.files} | own
    return templates


@contextmanager
def whole_market(request: Request, warehouse: Warehouse, say: Callable[[str], None]) -> Iterator[Market]:
    if "as_of" in request.vars:
        raise HurdleError("vars: the date is not a setting of a study. Give it as as_of.")
    templates = study_templates({**request.vars, "as_of": request.as_of}, "market")
    folder = _folder(request, warehouse, say)
    # A cache for each folder, apart from the build's: a build reads its own until it ends.
    cache = warehouse.cache / "studies" / hashlib.sha256(bytes(folder)).hexdigest()[:16]
    try:
        cache.mkdir(parents=True, exist_ok=True)
        lock = FileLock(cache / "lock").acquire()
    except OSError as error:
        raise HurdleError(
            f"Cannot keep what is read in {warehouse.cache}: {error.strerror}. Name another warehouse folder."
        ) from error
    with lock, _connect() as connection:
        with progress.told_to(say):
            for name, file in load_inputs(folder, cache / "inputs").tables.items():
                connection.execute(f"create view inputs.{identifier(name)} as from {parquet(file)}")
        for name, file in load_seeds(seed_folders(project_folder(), folder), cache / "seeds").tables.items():
            connection.execute(f"create table seeds.{identifier(name)} as from {parquet(file)}")
        method = add_method_rows(connection, request.method, request.rules)
        request = _record_choices(connection, request)
        run_models(connection, templates, WHOLE_MARKET_MODELS)
        as_of: date = connection.execute("select as_of from build_date").fetchall()[0][0]
        request = request.model_copy(update={"as_of": as_of, "data": folder})
        settings = templates.settings | {"as_of": as_of}
        yield Market(connection, request, method, settings, is_simulated(folder), _digest(connection))


def _connect() -> DuckDBPyConnection:
    connection = duckdb.connect(config={**DUCKDB_SETTINGS})
    register_all(connection)
    return connection.execute(
        "set enable_progress_bar = false; create schema inputs; create schema seeds; create schema study"
    )


def _folder(request: Request, warehouse: Warehouse, say: Callable[[str], None]) -> Path:
    return (request.data.expanduser() if request.data else input_folder() or demo_market(warehouse, say)).resolve()


def _record_choices(connection: DuckDBPyConnection, request: Request) -> Request:
    """Fill the schema `study`, and return the request with identifiers in place of what was typed."""
    companies = connection.sql("select company_id, ticker, name from inputs.companies order by company_id")
    listed = companies.to_arrow_table().to_pylist()
    peers = [match_company(listed, text, "peers") for text in request.peers]
    not_picked = {match_company(listed, text, "not_picked"): why for text, why in request.not_picked.items()}
    if repeated := [peer for peer in peers if peers.count(peer) > 1 or peer in not_picked]:
        raise HurdleError(f"peers: {repeated[0]} is there twice, or under not_picked too. Remove one.")
    index = request.index and _find_index(connection, request.index)
    connection.execute(
        "create table study.choices as select ?::varchar as index_id, ?::varchar as currency", [index, request.currency]
    )
    connection.execute(
        "create table study.peers as select unnest($1) as company_id, generate_subscripts($1, 1) as position", [peers]
    )
    connection.execute(
        "create table study.not_picked as "
        "select unnest(?::varchar[]) as company_id, unnest(?::varchar[]) as why_not_picked",
        [list(not_picked), list(not_picked.values())],
    )
    return request.model_copy(update={"peers": tuple(peers), "index": index, "not_picked": not_picked})


def _find_index(connection: DuckDBPyConnection, text: str) -> str:
    """Its letter case and Yahoo's caret may be left out."""
    known = [name for (name,) in connection.sql("select distinct index_id from inputs.indices order by all").fetchall()]
    alike = [name for name in known if name.lstrip("^").casefold() == text.lstrip("^").casefold()]
    if text in known or len(alike) == 1:
        return text if text in known else alike[0]
    raise HurdleError(f"index: the inputs have no index {text}. {suggest(text, known)}")


def _digest(connection: DuckDBPyConnection) -> str:
    files = "select sha256 from inputs.input_files union select sha256 from seeds.seed_files order by all"
    return hashlib.sha256(repr(connection.sql(files).fetchall()).encode()).hexdigest()[:16]
