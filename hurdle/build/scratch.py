"""The scratch database that dbt works in: its lock, its resources, and when it is thrown away."""

import os
import shutil
from collections.abc import Callable

import duckdb
import psutil
from filelock import BaseFileLock, FileLock, Timeout

from hurdle.build.integrity import read_every_value
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse

# With Python and the UDFs' batches on top, this keeps a world-sized build within 8 GB.
LARGEST_DEFAULT_MEMORY_BYTES = 5 * 10**9


def lock_warehouse(warehouse: Warehouse, say: Callable[[str], None]) -> BaseFileLock:
    """Wait for any other build. The operating system frees the lock however its holder ends."""
    if "?" in str(folder := warehouse.folder.resolve()).removeprefix("\\\\?"):  # Windows' prefix for a long path.
        raise HurdleError(
            f"DuckDB cannot write under {folder}, because the path has a question mark. "
            "Rename the folder, or name another with --warehouse or HURDLE_WAREHOUSE."
        )
    warehouse.folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(warehouse.lock, thread_local=False, is_singleton=True)
    try:
        lock.acquire(blocking=False)
    except Timeout:
        say(f"Another build is using {warehouse.folder}. Waiting for it to finish.")
        lock.acquire()
    return lock


def prepare_scratch(warehouse: Warehouse, *, keep: bool) -> None:
    """Start from an empty database, unless `keep` asks for the last build's models and they are intact."""
    if warehouse.scratch.exists() and not (keep and _is_intact(warehouse)):
        shutil.rmtree(warehouse.scratch)
    warehouse.scratch.mkdir(exist_ok=True)


def _is_intact(warehouse: Warehouse) -> bool:
    try:
        with duckdb.connect(warehouse.scratch_database, config={**duckdb_settings(warehouse)}) as connection:
            read_every_value(connection)
    except duckdb.Error:
        return False
    return True


def duckdb_settings(warehouse: Warehouse) -> dict[str, str]:
    return {
        "memory_limit": _memory_limit(),
        "temp_directory": str(warehouse.scratch / "spill"),
        "autoinstall_known_extensions": "false",
        "preserve_insertion_order": "false",
        # Otherwise an as-of join whose rows DuckDB underestimates becomes a nested loop.
        "asof_loop_join_threshold": "0",
        # The scratch database is thrown away after a crash, so it need not wait for the disk.
        "fsync_mode": "none",
        # A checkpoint holds up the next model, and the default makes one after most tables.
        "checkpoint_threshold": "1GB",
        # Most of its bulk is returns, which do not compress, and trying takes a tenth of a build.
        "force_compression": "uncompressed",
        **_threads(),
    }


def _memory_limit() -> str:
    limit = os.environ.get("HURDLE_MEMORY_LIMIT")
    if not limit:
        return f"{min(LARGEST_DEFAULT_MEMORY_BYTES, psutil.virtual_memory().total // 2)} bytes"
    try:
        duckdb.connect(config={"memory_limit": limit}).close()
    except duckdb.Error:
        raise HurdleError(f"HURDLE_MEMORY_LIMIT is {limit!r}. Give a size with its unit, such as 4GB.") from None
    return limit


def _threads() -> dict[str, str]:
    threads = os.environ.get("HURDLE_THREADS")
    if not threads:
        return {}
    if not threads.isdecimal() or int(threads) < 1:
        raise HurdleError(f"HURDLE_THREADS is {threads!r}. Give a whole number, 1 or more.")
    return {"threads": threads}
