"""Whether a download is the file that was asked for. Services send error pages and empty replies with status 200."""

import csv
import json
import re
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path

from hurdle.errors import HurdleError
from hurdle.fetch.client import Missing, Unavailable
from hurdle.inputs import workbooks

Check = Callable[[Path], None]


def json_with(key: str) -> Check:
    def check(path: Path) -> None:
        try:
            content = json.loads(path.read_bytes())
        except ValueError as error:
            raise Unavailable("the reply is empty, cut short or not JSON") from error
        if not isinstance(content, dict) or (content and key not in content):
            raise Unavailable("the reply is not in the expected layout")
        if not content.get(key):
            raise Missing("the reply holds no data")

    return check


def whole_zip(path: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            is_whole = bool(archive.namelist()) and archive.testzip() is None
    except (zipfile.BadZipFile, zlib.error, EOFError):
        is_whole = False
    if not is_whole:
        raise Unavailable("the reply is not a whole zip archive")


def whole_workbook(path: Path) -> None:
    try:
        workbooks.sheet_names(path, path.name)
    except HurdleError as error:
        raise Unavailable("the reply is not a whole workbook") from error


def tax_table(path: Path) -> None:
    rows = [row for row in csv.reader(path.read_text(errors="replace").splitlines()) if row]
    if len(rows) < 2 or "iso_2" not in rows[0] or len(rows[-1]) != len(rows[0]):
        raise Unavailable("the reply is not the whole table of tax rates")


def fred_series(series: str) -> Check:
    def check(path: Path) -> None:
        lines = path.read_text(errors="replace").split()
        if len(lines) < 2 or not lines[0].endswith(f",{series}") or lines[-1].count(",") != 1:
            raise Unavailable(f"the reply is not the series {series}")

    return check


def bundesbank_series(key: str) -> Check:
    def check(path: Path) -> None:
        text = path.read_text(errors="replace")
        if key not in text.partition("\n")[0] or not re.search(r"^\d{4}-\d\d-\d\d[;,]", text, re.MULTILINE):
            raise Unavailable(f"the reply is not the series {key}")

    return check
