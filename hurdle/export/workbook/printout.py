"""The kroll book laid out for paper: a block for each industry, one page wide, with its review notes under it."""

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
FONT = {"font_size": 10, "valign": "vcenter"}
RULE = "#D9D9D9"
# Lengths are in points. The page is what lies between the margins, on both A4 and Letter.
PAGE_HEIGHT, PAGE_WIDTH = 505, 730
LINE, HEADER_HEIGHT, LABEL_WIDTH, FIGURE_WIDTH = 13, 36, 54, 39
PIXELS_PER_POINT, POINTS_PER_LETTER = 4 / 3, 4.6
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
RESULTS = {"cost_of_equity": "Equity", "wacc": "WACC"}


class Printout:
    """Writes from the top down, as the workbook keeps only one row in memory.

    A basis takes two lines, its costs of equity and its WACCs, so that all eight models fit across the page.
    """

    def __init__(self, quarter: Quarter) -> None:
        self.rows = quarter.rows("industry_cost_of_capital")
        self.notes = grouped(read_notes(quarter), "scheme", "industry")
        filled = {name for row in self.rows for name, value in row.items() if value is not None}
        self.inputs = [name for name in INPUTS if name in filled]
        self.models = [model for model in MODELS if f"cost_of_equity_{model}" in filled]
        self.last_column = len(self.inputs) + 1 + len(self.models)
        self.width = LABEL_WIDTH + FIGURE_WIDTH * self.last_column

    def write(self, sheet: Worksheet, styles: Styles, label: str, is_simulated: bool) -> None:
        self.sheet, self.styles, self.row = sheet, styles, 0
        room = PAGE_HEIGHT * max(1, self.width / PAGE_WIDTH) - self._head(label, is_simulated)
        rate_notes = on_rates(self.notes[None, None], {row["currency"] for row in self.rows})
        used = sum(self._text(f"! {doubt}", bg_color=look.AMBER) for doubt in as_doubts(rate_notes))
        breaks = []
        for rows in grouped(self.rows, "sic").values():
            start, height = self.row, self._industry(rows, rate_notes)
            if used and used + height > room:
                breaks.append(start)
                used = 0
            used += height
        look.prepare_to_print(sheet, label)
        sheet.set_h_pagebreaks(breaks)

    def _head(self, label: str, is_simulated: bool) -> float:
        """Returns its height."""
        sheet, styles = self.sheet, self.styles
        sheet.hide_gridlines(2)
        sheet.set_column_pixels(0, 0, LABEL_WIDTH * PIXELS_PER_POINT)
        sheet.set_column_pixels(1, self.last_column, FIGURE_WIDTH * PIXELS_PER_POINT)
        sheet.freeze_panes(2, 1)
        sheet.repeat_rows(0, 1)
        colour = look.RED if is_simulated else look.NAVY
        height = self._text(f"Cost of equity and WACC, by the kroll method. {label}", bold=True, font_color=colour)
        sheet.set_row(1, HEADER_HEIGHT)
        inputs = [INPUTS[name][0] for name in self.inputs]
        for place, heading in enumerate(["Basis", *inputs, "", *(MODELS[model] for model in self.models)]):
            colour = look.NAVY if place > len(inputs) else look.GREY
            style = styles(look.HEADER, font_size=8, bg_color=colour, align="right" if place else "left")
            sheet.write(1, place, heading, style)
        self.row = 2
        return height + HEADER_HEIGHT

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
            height += LINE * len(RESULTS)
            doubts += [note | {"basis": basis} for note in notes]
            if row.get("reason") and (row["cost_of_equity_capm"] is None or row["wacc_capm"] is None):
                gaps.append({"basis": basis, "detail": f"{in_words(row['reason'])}."})
        for mark, found in (("!", doubts), ("-", gaps)):
            for text in as_doubts(found, lambda note: BASES[note["basis"]]):
                height += self._text(f"{mark} {text}", font_size=9, font_color=look.GREY)
        return height

    def _figures(self, row: Row, notes: list[Row]) -> None:
        font = FONT | {"bold": row["basis"] == "sic_composite", "align": "right"}

        def write(place: int, name: str, form: str, style: dict[str, object]) -> None:
            if row[name] is None:
                self.sheet.write_string(self.row, place, "-", self.styles(style))
                return
            shade = {"bg_color": look.AMBER} if any(concerns(note, name) for note in notes) else {}
            self.sheet.write_number(self.row, place, row[name], self.styles(style | shade, num_format=form))

        ruled = font | {"top": 1, "top_color": RULE}
        self.sheet.write_string(self.row, 0, BASES[row["basis"]], self.styles(ruled, align="left"))
        for place, name in enumerate(self.inputs, 1):
            write(place, name, INPUTS[name][1], ruled)
        for (result, label), style in zip(RESULTS.items(), (ruled, font), strict=True):
            self.sheet.set_row(self.row, LINE)
            self.sheet.write_string(self.row, len(self.inputs) + 1, label, self.styles(style, font_color=look.NAVY))
            for place, model in enumerate(self.models, len(self.inputs) + 2):
                write(place, f"{result}_{model}", PERCENT, style)
            self.row += 1

    def _text(self, text: str, **properties: object) -> float:
        """Across the page. Returns its height."""
        style = self.styles(FONT | properties, text_wrap=True, quote_prefix=True)
        height = min(LINE * ceil(len(text) * POINTS_PER_LETTER / self.width) + 1, look.MAX_ROW_HEIGHT)
        self.sheet.set_row(self.row, height)
        self.sheet.merge_range(self.row, 0, self.row, self.last_column, "", style)
        look.write_text(self.sheet, self.row, 0, text, style)
        self.row += 1
        return height
