"""Write a sheet of figures: a title, a frozen header with filters, and typed cells."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import pyarrow as pa
from pyarrow import compute
from xlsxwriter.worksheet import Worksheet

from hurdle.export.workbook import review
from hurdle.export.workbook import styles as look
from hurdle.export.workbook.contents import Sheet
from hurdle.export.workbook.styles import Styles

EXCEL_ROWS = 1_048_576
FIRST_ROW = 2  # Counted from zero: below the title and the header.
MAX_FROZEN_WIDTH, MAX_WIDTH, MAX_LAST_WIDTH, REVIEW_WIDTH = 34, 44, 110, 64
# A page holds this many characters at this percentage. A wider sheet continues on the next page.
MAX_PRINTED_WIDTH, SMALLEST_SCALE = 190, 70
TEXT_ALIGNMENT = {"align": "left", "indent": 1}  # Clear of a number to its left.


def within_row_limit(sheet: Sheet) -> list[Sheet]:
    """A table that is too long for one sheet continues on the next."""
    size = EXCEL_ROWS - FIRST_ROW
    starts = range(0, max(sheet.rows.num_rows, 1), size)
    if len(starts) == 1:
        return [sheet]
    return [
        replace(
            sheet,
            name=f"{sheet.name} {part}",
            description=f"{sheet.description} Part {part} of {len(starts)}.",
            rows=sheet.rows.slice(start, size),
        )
        for part, start in enumerate(starts, 1)
    ]


def write_table(worksheet: Worksheet, styles: Styles, sheet: Sheet, label: str, is_simulated: bool) -> None:
    rows, last_column = sheet.rows, sheet.rows.num_columns - 1
    title_style = styles(look.WARNING if is_simulated else look.SECTION, valign="vcenter")
    worksheet.set_row(0, 24)
    worksheet.write_string(0, 0, f"{sheet.name}. {label}", title_style)
    worksheet.set_row(1, 48)
    widths = []
    for column, name in enumerate(rows.column_names):
        alignment = TEXT_ALIGNMENT if pa.types.is_string(rows[name].type) else {"align": "right"}
        look.write_text(worksheet, 1, column, look.heading(name), styles(look.HEADER, **alignment))
        if name in sheet.notes:
            worksheet.write_comment(1, column, sheet.notes[name], {"width": 320, "height": 110, "author": "Hurdle"})
        limit = MAX_FROZEN_WIDTH if column < sheet.frozen_columns else MAX_WIDTH
        limit = MAX_LAST_WIDTH if column == last_column else REVIEW_WIDTH if name == review.COLUMN else limit
        widths.append(_width(name, rows[name], limit))
        worksheet.set_column(column, column, widths[-1])

    writers = [_writer(worksheet, styles, field) for field in rows.schema]
    review_column = rows.schema.get_field_index(review.COLUMN)
    row = FIRST_ROW
    for batch in rows.to_batches(10_000):
        for values in zip(*(column.to_pylist() for column in batch.columns), strict=True):
            for column, value in enumerate(values):
                if value is None:
                    continue
                if column == review_column:
                    worksheet.set_row(row, look.height_of(value, REVIEW_WIDTH))
                writers[column](row, column, value)
            row += 1

    worksheet.freeze_panes(FIRST_ROW, sheet.frozen_columns)
    worksheet.autofilter(1, 0, row - 1, last_column)
    worksheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    worksheet.repeat_rows(0, 1)
    is_wide = sum(widths) > MAX_PRINTED_WIDTH
    look.prepare_to_print(worksheet, label, SMALLEST_SCALE if is_wide else None)
    if is_wide:
        worksheet.repeat_columns(0, sheet.frozen_columns - 1)
        worksheet.print_across()


def _writer(worksheet: Worksheet, styles: Styles, field: pa.Field) -> Callable[[int, int, Any], Any]:
    if field.name == review.COLUMN:
        return partial(look.write_text, worksheet, style=styles(look.DOUBT | TEXT_ALIGNMENT, quote_prefix=True))
    if pa.types.is_string(field.type):
        # The prefix keeps a cell text even after someone edits it.
        return partial(look.write_text, worksheet, style=styles(TEXT_ALIGNMENT, quote_prefix=True))
    if pa.types.is_boolean(field.type):
        return partial(worksheet.write_boolean, cell_format=styles(num_format='"TRUE";;"FALSE"', align="right"))
    if pa.types.is_temporal(field.type):
        return partial(worksheet.write_datetime, cell_format=styles(num_format="yyyy-mm-dd"))
    form = look.WHOLE if pa.types.is_integer(field.type) else look.number_format(field.name)
    return partial(worksheet.write_number, cell_format=styles(num_format=form))


def _width(name: str, values: pa.ChunkedArray, limit: int) -> int:
    longest = 10
    if pa.types.is_string(values.type):
        longest = compute.max(compute.utf8_length(values)).as_py() or 0
    elif pa.types.is_floating(values.type) or pa.types.is_integer(values.type):
        # A number that does not fit shows as ####.
        longest = max(longest, len(f"{compute.max(compute.abs(values)).as_py() or 0:,.3f}"))
    words = look.heading(name).split()
    return min(max(longest, len(name) // 3 + 3, max(map(len, words), default=0) + 2) + 3, limit)
