"""The kroll book laid out for paper: a block for each industry, one page wide, with its review notes under it."""

from dataclasses import dataclass
from math import ceil

from xlsxwriter.worksheet import Worksheet

from hurdle.export.workbook import styles as look
from hurdle.export.workbook.styles import PERCENT, RATIO, WHOLE, Styles
from hurdle.tear_sheet.figures import BASES, MODELS
from hurdle.tear_sheet.quarter import Quarter, Row, grouped
from hurdle.tear_sheet.reasons import in_words
from hurdle.tear_sheet.review import as_doubts, concerns, on_book, on_rates, read_notes

NAME = "Cost of capital to print"
DESCRIPTION = "The kroll book, one page wide. A figure in amber has a review note under its industry."
FONT = {"font_size": 9, "valign": "vcenter"}
LINE, HEADER_HEIGHT, TITLE_HEIGHT = 12, 52, 20  # Points.
PAGE_HEIGHT, PAGE_WIDTH = 505, 730  # Points between the margins, on both A4 and Letter.
LABEL_WIDTH, FIGURE_WIDTH = 9, 6.3  # Characters.
POINTS_PER_CHARACTER, CELL_PADDING, POINTS_PER_LETTER = 5.25, 3.75, 4.3
INPUTS = {
    "n_companies": ("Firms", WHOLE),
    "risk_free_rate": ("Risk-free rate", PERCENT),
    "equity_risk_premium": ("Equity risk prem.", PERCENT),
    "beta_levered": ("Beta, levered", RATIO),
    "beta_unlevered": ("Beta, unlev.", RATIO),
    "cost_of_debt": ("Cost of debt, pre-tax", PERCENT),
    "tax_rate": ("Tax rate", "0.0%"),
    "debt_weight": ("Debt weight", "0.0%"),
    "preferred_weight": ("Pref. weight", "0.0%"),
}
RESULTS = {"cost_of_equity": ("Equity", "#13757A"), "wacc": ("WACC", look.NAVY)}


@dataclass(frozen=True)
class Column:
    name: str
    heading: str
    form: str
    colour: str


class Printout:
    """Writes from the top down, as the workbook keeps only one row in memory."""

    def __init__(self, quarter: Quarter) -> None:
        self.rows = quarter.rows("industry_cost_of_capital")
        self.notes = grouped(read_notes(quarter), "scheme", "industry")
        columns = [Column(name, heading, form, look.GREY) for name, (heading, form) in INPUTS.items()]
        for result, (heading, colour) in RESULTS.items():
            columns += [
                Column(f"{result}_{key}", f"{heading}\n{name}", PERCENT, colour) for key, name in MODELS.items()
            ]
        self.columns = [column for column in columns if any(row[column.name] is not None for row in self.rows)]
        characters = LABEL_WIDTH + FIGURE_WIDTH * len(self.columns)
        self.width = characters * POINTS_PER_CHARACTER + CELL_PADDING * (len(self.columns) + 1)

    def write(self, sheet: Worksheet, styles: Styles, label: str, is_simulated: bool) -> None:
        self.sheet, self.styles, self.row = sheet, styles, 2
        scale = min(1, PAGE_WIDTH / self.width)
        self._head(label, is_simulated)
        room = PAGE_HEIGHT / scale - TITLE_HEIGHT - HEADER_HEIGHT
        rate_notes = on_rates(self.notes[None, None], {row["currency"] for row in self.rows})
        used = sum(self._text(f"! {doubt}", bg_color=look.AMBER) for doubt in as_doubts(rate_notes))
        breaks = []
        for rows in grouped(self.rows, "sic").values():
            start, height = self.row, self._industry(rows, rate_notes)
            if used and used + height > room:
                breaks.append(start)
                used = 0
            used += height
        # A spreadsheet program ignores page breaks when it fits a sheet to the page itself.
        look.prepare_to_print(sheet, label, scale=int(100 * scale))
        sheet.set_h_pagebreaks(breaks)

    def _head(self, label: str, is_simulated: bool) -> None:
        sheet, styles = self.sheet, self.styles
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, LABEL_WIDTH)
        sheet.set_column(1, len(self.columns), FIGURE_WIDTH)
        sheet.freeze_panes(2, 1)
        sheet.repeat_rows(0, 1)
        sheet.set_row(0, TITLE_HEIGHT)
        title = f"Cost of equity and WACC, by the kroll method. {label}"
        sheet.write_string(0, 0, title, styles(look.WARNING if is_simulated else look.SECTION, valign="vcenter"))
        sheet.set_row(1, HEADER_HEIGHT)
        header = look.HEADER | {"font_size": 8}
        sheet.write_string(1, 0, "Basis", styles(header, bg_color=look.GREY))
        for place, column in enumerate(self.columns, 1):
            sheet.write_string(1, place, column.heading, styles(header, bg_color=column.colour, align="right"))

    def _industry(self, rows: list[Row], rate_notes: list[Row]) -> float:
        """Returns the block's height."""
        first, by_basis = rows[0], {row["basis"]: row for row in rows}
        title = f"SIC {first['sic']}  {first['title']} ({first['currency']})"
        height = self._text(title, bold=True, font_color=look.NAVY, bg_color=look.PALE)
        doubts: list[Row] = []
        gaps: list[Row] = []
        for basis in filter(by_basis.__contains__, BASES):
            row, notes = by_basis[basis], on_book(self.notes["sic", first["sic"]], basis)
            self._figures(row, [*notes, *rate_notes])
            height += LINE
            doubts += [note | {"basis": basis} for note in notes]
            if row["reason"] and (row["cost_of_equity_capm"] is None or row["wacc_capm"] is None):
                gaps.append({"basis": basis, "detail": f"{in_words(row['reason'])}."})
        for mark, found in (("!", doubts), ("-", gaps)):
            for text in as_doubts(found, lambda note: BASES[note["basis"]]):
                height += self._text(f"{mark} {text}", font_size=8, font_color=look.GREY)
        return height

    def _figures(self, row: Row, notes: list[Row]) -> None:
        font = FONT | {"bold": row["basis"] == "sic_composite"}
        self.sheet.set_row(self.row, LINE)
        self.sheet.write_string(self.row, 0, BASES[row["basis"]], self.styles(font))
        for place, column in enumerate(self.columns, 1):
            style = font | {"num_format": column.form, "align": "right"}
            if column.colour != self.columns[max(place - 2, 0)].colour:
                style |= {"left": 1, "left_color": "#BFBFBF"}
            if (value := row[column.name]) is None:
                self.sheet.write_string(self.row, place, "-", self.styles(style))
                continue
            if any(concerns(note, column.name) for note in notes):
                style |= {"bg_color": look.AMBER}
            self.sheet.write_number(self.row, place, value, self.styles(style))
        self.row += 1

    def _text(self, text: str, **properties: object) -> float:
        """Across the page. Returns its height."""
        style = self.styles(FONT | properties, text_wrap=True, quote_prefix=True)
        height = min(LINE * ceil(len(text) * POINTS_PER_LETTER / self.width) + 1, look.MAX_ROW_HEIGHT)
        self.sheet.set_row(self.row, height)
        self.sheet.merge_range(self.row, 0, self.row, len(self.columns), "", style)
        look.write_text(self.sheet, self.row, 0, text, style)
        self.row += 1
        return height
