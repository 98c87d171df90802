"""The first sheet: what the workbook is, what is on each sheet, and what each method does."""

from math import ceil
from typing import Any

from xlsxwriter.worksheet import Worksheet

from hurdle.export.source import Source
from hurdle.export.workbook import styles as look
from hurdle.export.workbook.styles import Styles
from hurdle.tear_sheet.departures import departures_warning
from hurdle.tear_sheet.quarter import Quarter
from hurdle.tear_sheet.rates import OUR_ESTIMATES
from hurdle.tear_sheet.review import NOT_REVIEWED

TEXT_WIDTH = 110
SIMULATED = "SIMULATED. Every company and figure here comes from a made-up market. Do not use them in a valuation."
READING = {
    "Point in time": "Only what was known on the date is used. Build inputs has the hash of every source file.",
    "Numbers": "Figures are unrounded, and amounts in whole currency units. Hover over a heading for its meaning.",
    "Blank cells": "A blank is a figure that could not be computed, never a zero. See Blanks, or the column Reason.",
    "Intervals": "They cover the error in estimating these members' beta over this window, not the choice of peers.",
    "Sources": "Hurdle follows published methods on your own data. It is not their publishers' product, and its "
    "figures are not theirs.",
    "Rates": "Rate sources, Credit terms and Size bands give each rate's date and source. "
    f"{OUR_ESTIMATES} Hurdle also estimates the rating of a company that has none.",
    "Not here": "The tables by company and by month are in the warehouse, and in its Parquet and CSV exports.",
}
AVERAGING = {
    "mean": "The mean of the members' betas",
    "median": "The median of the members' betas",
    "weighted": "The members' betas, weighted by market cap",
    "aggregate": "The mean of the members' betas, unlevered on their summed debt and equity",
    "portfolio": "The beta of the members' cap-weighted portfolio, unlevered on their summed debt and equity",
    "shrunk": "The mean of the members' betas, pulled towards the parent industry's",
}


def write_readme(sheet: Worksheet, styles: Styles, source: Source, contents: dict[str, str], label: str) -> None:
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, 1, TEXT_WIDTH)
    look.prepare_to_print(sheet, label)
    as_of = source.dates[-1]
    sheet.write_string(0, 0, "Industry cost of capital", styles(look.TITLE))
    sheet.write_string(1, 0, "As of", styles(bold=True))
    sheet.write_datetime(1, 1, as_of, styles(bold=True, num_format="d mmmm yyyy", align="left"))
    if source.is_simulated:
        sheet.write_string(2, 0, SIMULATED, styles(look.WARNING))

    quarter = Quarter(source.connection, as_of)
    if warnings := "\n".join(
        filter(None, [departures_warning(quarter), None if quarter.is_reviewed else NOT_REVIEWED])
    ):
        style = styles(look.WARNING | look.WRAPPED)
        sheet.set_row(3, look.height_of(warnings, TEXT_WIDTH))
        sheet.merge_range(3, 0, 3, 1, "", style)
        look.write_text(sheet, 3, 0, warnings, style)

    defaults = source.connection.sql("from methods where as_of = ? and is_default order by method", params=[as_of])
    methods = {method["method"]: _method_note(method) for method in defaults.to_arrow_table().to_pylist()}
    row = 3
    for title, entries in {"Methods": methods, "Reading the figures": READING, "Sheets": contents}.items():
        for column, text in enumerate([title, ""]):
            sheet.write(row + 1, column, text, styles(look.SECTION, bottom=1))
        row += 2
        for name, text in entries.items():
            sheet.set_row(row, 15 * max(1, ceil(len(text) / TEXT_WIDTH)) + 1)
            if entries is contents:
                link = styles(font_color="#0563C1", underline=1, valign="top")
                sheet.write_url(row, 0, f"internal:'{name}'!A1", link, name)
            else:
                look.write_text(sheet, row, 0, name, styles(bold=True, valign="top", quote_prefix=True))
            look.write_text(sheet, row, 1, text, styles(look.WRAPPED))
            row += 1


def _method_note(method: dict[str, Any]) -> str:
    variant = f"Default variant: {method['variant']}."
    if method["average_of"]:
        return f"{variant} The average of the variants {method['average_of']}."
    window = " and ".join(filter(None, [method["lookback"], method["second_lookback"]])).replace("_", " ")
    return (
        f"{variant} {AVERAGING.get(method['averaging'], method['averaging'])}. "
        f"Estimator: {look.heading(method['estimator'])}, on {window} {method['return_basis']} returns. "
        f"Formula: {method['formula'].replace('_', '-').title()}. Debt: {method['debt_definition'].replace('_', ' ')}. "
        f"Tax rate: {method['tax_rule']}. Debt beta: {method['debt_beta_rule']}."
        + (" Corrected for cash." if method["corrects_for_cash"] else "")
    )
