"""The calculator's own data, and the formulas that find a value in it."""

from dataclasses import dataclass
from typing import Any

import pyarrow as pa
from xlsxwriter.utility import xl_range_abs

from hurdle.export.source import Source
from hurdle.export.workbook.contents import Sheet, query
from hurdle.export.workbook.review import Review
from hurdle.export.workbook.tables import FIRST_ROW
from hurdle.tear_sheet.provenance import dated
from hurdle.tear_sheet.quarter import Quarter, method_of

SOURCED_RATES = ("risk_free_rate", "equity_risk_premium", "marginal_tax_rate", "long_term_growth")
NOTES = {
    "credit_spread": "That of Cost by method. Where it has none, the members' median in company_cost_of_capital.",
    "debt_beta": "The median debt beta that the method gave its members.",
}


@dataclass(frozen=True)
class Lookups:
    betas: Sheet
    markets: Sheet
    choices: Sheet

    @classmethod
    def read(cls, source: Source) -> "Lookups":
        review, quarter = Review.read(source), Quarter(source.connection, source.dates[-1])
        betas = review.for_calculator("Calculator betas", _with_spreads(query(source, "calculator_betas"), quarter))
        markets = review.for_calculator("Calculator rates", _with_sources(query(source, "calculator_markets"), quarter))
        lists = {
            "industry": betas["choice"].unique().to_pylist(),
            "method": sorted(betas["method"].unique().to_pylist()),
        }
        length = max(map(len, lists.values()))
        choices = {name: pa.array(items + [None] * (length - len(items)), pa.string()) for name, items in lists.items()}
        return cls(
            Sheet("Calculator betas", "The industry figures that the calculator looks up.", betas, 2, NOTES),
            Sheet("Calculator rates", "The rates that the calculator looks up.", markets),
            Sheet("Calculator lists", "The calculator's drop-down lists.", pa.table(choices)),
        )

    @property
    def sheets(self) -> list[Sheet]:
        return [self.betas, self.markets, self.choices]

    def first_choice(self) -> dict[str, Any]:
        """The widest industry that has an unlevered beta, by the book's method if it can be, in the main market."""
        betas = self.betas.rows.to_pylist() or [dict.fromkeys(self.betas.rows.column_names)]
        markets = self.markets.rows.to_pylist() or [dict.fromkeys(self.markets.rows.column_names)]
        return max(betas, key=_merit) | markets[0]


def _merit(beta: dict[str, Any]) -> tuple[bool, bool, bool, int]:
    is_unlevered, is_industry = beta["beta_unlevered"] is not None, beta["scheme"] != "whole_market"
    return is_unlevered, is_industry, beta["method"] == "kroll", beta["n_companies"]


def _with_spreads(betas: pa.Table, quarter: Quarter) -> pa.Table:
    """The spreads behind the published WACCs, which an older build lacks."""
    published = {
        (row["scheme"], row["industry"], row["method"]): row["credit_spread"]
        for row in quarter.rows("method_cost_of_capital", "region = 'global' and credit_spread is not null")
        if method_of(row) in quarter.default_methods
    }
    spreads = [
        published.get((row["scheme"], row["industry"], row["method"]), row["credit_spread"])
        for row in betas.to_pylist()
    ]
    return betas.set_column(betas.column_names.index("credit_spread"), "credit_spread", pa.array(spreads, pa.float64()))


def _with_sources(markets: pa.Table, quarter: Quarter) -> pa.Table:
    origins = {
        (f"{row['currency']} {row['country']}", row["name"]): ": ".join(dict.fromkeys(dated(row)))
        for row in quarter.assumptions
    }
    for name in SOURCED_RATES:
        texts = [origins.get((market, name)) for market in markets["market"].to_pylist()]
        markets = markets.append_column(f"{name}_source", pa.array(texts, pa.string()))
    return markets


def cells(sheet: Sheet, column: str, *, filled_only: bool = False) -> str:
    """The range of a column's values."""
    position = sheet.rows.column_names.index(column)
    count = sheet.rows.num_rows - (sheet.rows[column].null_count if filled_only else 0)
    return f"'{sheet.name}'!{xl_range_abs(FIRST_ROW, position, FIRST_ROW + max(count, 1) - 1, position)}"


def position(sheet: Sheet, chosen: dict[str, str]) -> str:
    """The formula for the matching row's place, or 0. MATCH would ignore case and read * and ? as wildcards."""
    matches = "*".join(f"EXACT({cells(sheet, column)},{name})" for column, name in chosen.items())
    return f"SUMPRODUCT(MAX({matches}*(ROW({cells(sheet, next(iter(chosen)))})-{FIRST_ROW})))"


def value(sheet: Sheet, column: str, row_name: str, missing: str) -> str:
    """The formula for a column's value in that row. A bare INDEX would turn a blank into zero."""
    found = f"INDEX({cells(sheet, column)},{row_name})"
    return f'IF({row_name}=0,"{missing}",IF(ISBLANK({found}),"{missing}",{found}))'
