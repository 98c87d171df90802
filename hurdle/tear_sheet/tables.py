"""A table of text that knows why each empty cell is empty, and its form in a terminal."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from string import ascii_lowercase

from hurdle import terminal
from hurdle.lookup import Industry
from hurdle.tear_sheet.reasons import in_words


@dataclass(frozen=True)
class Missing:
    why: str

    @classmethod
    def because(cls, reason: str | None) -> "Missing":
        return cls(in_words(reason))


class Doubted(str):
    """A figure that a review note concerns."""

    why: str

    def __new__(cls, text: str, why: str) -> "Doubted":
        cell = super().__new__(cls, text)
        cell.why = why
        return cell


Cell = str | Missing | Industry


@dataclass
class Table:
    """A row of one cell is a heading. `spans` names groups of columns, as (name, how many).

    `notes` explain the table, in small print. `doubts` are the review notes on its figures.
    """

    title: str
    header: Sequence[str]
    rows: list[list[Cell]]
    text_columns: Collection[int] = (0,)
    notes: list[str] = field(default_factory=list)
    spans: Sequence[tuple[str, int]] = ()
    doubts: Sequence[str] = ()

    def footnotes(self) -> dict[str, str]:
        """A letter for each reason, in the order of reading."""
        whys = dict.fromkeys(cell.why for row in self.rows for cell in row if isinstance(cell, Missing))
        return {why: ascii_lowercase[n % 26] * (n // 26 + 1) for n, why in enumerate(whys)}

    def as_text(self) -> str:
        marks = self.footnotes()
        indent = "  " if any(len(row) == 1 for row in self.rows) else ""
        rows: list[Sequence[str]] = [self.header] if self.spans else []
        for row in self.rows:
            first, *rest = (f"-({marks[cell.why]})" if isinstance(cell, Missing) else str(cell) for cell in row)
            rows.append([indent + first, *rest] if rest else [first, *[""] * (len(self.header) - 1)])
        header = [text for name, width in self.spans for text in [name, *[""] * (width - 1)]] or self.header
        lines = terminal.table(header, rows, self.text_columns).split("\n")
        if self.spans:
            lines[1], lines[2] = lines[2], lines[1]  # The rule goes under both lines of the header.
        notes = [f"({mark}) {why}" for why, mark in marks.items()] + self.notes
        return "\n".join(
            [terminal.printable(self.title), *lines, *flagged(self.doubts), *map(terminal.paragraph, notes)]
        )


def flagged(doubts: Iterable[str]) -> list[str]:
    return [terminal.paragraph(f"! {doubt}") for doubt in doubts]


def as_text(*parts: str | Table | None) -> str:
    """Paragraphs and tables, leaving out those with nothing in them."""
    blocks = (
        terminal.paragraph(part) if isinstance(part, str) else part.as_text()
        for part in parts
        if part and (isinstance(part, str) or part.rows)
    )
    return "\n\n".join(blocks)
