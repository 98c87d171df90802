"""Getting files into an input folder, whole or not at all, and what became of each.

A file that the service lacks is listed, and so is a failed one that only estimates or credit spreads need. Any other
failure makes the command exit with status 1. A service that refuses us, or fails too often in a row, is asked no more.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import requests

from hurdle.fetch.checks import Check
from hurdle.fetch.client import REFUSALS, SEC_REFUSALS, Missing, Pace, Refused, Unavailable, download
from hurdle.fetch.services import Services

FAILURES_IN_A_ROW = 3  # after which a service is taken to be down

Progress = Callable[[str, bool], None]  # a message, and whether the next one may overwrite it


@dataclass
class Outcome:
    downloaded: int = 0
    kept: int = 0
    missing: list[str] = field(default_factory=list)  # the service has none
    failed: list[str] = field(default_factory=list)  # worth another run


class Downloads:
    def __init__(self, folder: Path, contact: str, services: Services, show: Progress) -> None:
        self.folder, self.services, self.show = folder, services, show
        # Hidden, so that a build never reads what is unfinished.
        self.work = folder / ".fetch"
        self.work.mkdir(parents=True, exist_ok=True)
        self.refresh_marker = self.work / "refreshing"
        self.session = requests.Session()
        self.outcome = Outcome()
        self._contact = contact
        self._paces: dict[str, Pace] = defaultdict(partial(Pace, services.other_interval, services.retry_waits))
        self._paces["sec"] = Pace(services.sec_interval, services.retry_waits)
        self._failures: Counter[str] = Counter()

    def get(self, service: str, url: str, check: Check, target: Path) -> bool:
        is_sec = service == "sec"
        # The contact is for the SEC alone. FRED is reported to leave agents that it does not know without an answer.
        agent = f"Hurdle {self._contact}" if is_sec else requests.utils.default_user_agent()
        self.session.headers["User-Agent"] = agent

        def show_bytes(held: int) -> None:
            if held > 10e6:
                self.show(f"{target.name}: {held / 1e6:,.0f} MB", True)

        def write(path: Path) -> None:
            download(self.session, url, path, self.services.timeout, show_bytes, SEC_REFUSALS if is_sec else REFUSALS)
            check(path)

        return self.save(service, target, write, "" if is_sec else f". To download it by hand, open {url}")

    def save(self, service: str, target: Path, write: Callable[[Path], None], remedy: str = "") -> bool:
        """False if the service says that it has no such file. `remedy` ends the account of a failure."""
        if self._is_current(target):
            self.outcome.kept += 1
            return True
        name = target.relative_to(self.folder).as_posix()
        if self._failures[service] >= FAILURES_IN_A_ROW:
            if remedy:
                self.outcome.failed.append(f"{name}: it was not asked for{remedy}")
            return True
        unfinished = self.work / f"{name.replace('/', '_')}.part"
        if target.suffix == ".zip":
            self.show(f"Downloading {target.name}", False)
        try:
            self._paces[service].attempt(partial(write, unfinished))
        except Missing as reason:
            self._failures[service] = 0
            self.outcome.missing.append(f"{name}: {reason}{remedy}")
            return False
        except Refused as reason:
            self._failures[service] = FAILURES_IN_A_ROW
            advice = "Check --contact, and wait ten minutes" if service == "sec" else "Try later"
            self.outcome.failed.append(f"{name}: {reason}, so nothing more was asked of this service. {advice}{remedy}")
        except Unavailable as reason:
            self._failures[service] += 1
            gave_up = "; nothing more was asked of this service" * (self._failures[service] >= FAILURES_IN_A_ROW)
            self.outcome.failed.append(f"{name}: {reason}{gave_up}{remedy}")
        else:
            self._failures[service] = 0
            target.parent.mkdir(parents=True, exist_ok=True)
            unfinished.replace(target)
            self.outcome.downloaded += 1
        return True

    def _is_current(self, target: Path) -> bool:
        marker = self.refresh_marker
        return target.exists() and (not marker.exists() or target.stat().st_mtime_ns > marker.stat().st_mtime_ns)
