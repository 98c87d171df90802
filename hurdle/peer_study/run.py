"""Run a study's models on its peers alone, and refuse a result that an input makes impossible."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import pyarrow as pa
from duckdb import DuckDBPyConnection

from hurdle.build.direct import run_models
from hurdle.build.templates import Templates
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse
from hurdle.peer_study.market import Market, study_templates, whole_market
from hurdle.peer_study.request import Request
from hurdle.peer_study.rules import ROW_OF_THE_STUDY
from hurdle.tear_sheet.reasons import in_words
from hurdle.terminal import printable


@dataclass(frozen=True)
class Run:
    """The database of a study."""

    market: Market
    connection: DuckDBPyConnection
    templates: Templates

    def make(self, *models: str) -> None:
        run_models(self.connection, self.templates, models)

    def rows(self, query: str) -> list[dict]:
        return self.connection.sql(query).to_arrow_table().to_pylist()

    @contextmanager
    def finding_candidates(self) -> Iterator[Callable[[], pa.Table]]:
        """Their sizes are worked out beside the block, in a database of their own."""
        request, neighbours = self.market.request, [row["company_id"] for row in self.rows("from neighbours")]
        wanted = [*request.peers, *request.not_picked, *neighbours]
        with self.market.narrowed_to(wanted) as wider, ThreadPoolExecutor() as pool:

            def find() -> pa.Table:
                run_models(wider, self.templates, ["study_candidates"])
                return wider.sql("from study_candidates").to_arrow_table()

            yield pool.submit(find).result


def silent(message: str) -> None:
    """For a caller that wants no word of progress."""


@contextmanager
def running(
    request: Request, warehouse: str | PathLike[str] | None, say: Callable[[str], None] = silent
) -> Iterator[Run]:
    """`warehouse` only holds the cache of what was read. A published file stands for its folder."""
    named = Path(warehouse) if warehouse else None
    place = Warehouse.locate(named.parent if named and named.is_file() else named)
    try:
        with whole_market(request, place, say) as market, market.narrowed_to(market.request.peers) as connection:
            run = Run(market, connection, study_templates(market.settings, "peers"))
            _refuse_unknown_index_currency(run)
            yield run
    except HurdleError as error:
        raise HurdleError(printable(ROW_OF_THE_STUDY.sub("rules", str(error)))) from error


def refuse_impossible(run: Run) -> None:
    run.make("study_missing_rates", "study_peers", "company_betas")
    as_of = run.market.request.as_of
    for need in run.rows("from study_missing_rates"):
        raise HurdleError(
            f"There are too few exchange rates from {need['from_currency']} to {need['to_currency']} to convert "
            f"{need['what']} up to {as_of}. Add them to fx_rates, or choose another index or currency."
        )
    if not run.rows("from company_betas where beta is not null limit 1"):
        reasons = "; ".join(f"{row['company_id']}: {in_words(row['reason'])}" for row in run.rows("from study_peers"))
        raise HurdleError(f"No peer has a beta at {as_of}. Check the date, the index and their prices. {reasons}.")


def _refuse_unknown_index_currency(run: Run) -> None:
    for row in run.rows("from index_quotes semi join study.choices using (index_id) where quoted_currency is null"):
        raise HurdleError(
            f"The currency of the index {row['index_id']} is unknown. Give it in a column currency of indices."
        )
