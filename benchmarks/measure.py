"""Timing a process or a function."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import median

PROJECT = Path(__file__).resolve().parents[1]
AS_OF = "2023-12-31"


@dataclass(frozen=True)
class Usage:
    seconds: float
    gigabytes: float
    seconds_to_first_output: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.gigabytes:.1f} GB"


def run_python(*arguments: object, **environment: str) -> Usage:
    """Wall time and peak resident memory of a new Python process."""
    started = time.perf_counter()
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, cwd=PROJECT, env=os.environ | environment, stdout=subprocess.PIPE) as process:
        assert process.stdout
        process.stdout.readline()
        first_output = time.perf_counter() - started
        process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"The benchmark stopped: {command!r} failed.")
    gigabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    return Usage(time.perf_counter() - started, gigabytes, first_output)


def median_seconds(function: Callable[[], object], repeats: int = 3) -> float:
    def once() -> float:
        started = time.perf_counter()
        function()
        return time.perf_counter() - started

    return median(once() for _ in range(repeats))
