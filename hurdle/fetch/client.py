"""Paced, retried requests to one service."""

import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import requests

Result = TypeVar("Result")

LONGEST_WAIT = 600  # seconds; the SEC's block for too many requests lasts this long
CHUNK_BYTES = 1 << 16
REFUSALS = (401, 403)
SEC_REFUSALS = (*REFUSALS, 429)  # Each further request prolongs its block.


class Missing(Exception):
    """The service has no such file."""


class Unavailable(Exception):
    """A fault that may pass."""

    def __init__(self, reason: str, wait: float = 0) -> None:
        super().__init__(reason)
        self.wait = wait


class Refused(Exception):
    """The service does not want our requests, and more of them would prolong a block."""


class Pace:
    def __init__(self, interval: float, retry_waits: tuple[float, ...]) -> None:
        self._interval, self._retry_waits = interval, retry_waits
        self._next_turn = 0.0

    def attempt(self, request: Callable[[], Result]) -> Result:
        for wait in self._retry_waits:
            try:
                return self._in_turn(request)
            except Unavailable as fault:
                if fault.wait > LONGEST_WAIT:
                    raise Refused(f"{fault}, and it asks for a pause of {fault.wait:.0f} seconds") from fault
                time.sleep(max(wait, fault.wait))
        return self._in_turn(request)

    def _in_turn(self, request: Callable[[], Result]) -> Result:
        time.sleep(max(0, self._next_turn - time.monotonic()))
        self._next_turn = time.monotonic() + self._interval
        return request()


def download(
    session: requests.Session,
    url: str,
    partial: Path,
    timeout: float,
    show_bytes: Callable[[int], None],
    refusals: tuple[int, ...] = REFUSALS,
) -> None:
    """One try. What arrives stays in `partial`, and the next try asks for the rest if the file is unchanged."""
    version = partial.with_name(partial.name + ".version")
    held = partial.stat().st_size if partial.exists() and version.exists() else 0
    rest = {"Range": f"bytes={held}-", "If-Range": version.read_text(), "Accept-Encoding": "identity"} if held else {}
    try:
        with session.get(url, headers=rest, stream=True, timeout=timeout) as reply:
            continues = reply.status_code == 206 and reply.headers.get("Content-Range", "").startswith(f"bytes {held}-")
            if reply.status_code in (200, 206, 416) and not continues:
                version.unlink(missing_ok=True)
            if not continues:
                _check_status(reply, refusals)
                held = 0
            with partial.open("ab" if continues else "wb") as file:
                tag = reply.headers.get("ETag") or reply.headers.get("Last-Modified")
                # Ranges count compressed bytes, which are not the ones saved.
                if tag and "Content-Encoding" not in reply.headers:
                    version.write_text(tag)
                for chunk in reply.iter_content(CHUNK_BYTES):
                    held += file.write(chunk)
                    show_bytes(held)
    except requests.RequestException as error:
        raise Unavailable(f"the connection failed ({type(error).__name__})") from error
    version.unlink(missing_ok=True)


def _check_status(reply: requests.Response, refusals: tuple[int, ...]) -> None:
    answer = f"it answered {reply.status_code} {reply.reason}"
    if reply.status_code in (404, 410):
        raise Missing(answer)
    if reply.status_code in refusals:
        raise Refused(answer)
    if reply.status_code != 200:
        wait = reply.headers.get("Retry-After", "")
        raise Unavailable(answer, int(wait) if wait.isdecimal() else 0)
