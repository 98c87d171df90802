"""Grbenic's experiment: remove trading days from liquid stocks, and see what shows the damage and what undoes it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection
from scipy.stats import norm, wilcoxon

from hurdle.errors import HurdleError
from hurdle.studies.workspace import run_sql
from python_udfs.sql_functions import register_all

MODELS = ["thin_measures", "company_profiles"]
MOST_DAYS_REMOVED = 80
FEWEST_STOCKS = 10
STOCKS_A_BATCH = 24


@dataclass(frozen=True)
class Outcome:
    n_stocks: int
    ranks: pa.Table
    tests: pa.Table


class Laboratory:
    """Runs the build's own `thin_measures`, as dbt compiled it, on copies of stocks that lack chosen days."""

    def __init__(self, connection: DuckDBPyConnection, measures_sql: str, n_stocks: int) -> None:
        self.connection, self.measures_sql = connection, measures_sql
        for model in ("liquidity_days", "clean_share_counts"):
            self.measures_sql = self.measures_sql.replace(f'"build"."main"."{model}"', f"trial_{model}")
        register_all(connection)
        run_sql(connection, "liquid_stocks", n_stocks=n_stocks, most_days=MOST_DAYS_REMOVED)
        self.stocks = connection.execute("select company_id, n_days from liquid_stocks order by all").fetchall()
        if len(self.stocks) < FEWEST_STOCKS:
            [(as_of,)] = connection.execute("select as_of from build_date").fetchall()
            raise HurdleError(
                f"The experiment needs {FEWEST_STOCKS} stocks with a positive beta and a volume on every trading day "
                f"of the year to {as_of}, and found {len(self.stocks)}. Add daily prices with volumes for more "
                "liquid stocks, or choose another --as-of."
            )
        run_sql(connection, "trial_inputs")
        connection.execute(f"create temporary table full_values as {self._values('thin_measures')}")

    def thin(self, trials: list[tuple[int, str, list[int]]]) -> pa.Table:
        """Each trial is a number, a company and the days to remove. Returns the error of every candidate in each."""
        self.connection.register(
            "new_trials", pa.table([*zip(*trials, strict=True)], ["trial", "company_id", "removed"])
        )
        self.connection.execute("delete from trials; insert into trials from new_trials")
        self.connection.execute(f"create or replace temporary table trial_measures as {self.measures_sql}")
        self.connection.execute(f"create or replace temporary table trial_values as {self._values('trial_measures')}")
        return run_sql(self.connection, "trial_errors").to_arrow_table()

    def _values(self, measures: str) -> str:
        """A struct column of the measures is a correction, and a double is an indicator."""
        columns = self.connection.execute(f"describe {measures}").fetchall()
        candidates = [("correction", name, f"{name}.beta") for name, kind, *_ in columns if kind.startswith("STRUCT")]
        candidates += [("indicator", name, name) for name, kind, *_ in columns if kind == "DOUBLE"]
        structs = ", ".join(f"{{kind: '{kind}', name: '{name}', value: {value}}}" for kind, name, value in candidates)
        unnested = f"unnest([{structs}], recursive := true)"
        return f"select company_id, last_quote.beta as last_quote_beta, {unnested} from {measures}"


def run_experiment(
    scratch: Path, measures_sql: str, n_stocks: int, draws: int, seed: int, advance: Callable[[int, int], None]
) -> Outcome:
    """`advance` is given the number of trials finished and their total."""
    random = np.random.default_rng(seed)
    with duckdb.connect(scratch, read_only=True) as connection:
        laboratory = Laboratory(connection, measures_sql, n_stocks)
        stocks, done = laboratory.stocks * draws, 0
        for start in range(0, len(stocks), STOCKS_A_BATCH):
            removals = [
                (company_id, (random.choice(n_days, n_removed, replace=False) + 1).tolist())
                for company_id, n_days in stocks[start : start + STOCKS_A_BATCH]
                for n_removed in range(1, MOST_DAYS_REMOVED + 1)
            ]
            errors = laboratory.thin([(done + n, *removal) for n, removal in enumerate(removals)])
            connection.register("new_errors", errors)
            connection.execute(
                f"{'insert into errors' if done else 'create temporary table errors as'} from new_errors"
            )
            done += len(removals)
            advance(done, len(stocks) * MOST_DAYS_REMOVED)
        return Outcome(len(laboratory.stocks), *rank(connection))


def rank(connection: DuckDBPyConnection) -> tuple[pa.Table, pa.Table]:
    """The ranks, and the Wilcoxon tests, of the table `errors`."""
    run_sql(connection, "trial_ranks")
    pairs = run_sql(connection, "best_pairs").to_arrow_table()
    # A one-sided test keeps the sign of the statistic.
    z = np.array(
        [
            wilcoxon(differences.values.to_numpy(), alternative="less", method="approx").zstatistic
            for differences in pairs["differences"]
        ]
    )
    tests = pairs.drop_columns("differences").append_column("z", [z]).append_column("p_value", [2 * norm.sf(abs(z))])
    return connection.sql("from ranks").to_arrow_table(), tests
