"""Tables in a worksheet whose formulas name other columns of their row."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from hurdle.export.workbook.styles import HEADER, NOTE, TITLE, WRAPPED, Styles, height_of, write_text
from hurdle.tear_sheet.quarter import Row

INPUT = {"font_color": "#0000FF"}
FIRST_ROW = 4  # Counted from 0: under a title, a note, a gap and the headings.


@dataclass(frozen=True)
class Column:
    """In `formula`, `{name}` is that column's cell in the same row. A function may give none, to keep the value."""

    name: str
    heading: str
    number_format: str = "General"
    formula: str | Callable[[Row], str | None] | None = None
    width: int = 13

    @property
    def look(self) -> dict[str, Any]:
        is_text = self.number_format == "General"
        return {"align": "left", "indent": 1} if is_text else {"align": "right", "num_format": self.number_format}


def put(
    sheet: Worksheet, styles: Styles, row: int, column: int, value: Any, look: dict, formula: str | None = None
) -> None:
    """A formula carries Hurdle's value, for viewers that do not calculate. A typed number is blue."""
    if formula:
        sheet.write_formula(row, column, formula, styles(look), "" if value is None else value)
    elif isinstance(value, str):
        write_text(sheet, row, column, value, styles(look))
    elif isinstance(value, date):
        sheet.write_datetime(row, column, value, styles(look, num_format="yyyy-mm-dd", align="left"))
    elif value is not None:
        sheet.write_number(row, column, value, styles(look | INPUT))


class Grid:
    """A sheet of one table. Its references can be asked for before it is written."""

    def __init__(self, sheet: Worksheet, columns: Sequence[Column], rows: Sequence[Row]) -> None:
        self.sheet, self.columns, self.rows = sheet, columns, rows
        self.letters = {column.name: xl_col_to_name(n) for n, column in enumerate(columns)}

    def cells(self, name: str, **where: object) -> str | None:
        """The column's range over the rows with these values, which must lie together."""
        found = [n for n, row in enumerate(self.rows) if all(row[key] == value for key, value in where.items())]
        if not found:
            return None
        first, last = (f"${self.letters[name]}${FIRST_ROW + 1 + n}" for n in (found[0], found[-1]))
        return f"'{self.sheet.name}'!{first}:{last}"

    def write(self, styles: Styles, title: str, note: str, look: Mapping[str, Any] | None = None) -> None:
        sheet, width = self.sheet, sum(column.width for column in self.columns)
        write_text(sheet, 0, 0, title, styles(TITLE))
        sheet.merge_range(1, 0, 1, len(self.columns) - 1, "", styles(NOTE | WRAPPED))
        write_text(sheet, 1, 0, note, styles(NOTE | WRAPPED))
        sheet.set_row(1, height_of(note, width))
        sheet.set_row(FIRST_ROW - 1, max(height_of(column.heading, column.width - 1) for column in self.columns))
        for n, column in enumerate(self.columns):
            sheet.set_column(n, n, column.width)
            write_text(sheet, FIRST_ROW - 1, n, column.heading, styles(HEADER | column.look))
        for place, row in enumerate(self.rows, FIRST_ROW):
            own = {name: f"{letter}{place + 1}" for name, letter in self.letters.items()}
            for n, column in enumerate(self.columns):
                formula = column.formula(row) if callable(column.formula) else column.formula
                style = {**(look or {}), **column.look}
                put(sheet, styles, place, n, row.get(column.name), style, formula and "=" + formula.format(**own))
            if look:
                texts = [(row[each.name], each.width) for each in self.columns if isinstance(row[each.name], str)]
                sheet.set_row(place, max(height_of(*text) for text in texts))
        sheet.freeze_panes(FIRST_ROW, 1)
        sheet.repeat_rows(FIRST_ROW - 1)
