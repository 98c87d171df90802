"""Settings for a process that does nothing but run models. They change no result."""

import atexit
import ctypes
import gc
import os
import platform

# From glibc's malloc.h.
M_TRIM_THRESHOLD, M_TOP_PAD, M_MMAP_THRESHOLD = -1, -2, -3
MEGABYTE = 2**20
ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


def tune_process() -> None:
    """Call it before NumPy and dbt are imported."""
    # DuckDB already calls the UDFs from every core, and idle BLAS threads spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # dbt makes millions of lasting objects, which the collector would otherwise search again and again.
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    _keep_freed_memory()


def _keep_freed_memory() -> None:
    """glibc hands each freed array back to the kernel, which must then clear new pages for the next one."""
    if platform.libc_ver()[0] == "glibc":
        mallopt = ctypes.CDLL(None).mallopt
        for option, megabytes in ((M_MMAP_THRESHOLD, 32), (M_TRIM_THRESHOLD, 128), (M_TOP_PAD, 16)):
            mallopt(option, megabytes * MEGABYTE)
