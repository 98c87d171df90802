"""One published date of the warehouse."""

import json
from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import cached_property
from operator import itemgetter
from typing import Any

from duckdb import DuckDBPyConnection

from hurdle.lookup import Industry, Method
from hurdle.warehouse import published_dates, published_tables

Row = dict[str, Any]

KROLL = Method("kroll", "standard")
BUILT_IN_METHODS = ["kroll", "salvidio", "kpmg", "finexpert", "damodaran", "hurdle"]
SIMULATED = "SIMULATED DATA: these figures come from a made-up market. Do not use them in a valuation."
NOT_THE_PUBLISHERS = (
    "Hurdle follows methods published by Kroll, Salvidio & Partners, KPMG, finexpert and Aswath Damodaran. "
    "It is not their product, these are not their figures, and they have not reviewed them."
)


class Quarter:
    def __init__(self, connection: DuckDBPyConnection, as_of: date) -> None:
        self.connection = connection
        self.as_of = as_of
        self._tables = published_tables(connection)
        [self.build] = self.rows("builds")
        self.settings: dict[str, Any] = json.loads(self.build["settings"]) | {"as_of": as_of}  # Null if by default.

    def rows(self, table: str, where: str = "true", *parameters: object, columns: str = "*") -> list[Row]:
        """This date's rows, in a fixed order. A file from an older Hurdle may lack the table, which gives none."""
        if table not in self._tables:
            return []
        result = self.connection.execute(
            f"select {columns} from {table} where as_of = ? and ({where}) order by all", [self.as_of, *parameters]
        )
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def previous(self) -> "Quarter | None":
        earlier = [as_of for as_of in published_dates(self.connection) if as_of < self.as_of]
        return Quarter(self.connection, earlier[-1]) if earlier else None

    @property
    def warning(self) -> str | None:
        return SIMULATED if self.build["is_simulated"] else None

    @cached_property
    def is_reviewed(self) -> bool:
        """A date with no review notes may have been built before there were any. Its settings tell."""
        has_table = self.connection.execute("from duckdb_tables() where table_name = 'review_notes'").fetchall()
        return bool(has_table) and any(name.startswith("review_") for name in self.settings)

    @cached_property
    def methods(self) -> dict[Method, Row]:
        """Each variant's rules and filters. The built-in methods come first, and a default before its variants."""

        def place(row: Row) -> tuple[int, str, bool]:
            names = [*BUILT_IN_METHODS, row["method"]]
            return names.index(row["method"]), row["method"], not row["is_default"]

        rows = sorted(self.rows("methods"), key=place)
        return {method_of(row): row | json.loads(row["filters"] or "{}") for row in rows}

    @cached_property
    def default_methods(self) -> list[Method]:
        return [method for method, rules in self.methods.items() if rules["is_default"]]

    @cached_property
    def industries(self) -> dict[tuple[str, str], Industry]:
        """SIC first, and each scheme in the order of its codes."""
        rows = sorted(self.rows("industries"), key=lambda row: row["scheme"] != "sic")
        return {
            (row["scheme"], row["industry"]): Industry(row["scheme"], row["industry"], row["title"]) for row in rows
        }

    @cached_property
    def assumptions(self) -> list[Row]:
        return self.rows("assumptions_used")

    @cached_property
    def credit_terms(self) -> list[Row]:
        return self.rows("credit_terms")

    @cached_property
    def size_bands(self) -> list[Row]:
        return self.rows("size_bands")

    @cached_property
    def book_codes(self) -> set[str]:
        """The SIC codes that have the five bases."""
        return {row["sic"] for row in self.rows("industry_cost_of_capital", columns="distinct sic")}


def method_of(row: Row) -> Method:
    return Method(row["method"], row["variant"])


def grouped(rows: Iterable[Row], *columns: str) -> defaultdict[Any, list[Row]]:
    groups = defaultdict(list)
    key = itemgetter(*columns)
    for row in rows:
        groups[key(row)].append(row)
    return groups
