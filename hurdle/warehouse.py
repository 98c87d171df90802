"""Read the published file."""

import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import date
from pathlib import Path

import duckdb
from duckdb import DuckDBPyConnection

from hurdle.build.sql import identifier, literal
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse

# Raised only by a change that an older Hurdle would misread or spoil. A new table or column is not one.
FORMAT_VERSION = 1

RESERVED_NAMES = ("main", "memory", "meta", "system", "temp")
# DuckDB's words, since its exception classes do not tell these apart.
HELD_BY_THIS_PROCESS = "is already attached by"
DAMAGE = re.compile(r"not a valid DuckDB|corrupt|checksum|Could not read (enough|all) bytes|deserialize", re.IGNORECASE)


def published_path(path: Path | None = None) -> Path:
    """`path` is a published file or a warehouse folder. In a folder, real figures come before the demo."""
    if path is not None and path.is_file():
        return path
    warehouse = Warehouse.locate(path)
    for simulated in (False, True):
        if (file := warehouse.published(simulated=simulated)).is_file():
            return file
    raise HurdleError(
        f"Nothing is published in {warehouse.folder}. "
        "Run `hurdle build` first, or name another folder with --warehouse or HURDLE_WAREHOUSE."
    )


def open_published(path: Path | None = None) -> DuckDBPyConnection:
    """A read-only connection to the file that `published_path` finds."""
    file = published_path(path)
    try:
        with ExitStack() as on_failure:
            connection = on_failure.enter_context(_connect(file))
            if not published_tables(connection):
                raise HurdleError(f"{file} holds no Hurdle build. Run `hurdle build` first.")
            check_format(connection, file)
            on_failure.pop_all()
    except duckdb.Error as error:
        raise unreadable(file, error) from error
    return connection


def _connect(file: Path) -> DuckDBPyConnection:
    """Attached to a database of its own.

    `duckdb.connect(file)` shares one database with the process's other connections to the file: it refuses those
    with other settings, and sees the file as it was before a later build replaced it.
    """
    name = identifier("published" if file.stem.lower() in RESERVED_NAMES else file.stem)
    connection = duckdb.connect(config={"autoinstall_known_extensions": False, "temp_directory": f"{file}.tmp"})
    try:
        connection.execute(f"attach {literal(file.absolute())} as {name} (type duckdb, read_only)")
    except duckdb.Error as error:
        connection.close()
        if HELD_BY_THIS_PROCESS in str(error) and _is_held(file):
            return duckdb.connect(file)  # The caller has it open for writing, so joining is the only way in.
        raise
    return connection.execute(f"use {name}; detach memory")


def _is_held(file: Path) -> bool:
    """Whether this process has the file itself open, and not one that a build has since replaced."""
    import psutil

    # Windows gives no descriptors, and replaces no open file.
    held = psutil.Process().open_files()
    return os.name == "nt" or any(os.path.samestat(os.fstat(each.fd), file.stat()) for each in held)


def published_tables(connection: DuckDBPyConnection) -> dict[str, tuple[str, ...]]:
    """Hurdle's own tables, as against the user's, each with its key columns (none if it has no key)."""
    listed = (
        "from duckdb_tables() where (database_name, schema_name, table_name) = (current_database(), 'meta', 'tables')"
    )
    if not connection.execute(listed).fetchall():
        return {}
    rows = connection.execute("select table_name, key_columns from meta.tables order by table_name").fetchall()
    return {name: tuple(key.split(", ")) if key else () for name, key in rows}


def published_dates(connection: DuckDBPyConnection) -> list[date]:
    """Oldest first."""
    return [as_of for (as_of,) in connection.execute("select as_of from builds order by as_of").fetchall()]


def resolve_as_of(connection: DuckDBPyConnection, as_of: date | None = None) -> date:
    """The given date if it is published; with none given, the newest."""
    dates = published_dates(connection)
    if not dates:
        raise HurdleError("The warehouse holds no published date. Run `hurdle build` first.")
    if as_of is not None and as_of not in dates:
        raise HurdleError(
            f"Nothing is published for {as_of}. Choose one of {', '.join(map(str, dates))}, "
            f"or run `hurdle build --as-of {as_of}`."
        )
    return as_of or dates[-1]


def check_format(connection: DuckDBPyConnection, file: Path) -> None:
    [(version,)] = connection.execute("select coalesce(max(format_version), 0) from builds").fetchall()
    if version > FORMAT_VERSION:
        raise HurdleError(
            f"{file} has format version {version}, and this Hurdle knows versions up to {FORMAT_VERSION}. "
            "Upgrade Hurdle. The file was not changed."
        )


def is_in_use(error: duckdb.Error) -> bool:
    """DuckDB has no exception class for a file that another process holds. The wording differs on Windows."""
    return any(text in str(error) for text in ("Could not set lock", "already open in", "used by another process"))


def unreadable(file: Path, error: duckdb.Error) -> HurdleError:
    """Why `file` cannot be read. Advice to move it away is given only on evidence of damage."""
    said = str(error).splitlines()[0]
    if is_in_use(error):
        return HurdleError(
            f"Another program has {file} open for writing. Close it there, or connect that program read-only."
        )
    if HELD_BY_THIS_PROCESS in said or isinstance(error, duckdb.ConnectionException):
        return HurdleError(
            f"This program has {file} open for writing. Close that connection, or open it with read_only=True."
        )
    if "version number" in said or "newer version" in str(error):
        return HurdleError(f"{file} was saved by a newer DuckDB, and was not changed. Upgrade Hurdle.")
    if _is_damage(error):
        return damaged(file, error)
    return HurdleError(f"{file} could not be read, and was not changed.\nDuckDB said: {said}")


@contextmanager
def explained_damage(path: Path | None) -> Iterator[None]:
    """Around queries of `open_published(path)`: DuckDB finds a bad block only when a query reads it."""
    try:
        yield
    except duckdb.Error as error:
        if _is_damage(error):
            raise damaged(published_path(path), error) from error
        raise


def _is_damage(error: duckdb.Error) -> bool:
    without_paths = re.sub(r'".*"', "", str(error).splitlines()[0])
    return bool(DAMAGE.search(without_paths))


def damaged(file: Path, error: duckdb.Error) -> HurdleError:
    return HurdleError(
        f"{file} is damaged or is not a DuckDB file, and was not changed. Restore it from a backup, or move it "
        f"away and build its dates again.\nDuckDB said: {str(error).splitlines()[0]}"
    )
