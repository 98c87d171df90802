"""The SEC's JSON files, alone or in its bulk archives, boiled down to what is used."""

import json
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from hurdle.errors import HurdleError
from hurdle.inputs import codes, progress
from hurdle.inputs.cache import Facts
from hurdle.inputs.vendors import sec_shares
from hurdle.inputs.vendors.recognise import HEAD_BYTES, Download, sec_kind
from hurdle.inputs.vendors.sec_statements import statements
from hurdle.inputs.vendors.symbols import is_common_stock, standard_ticker

MAX_JSON_BYTES = 500 * 10**6
_MEMBER = re.compile(r"(?:.*/)?CIK(\d{10})\.json")
_TERRITORIES = ("PR", "GU", "VI")

# Given a name and a version of the content: what was made from it before, or else what the function makes now.
Remember = Callable[[str, object, Callable[[], Facts]], Facts]


@contextmanager
def explaining_damage(label: str) -> Iterator[None]:
    try:
        yield
    except (
        *(ValueError, KeyError, TypeError, AttributeError, IndexError, ArithmeticError, RuntimeError),
        *(zipfile.BadZipFile, zlib.error, EOFError),
    ) as error:
        raise HurdleError(
            f"{label} is cut short, or is not as the SEC publishes it ({type(error).__name__}: {str(error)[:80]}). "
            "Download it again."
        ) from error


def listed_tickers(content: bytes) -> list[dict[str, Any]]:
    listing = json.loads(content)
    if "fields" in listing:
        rows = [dict(zip(listing["fields"], row, strict=True)) for row in listing["data"]]
    else:
        rows = [{"cik": row["cik_str"], "name": row["title"], "ticker": row["ticker"]} for row in listing.values()]
    return [
        _listing(row["ticker"], row["cik"], row["name"], row.get("exchange"), position) | {"preference": 2}
        for position, row in enumerate(rows)
        if row["ticker"]
    ]


def submitted_profiles(content: bytes) -> list[dict[str, Any]]:
    filer = json.loads(content)
    exchanges = dict(enumerate(filer.get("exchanges") or []))
    sic = str(filer.get("sic") or "").zfill(4)
    about = {"sic": sic if re.fullmatch(r"(?!00)[0-9]{4}", sic) else None, "country": _country(filer), "preference": 1}
    return [
        _listing(ticker, filer["cik"], filer["name"], exchanges.get(position), position) | about
        for position, ticker in enumerate(filer.get("tickers") or [])
        if ticker
    ]


def reported_facts(content: bytes) -> Facts:
    filer = json.loads(content)
    facts = filer.get("facts", {})
    counts = sec_shares.share_counts(facts)
    return {
        "statements": statements(facts),
        "counts": counts,
        "splits": sec_shares.revealed_splits(facts, counts),
        "floats": sec_shares.public_floats(facts),
        "is_foreign": sec_shares.files_as_foreign_issuer(facts),
    }


def filer_of(content: bytes) -> Facts:
    """The SEC puts the number and the name first, which saves reading the facts twice."""
    head = re.match(rb'(.{0,500}?),\s*"facts"\s*:', content, re.DOTALL)
    is_whole = content[-20:].rstrip().endswith(b"}}}")
    filer = json.loads(head[1] + b"}") if head and b'"cik"' in head[1] and is_whole else json.loads(content)
    return {"cik": _cik(filer["cik"]), "name": str(filer.get("entityName") or "")}


class Archive:
    """companyfacts.zip or submissions.zip. Members are read one at a time, and never written to disk."""

    def __init__(self, download: Download, archive: zipfile.ZipFile) -> None:
        self._label, self._archive = download.source.label, archive
        self._members = {
            int(match[1]): each for each in archive.infolist() if (match := _MEMBER.fullmatch(each.filename))
        }
        kinds = (sec_kind(self._head(member)) for member in self._members.values())
        self._kind = next(filter(None, kinds), None)

    def profiles(self) -> list[dict[str, Any]]:
        """Most filers are people and funds, and a member's first lines show that it has no ticker."""
        profiles = []
        members = list(self._members.values()) if self._kind == "sec_submissions" else []
        for member in progress.each(f"Reading {self._label}", members):
            with explaining_damage(f"{self._label}/{member.filename}"):
                if not re.search(rb'"tickers"\s*:\s*\[\s*\]', self._head(member)):
                    profiles += submitted_profiles(self._read(member))
        return profiles

    def facts(self, ciks: set[int], remember: Remember) -> Iterator[tuple[int, Facts]]:
        wanted = sorted(ciks & self._members.keys()) if self._kind == "sec_facts" else []
        for cik in progress.each(f"Reading {self._label}", wanted):
            member = self._members[cik]
            with explaining_damage(f"{self._label}/{member.filename}"):
                yield (
                    cik,
                    remember(f"{self._label}/{cik}", (member.CRC, member.file_size), partial(self._facts, member)),
                )

    def _facts(self, member: zipfile.ZipInfo) -> Facts:
        return reported_facts(self._read(member))

    def _head(self, member: zipfile.ZipInfo) -> bytes:
        with self._archive.open(member) as file:
            return file.read(HEAD_BYTES)

    def _read(self, member: zipfile.ZipInfo) -> bytes:
        check_size(member.file_size, f"{self._label}/{member.filename}")
        return self._archive.read(member)


def check_size(size: int, label: str) -> None:
    if size > MAX_JSON_BYTES:
        raise HurdleError(
            f"{label} is larger than the limit of {MAX_JSON_BYTES // 10**6} MB for one SEC file. Remove it."
        )


def _cik(written: Any) -> int:
    if not re.fullmatch("[0-9]{1,10}", str(written)):
        raise ValueError(f"{written!r} is not a CIK")
    return int(written)


def _listing(ticker: str, cik: Any, name: Any, exchange: Any, position: int) -> dict[str, Any]:
    ticker = standard_ticker(ticker)
    return {
        "ticker": ticker,
        "cik": _cik(cik),
        "name": name and name.strip(),
        "exchange": exchange and exchange.strip(),
        "position": position,
        "is_common": is_common_stock(ticker),
    }


def _country(filer: dict[str, Any]) -> str | None:
    """Of the business address. EDGAR's codes for US states are two letters, and those of other places have a digit."""
    address = (filer.get("addresses") or {}).get("business") or {}
    code = address.get("stateOrCountry") or ""
    if re.fullmatch("[A-Z]{2}", code):
        return code if code in _TERRITORIES else "US"
    place = address.get("country") or address.get("stateOrCountryDescription") or ""
    for name in (place, place.rpartition(",")[2].strip(), place.partition(",")[0]):
        with suppress(ValueError):
            return codes.country(name)
    return None
