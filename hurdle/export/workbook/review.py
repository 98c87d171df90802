"""The review notes, as a column beside the figures that they concern."""

from collections.abc import Callable
from dataclasses import dataclass

import pyarrow as pa

from hurdle.export.source import Source
from hurdle.lookup import Method
from hurdle.tear_sheet.quarter import Quarter, Row, grouped, method_of
from hurdle.tear_sheet.review import NOT_REVIEWED, about, as_doubts, on_betas, on_book, on_costs, on_rates, read_notes

COLUMN = "review_notes"
NO_NOTES = "None"


@dataclass(frozen=True)
class Review:
    is_done: bool
    by_industry: dict[tuple[str | None, str | None], list[Row]]
    default_methods: list[Method]

    @classmethod
    def read(cls, source: Source) -> "Review":
        quarter = Quarter(source.connection, source.dates[-1])
        return cls(quarter.is_reviewed, grouped(read_notes(quarter), "scheme", "industry"), quarter.default_methods)

    def beside(self, sheet: str, rows: pa.Table) -> pa.Table:
        """A sheet's rows, with the notes between each row's labels and its figures."""
        places: dict[str, tuple[str, Callable[[Row], list[str]]]] = {
            "Cost of capital": ("basis", self._on_costs),
            "Cost by method": ("region", self._on_method_costs),
            "Statistics": ("period", self._on_statistics),
            "Betas by method": ("title", self._on_default_betas),
            "Betas": ("region", self._on_beta),
            "Industry multiples": ("timing", self._on_multiple),
            "Assumptions": ("country", self._on_rates),
        }
        if not self.is_done or sheet not in places:
            return rows
        last_label, doubts = places[sheet]
        texts = ["\n".join(doubts(row)) or None for row in rows.to_pylist()]
        return rows.add_column(rows.column_names.index(last_label) + 1, COLUMN, pa.array(texts, pa.string()))

    def for_calculator(self, sheet: str, rows: pa.Table) -> pa.Table:
        """A lookup's rows, each with its notes or the words for none."""
        column, doubts = {
            "Calculator betas": ("notes_on_beta", self._on_default_beta),
            "Calculator rates": ("notes_on_rates", self._on_rates),
        }[sheet]
        texts = ["\n".join(doubts(row)) or (NO_NOTES if self.is_done else NOT_REVIEWED) for row in rows.to_pylist()]
        return rows.append_column(column, pa.array(texts, pa.string()))

    def _on_costs(self, row: Row) -> list[str]:
        return as_doubts(on_book(self.by_industry["sic", row["sic"]], row["basis"]))

    def _on_method_costs(self, row: Row) -> list[str]:
        notes = on_costs(self.by_industry[row["scheme"], row["industry"]])
        return as_doubts(
            about(notes, method=row["method"], variant=row["variant"], region=row["region"])
        ) + self._on_beta(row)

    def _on_statistics(self, row: Row) -> list[str]:
        notes = on_book(self.by_industry["sic", row["sic"]], row["basis"])
        return as_doubts(note for note in notes if not (note["figure"] or "").startswith("cost_of"))

    def _on_beta(self, row: Row) -> list[str]:
        notes = on_betas(self.by_industry[row["scheme"], row["industry"]])
        return as_doubts(about(notes, method=row["method"], variant=row["variant"], region=row["region"]))

    def _on_default_beta(self, row: Row) -> list[str]:
        return as_doubts(about(self._default_notes(row), method=row["method"]))

    def _on_default_betas(self, row: Row) -> list[str]:
        return as_doubts(self._default_notes(row), lambda note: note["method"])

    def _on_multiple(self, row: Row) -> list[str]:
        notes = self.by_industry[row["scheme"], row["industry"]]
        return as_doubts(about(notes, region=row["region"], figure=row["multiple"], timing=row["timing"]))

    def _on_rates(self, row: Row) -> list[str]:
        return as_doubts(on_rates(self.by_industry[None, None], [row["currency"]]))

    def _default_notes(self, row: Row) -> list[Row]:
        notes = on_betas(about(self.by_industry[row["scheme"], row["industry"]], region="global"))
        return [note for note in notes if method_of(note) in self.default_methods]
