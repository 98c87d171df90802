"""Assemble the workbook and put it in place."""

import zipfile
from datetime import datetime, time
from pathlib import Path

import duckdb
from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from hurdle.errors import HurdleError
from hurdle.export.source import Source, kind_of_figures
from hurdle.export.targets import flush, not_an_export, refuse_to_mix, staging_in
from hurdle.export.workbook import calculator, printout
from hurdle.export.workbook.contents import sheets
from hurdle.export.workbook.lookups import Lookups
from hurdle.export.workbook.readme import write_readme
from hurdle.export.workbook.styles import Styles
from hurdle.export.workbook.tables import within_row_limit, write_table
from hurdle.tear_sheet.departures import NOT_THE_DEFAULTS, departures
from hurdle.tear_sheet.quarter import Quarter

# The zip file's comment. A spreadsheet program drops it on saving, so a workbook with someone's work in it is kept.
MARKS = {simulated: f"Hurdle export of {kind_of_figures(simulated)} figures".encode() for simulated in (False, True)}


def export_workbook(source: Source, file: Path) -> None:
    file = file.resolve()
    with staging_in(file.parent) as staging:
        if file.exists():
            refuse_to_mix(file, _holds_simulated_figures(file), source.is_simulated)
        draft = staging / file.name
        try:
            _write(source, draft)
        except FileCreateError as error:
            raise error.args[0] from error  # The OSError behind it.
        except (duckdb.BinderException, duckdb.CatalogException) as error:
            raise HurdleError(
                "The published file lacks a table or column that the workbook needs. Run `hurdle build` with this "
                f"version of Hurdle, and export again.\nDuckDB said: {str(error).splitlines()[0]}"
            ) from error
        with zipfile.ZipFile(draft, "a") as archive:
            archive.comment = MARKS[source.is_simulated]
        flush(draft)
        draft.replace(file)


def _holds_simulated_figures(file: Path) -> bool:
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            if archive.comment in MARKS.values():
                return archive.comment == MARKS[True]
    raise not_an_export(file)


def _write(source: Source, file: Path) -> None:
    as_of = source.dates[-1]
    label = f"As of {as_of}." + (" SIMULATED figures." if source.is_simulated else "")
    quarter = Quarter(source.connection, as_of)
    if departures(quarter):
        label += f" {NOT_THE_DEFAULTS}: see Read me."
    lookups = Lookups.read(source)
    tables = [part for sheet in sheets(source) for part in within_row_limit(sheet)] + lookups.sheets

    options = {"constant_memory": True, "tmpdir": file.parent, "nan_inf_to_errors": True, "use_zip64": True}
    workbook = Workbook(file, options)
    workbook.set_properties({"title": f"Industry cost of capital. {label}", "created": datetime.combine(as_of, time())})
    styles = Styles(workbook)
    printed = printout.Printout(quarter)
    contents = {calculator.NAME: calculator.DESCRIPTION} | (
        {printout.NAME: printout.DESCRIPTION} if printed.rows else {}
    )
    contents |= {table.name: table.description for table in tables}
    write_readme(workbook.add_worksheet("Read me"), styles, source, contents, label)
    calculator.Calculator(workbook.add_worksheet(calculator.NAME), styles, source, lookups).write(label)
    if printed.rows:
        printed.write(workbook.add_worksheet(printout.NAME), styles, label, source.is_simulated)
    for table in tables:
        write_table(workbook.add_worksheet(table.name), styles, table, label, source.is_simulated)
    workbook.close()
