"""The array functions as DuckDB functions: Arrow columns in and out, a batch of rows a call."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import duckdb
import numpy as np
import pyarrow as pa

from python_udfs import betas, levering, solvers, thin_trading, uncertainty
from python_udfs.arrays import (
    Column,
    Floats,
    list_lengths,
    to_arrow,
    to_floats,
    to_lists,
    to_matrices,
    to_matrix,
    to_strings,
    to_struct,
    whole,
)

# How each SQL argument type reaches the array function.
READERS: dict[str, Callable[[Column], object]] = {
    "double": to_floats,
    "double[]": to_matrix,
    "double[][]": to_matrices,
    "varchar": to_strings,
}
# Series are fitted in batches of about this many observations, so that their arrays stay in the processor's cache.
OBSERVATIONS_A_BATCH = 2**16


@dataclass(frozen=True)
class SqlFunction:
    """`function` returns an array, or a dict of arrays for a struct. Other argument types reach it as Arrow."""

    function: Callable
    arguments: list[str]
    returns: str

    def register(self, connection: duckdb.DuckDBPyConnection, name: str) -> None:
        def call(*columns: Column) -> pa.Array:
            return self._apply_to_series(columns) if self.arguments[0] == "double[]" else self._apply(columns)

        # DuckDB counts the parameters.
        call.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
            [inspect.Parameter(f"column_{n}", inspect.Parameter.POSITIONAL_ONLY) for n in range(len(self.arguments))]
        )
        connection.create_function(
            name,
            call,
            [connection.sqltype(kind) for kind in self.arguments],
            connection.sqltype(self.returns),
            type="arrow",  # type: ignore[call-overload]
            null_handling="special",
            # Otherwise the optimiser may repeat the call for each field that is read from its result.
            side_effects=True,
        )

    def _apply_to_series(self, columns: Sequence[Column]) -> pa.Array:
        """Longest first, so that a batch holds series of like length and little of it is padding."""
        columns, lengths = [whole(column) for column in columns], list_lengths(columns[0])
        order = np.argsort(-lengths, kind="stable")
        results, start = [], 0
        while start < len(order):
            rows = order[start : start + 1 + OBSERVATIONS_A_BATCH // max(lengths[order[start]], 1)]
            results.append(self._apply([column.take(rows) for column in columns]))
            start += len(rows)
        return pa.concat_arrays(results).take(np.argsort(order))

    def _apply(self, columns: Sequence[Column]) -> pa.Array:
        arrays = [READERS.get(kind, whole)(column) for kind, column in zip(self.arguments, columns, strict=True)]
        result = self.function(*arrays)
        if isinstance(result, dict):
            return to_struct(result)
        return to_arrow(result) if isinstance(result, np.ndarray) else result


def struct(doubles: str, lists: str = "") -> str:
    """A fit's type: the named lists, the named doubles, then `n_obs`."""
    fields = [f"{name} double[]" for name in lists.split()] + [f"{name} double" for name in doubles.split()]
    return f"struct({', '.join(fields)}, n_obs bigint)"


def _full_information_betas(cross_sections: pa.ListArray) -> pa.Array:
    results = []
    for cross_section in cross_sections:
        fields = (field.to_numpy() for field in cross_section.values.flatten())
        industries, industry_betas = betas.full_information_betas(*fields)
        results.append(to_struct({"industry": industries, "beta": industry_betas}))
    return to_lists(results)


def _median_std_errors(industries: pa.ListArray) -> Floats:
    errors = np.full(len(industries), np.nan)
    for row, industry in enumerate(industries):
        if industry.is_valid:
            errors[row] = uncertainty.median_std_error(*(field.to_numpy() for field in industry.values.flatten()))
    return errors


THIN_BETAS = ", ".join(f"{name} {struct('beta std_error r_squared')}" for name in thin_trading.ESTIMATORS)
LEVERING_ARGUMENTS = ["double", "double", "double", "varchar", "double", "double", "double"]

FUNCTIONS = {
    "market_model": SqlFunction(
        betas.market_model,
        ["double[]", "double[]"],
        struct(
            "beta std_error t_statistic alpha alpha_std_error alpha_t_statistic r_squared "
            "total_risk systematic_risk specific_risk"
        ),
    ),
    "factor_model": SqlFunction(
        betas.factor_model,
        ["double[]", "double[][]"],
        struct("slope_sum slope_sum_std_error alpha alpha_std_error r_squared", "slopes std_errors t_statistics"),
    ),
    "downside_beta": SqlFunction(betas.downside_beta, ["double[]", "double[]"], struct("beta std_error r_squared")),
    "beta_checks": SqlFunction(
        betas.beta_checks,
        ["double[]"] * 3,
        struct("influential_period beta_without std_error_without previous_correlation next_correlation"),
    ),
    "thin_trading": SqlFunction(
        thin_trading.measure,
        ["double[]"] * 6 + ["double", "double[]"],
        f"struct(returns double[], gamma double, {THIN_BETAS})",
    ),
    "full_information_betas": SqlFunction(
        _full_information_betas,
        ["struct(company bigint, industry bigint, sales_share double, beta double, market_cap double)[]"],
        "struct(industry bigint, beta double)[]",
    ),
    "median_std_error": SqlFunction(
        _median_std_errors, ["struct(company bigint, month bigint, beta double, deviation double)[]"], "double"
    ),
    "t_quantile": SqlFunction(uncertainty.t_quantile, ["double", "double"], "double"),
    "unlever": SqlFunction(levering.unlever_beta, LEVERING_ARGUMENTS, "double"),
    "relever": SqlFunction(levering.relever_beta, LEVERING_ARGUMENTS, "double"),
    "three_stage_cost_of_equity": SqlFunction(solvers.three_stage_cost_of_equity, ["double"] * 6, "double"),
}


def register_all(connection: duckdb.DuckDBPyConnection) -> None:
    for name, function in FUNCTIONS.items():
        function.register(connection, name)
