"""Say how far a long read has come. A short one says nothing."""

import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

SECONDS_BETWEEN_LINES = 5.0

Item = TypeVar("Item")


class Progress:
    def __init__(self, say: Callable[[str], None] | None = None) -> None:
        self._say = say
        self._last_said = time.monotonic()

    def each(self, what: str, items: Sequence[Item]) -> Iterator[Item]:
        for done, item in enumerate(items):
            self.step(f"{what}: {done:,} of {len(items):,}")
            yield item

    def step(self, what: str) -> None:
        if self._say and time.monotonic() - self._last_said >= SECONDS_BETWEEN_LINES:
            self._say(f"  {what}")
            self._last_said = time.monotonic()
