"""Write a study's files whole, and never over someone's work."""

import zipfile
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from hurdle.errors import HurdleError
from hurdle.export.targets import flush
from hurdle.peer_study.request import FILE_SUFFIXES, Request, as_yaml, read_request

# In a workbook it is the zip file's comment, which a spreadsheet program drops on saving.
MARK = b"Hurdle peer study"


def write_workbook(file: Path, content: bytes) -> None:
    marked = BytesIO(content)
    with zipfile.ZipFile(marked, "a") as archive:
        archive.comment = MARK
    _write(file, marked.getvalue(), lambda: file.read_bytes().endswith(MARK))


def write_html(file: Path, content: str) -> None:
    _write(file, content.encode(), lambda: b'content="' + MARK + b'"' in file.read_bytes())


def write_request(file: Path, request: Request) -> None:
    if file.suffix.lower() not in FILE_SUFFIXES:
        raise HurdleError(f"{file} would not be recognised as a study. End its name with .yml.")

    def is_a_study() -> bool:
        try:
            return bool(read_request(file))
        except HurdleError:
            return False

    _write(file, as_yaml(request, file).encode(), is_a_study)


def _write(file: Path, content: bytes, is_ours: Callable[[], bool]) -> None:
    draft = file.with_name(f".{file.name}.new")
    try:
        if file.exists() and file.stat().st_size and not is_ours():
            raise HurdleError(f"{file} is not from an earlier study, or has been changed since. Name another file.")
        file.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content)
            flush(draft)
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise HurdleError(
            f"Could not write {file}: {error.strerror or error}. Check its folder, and that no program has it open."
        ) from error
