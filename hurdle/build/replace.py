"""Change a DuckDB file whole or not at all: edit a checked copy, then rename it over the original."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from hurdle.build.integrity import read_every_value
from hurdle.build.sql import identifier, literal
from hurdle.errors import HurdleError
from hurdle.warehouse import is_in_use, unreadable

# The oldest DuckDB that can open the file. BI drivers bundle old ones.
STORAGE_VERSION = "v1.2.0"
# Rows only stream through, and the scratch database still holds its own share of memory.
MEMORY_LIMIT = "1GB"


@contextmanager
def replacing(file: Path) -> Iterator[DuckDBPyConnection]:
    """A connection to a copy of `file`, which takes its place if the block ends without an error."""
    file = file.resolve()
    # The copy keeps the file's name, which DuckDB uses as the name of the database.
    copy = file.with_name(f".{file.name}.new") / file.name
    shutil.rmtree(copy.parent, ignore_errors=True)
    copy.parent.mkdir()
    try:
        _settle_log(file, copy)
        before = _fingerprint(file)
        if file.exists():
            _copy_and_check(file, copy)
            _downgrade_storage(copy)
        with _connect(copy) as connection:
            yield connection
            connection.execute("checkpoint")
        _flush(copy)
        if _fingerprint(file) != before:
            raise HurdleError(f"Another program wrote to {file} while it was being published. Build again.")
        _rename(copy, file)
    finally:
        shutil.rmtree(copy.parent, ignore_errors=True)


def _connect(file: Path, *, read_only: bool = False) -> DuckDBPyConnection:
    config: dict[str, Any] = {
        "storage_compatibility_version": STORAGE_VERSION,
        "memory_limit": MEMORY_LIMIT,
        "threads": str(min(4, os.cpu_count() or 1)),  # Each thread buffers rows, so more would not fit the limit.
        "autoinstall_known_extensions": "false",
    }
    return duckdb.connect(file, read_only=read_only, config=config)


def _log(file: Path) -> Path:
    return file.with_name(file.name + ".wal")


def _has_log(file: Path) -> bool:
    return _log(file).exists() and _log(file).stat().st_size > 0


def _settle_log(file: Path, copy: Path) -> None:
    """A write-ahead log holds a user's changes, and would be replayed onto whichever file has its name."""
    if not _has_log(file):
        return
    if not file.exists():
        _log(file).replace(_log(file).with_suffix(".wal.orphaned"))
        return
    shutil.copyfile(_log(file), _log(copy))
    _copy_and_check(file, copy)  # First on a copy, so that a damaged file is never written to.
    _log(copy).unlink(missing_ok=True)
    try:
        with _connect(file) as connection:
            connection.execute("checkpoint")
    except duckdb.Error as error:
        if is_in_use(error):
            raise HurdleError(
                f"Another program has {file} open, with changes that publishing would lose. "
                "Close it there and build again."
            ) from error
        raise


def _fingerprint(file: Path) -> list[tuple[int, int]]:
    stats = [path.stat() for path in (file, _log(file)) if path.exists()]
    return [(stat.st_size, stat.st_mtime_ns) for stat in stats if stat.st_size]


def _copy_and_check(file: Path, copy: Path) -> None:
    try:
        shutil.copyfile(file, copy)
    except PermissionError as error:
        raise _held_open(file) from error
    try:
        with _connect(copy, read_only=True) as connection:
            read_every_value(connection)
    except duckdb.OutOfMemoryException:
        raise
    except duckdb.Error as error:
        raise unreadable(file, error) from error


def _downgrade_storage(copy: Path) -> None:
    """A client that opens the file before the first build creates it, in that client's own newest format."""
    with _connect(copy, read_only=True) as connection:
        [(tags,)] = connection.execute("select tags from duckdb_databases() where path is not null").fetchall()
    if tags["storage_version"] == f"{STORAGE_VERSION}+":
        return
    original = copy.replace(copy.with_name("original.db"))
    with _connect(copy) as connection:
        [(name,)] = connection.execute("select current_database()").fetchall()
        connection.execute(f"attach {literal(original)} as original (read_only)")
        connection.execute(f"copy from database original to {identifier(name)}")


def _rename(copy: Path, file: Path) -> None:
    if file.exists():
        shutil.copymode(file, copy)
    try:
        copy.replace(file)
    except PermissionError as error:
        raise _held_open(file) from error
    with suppress(OSError):  # Windows and some network drives cannot flush a folder.
        _flush(file.parent)


def _flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _held_open(file: Path) -> HurdleError:
    return HurdleError(
        f"{file} cannot be replaced, and is unchanged. Windows does not allow it while another program has the file "
        "open: close Power BI, Excel, DBeaver or whichever it is, and build again. Otherwise check its permissions."
    )
