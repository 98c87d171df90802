"""How the workbook looks, and how text gets into a cell without becoming anything else."""

import re
from textwrap import wrap
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

NAVY, PALE, GREY, RED, AMBER = "#1F3864", "#DDE4F0", "#595959", "#C00000", "#FFE699"
PERCENT, RATIO, WHOLE = "0.00%", "0.00", "#,##0"
LINE_HEIGHT, MAX_ROW_HEIGHT = 15, 409

TITLE = {"bold": True, "font_size": 16, "font_color": NAVY}
SECTION = {"bold": True, "font_size": 12, "font_color": NAVY}
WARNING = {"bold": True, "font_color": RED}
NOTE = {"font_color": GREY}
HEADER = {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True, "valign": "top"}
WRAPPED = {"text_wrap": True, "valign": "top"}
DOUBT = {"text_wrap": True, "bg_color": AMBER, "border": 1, "border_color": GREY}  # At the foot, like its figures.

CAPITALS = {"adr", "capm", "cma", "dcf", "ebit", "ebitda", "eps", "erp", "ev", "hml", "id", "kpmg", "ols", "rmw", "rpr"}
CAPITALS |= {"sic", "smb", "usd", "wacc"}
# The first pattern that a column's name matches gives its format.
NUMBER_FORMATS = [
    (r"^n_|_years$|^(market_cap|sales|total_assets|enterprise_value)$|_usd$|_bound$", WHOLE),
    (r"^(first|last)_year$", "0"),
    (r"beta|^r_squared$|correlation|^(price|ev)_to_|^current_ratio$", RATIO),
    (r"error", "0.000"),
    (r"^(cost_of|wacc|share_of|premium|erp)_|^wacc$|return|_to_(equity|total_capital|firm_value)$", PERCENT),
    (r"(^|_)(rate|premium|weight|margin|yield|growth|spread|share)$", PERCENT),
]


class Styles:
    """`styles(TITLE, italic=True)` is the workbook's one format with those properties."""

    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self.formats: dict[frozenset[tuple[str, Any]], Format] = {}

    def __call__(self, base: dict[str, Any] | None = None, **properties: Any) -> Format:
        properties = {**(base or {}), **properties}
        key = frozenset(properties.items())
        if key not in self.formats:
            self.formats[key] = self.workbook.add_format(properties)
        return self.formats[key]


def heading(name: str) -> str:
    words = [word.upper() if word in CAPITALS else word for word in re.sub("^n_", "number_of_", name).split("_")]
    text = " ".join(words)
    return text[:1].upper() + text[1:]


def number_format(column: str) -> str:
    return next((form for pattern, form in NUMBER_FORMATS if re.search(pattern, column)), "#,##0.000")


def height_of(text: str, width: int) -> int:
    """In points, when wrapped at `width` characters. Not every viewer fits a row to its text."""
    return min(LINE_HEIGHT * max(1, sum(len(wrap(line, width)) for line in text.splitlines())), MAX_ROW_HEIGHT)


def write_text(sheet: Worksheet, row: int, column: int, text: str, style: Format) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own markup, and write it into the file unescaped.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(row, column, text, style)


def prepare_to_print(sheet: Worksheet, label: str, scale: int | None = None) -> None:
    """At `scale` percent, or else one page wide."""
    sheet.set_landscape()
    sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.6)
    if scale:
        sheet.set_print_scale(scale)
    else:
        sheet.fit_to_pages(1, 0)
    sheet.set_footer(f"&L&8{label}&R&8&A, page &P of &N")
