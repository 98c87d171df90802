"""A small published table as rows of named cells, and its rates."""

from collections.abc import Iterator
from dataclasses import dataclass

from hurdle.errors import HurdleError
from hurdle.inputs.cells import as_text
from hurdle.inputs.numbers import ungrouped
from hurdle.inputs.sources import plain_name
from hurdle.inputs.vendors.recognise import Download

_BLANKS = ("", "-", "NA", "N/A", "#N/A")


@dataclass(frozen=True)
class NamedRow:
    place: str
    cells: dict[str, str]

    def text(self, *names: str) -> str:
        """Of the first of these columns that the table has."""
        return next((self.cells[name] for name in names if name in self.cells), "")

    def rate(self, *names: str, in_percent: bool = False, limit: float = 1) -> float | None:
        text = self.text(*names)
        if text in _BLANKS:
            return None
        try:
            value = ungrouped(text.removesuffix("%")) / (100 if in_percent or text.endswith("%") else 1)
            if abs(value) > limit:
                raise ValueError
        except ValueError:
            raise HurdleError(f"{self.place}: {text!r} is not a rate. Download the file again.") from None
        return round(value, 10)


def named_rows(download: Download, *, repeated_header: str | None = None) -> Iterator[NamedRow]:
    """The rows under the header. One that starts with `repeated_header` names the columns of a further table."""
    assert download.grid
    names = [plain_name(name) for name in download.header]
    for number, row in download.grid.rows():
        cells = [as_text(cell) for cell in row]
        if number <= download.rows[0][0] or not any(cells):
            continue
        place = f"{download.source.label}, row {number}"
        if plain_name(cells[0]) == repeated_header:
            names = [plain_name(name) for name in cells]
        elif len(cells) < len(names):
            raise HurdleError(f"{place} is cut short. Download the file again.")
        else:
            # Of two columns with one name, the first.
            yield NamedRow(place, dict(reversed(list(zip(names, cells, strict=False)))))
