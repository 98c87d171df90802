"""The calculator's own data, and the formulas that find a value in it."""

from dataclasses import dataclass
from typing import Any

import pyarrow as pa
from xlsxwriter.utility import xl_range_abs

from hurdle.export.source import Source
from hurdle.export.workbook.contents import Sheet, query
from hurdle.export.workbook.review import Review
from hurdle.export.workbook.tables import FIRST_ROW

NOTES = {
    "credit_spread": "The members' median cost of debt less their risk-free rate, from company_cost_of_capital.",
    "debt_beta": "The median debt beta that the method gave its members.",
}


@dataclass(frozen=True)
class Lookups:
    betas: Sheet
    markets: Sheet
    choices: Sheet

    @classmethod
    def read(cls, source: Source) -> "Lookups":
        review = Review.read(source)
        betas = review.for_calculator("Calculator betas", query(source, "calculator_betas"))
        markets = review.for_calculator("Calculator rates", query(source, "calculator_markets"))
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
        best = max(
            betas, key=lambda row: (row["beta_unlevered"] is not None, row["method"] == "kroll", row["n_companies"])
        )
        return best | markets[0]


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
