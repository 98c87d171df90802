"""What the SEC's files say of its filers: their tickers, their SIC codes, and whether their common stock trades."""

import json
import re
import zipfile
from collections import defaultdict
from pathlib import Path
from typing import Any

from hurdle.errors import HurdleError
from hurdle.inputs.vendors.symbols import common_ticker, standard_ticker

# Proxy statements, insiders' trades and stakes of over 5%: filings that only publicly held equity gives rise to.
_PROXY_FORMS = re.compile(r"DEF 14A")
_HOLDERS_FORMS = re.compile(r"4|144|SC(HEDULE)? 13[DG](/A)?")
_YEARS_OF_EVIDENCE = 3


def listed_filers(path: Path) -> dict[str, int]:
    try:
        rows = json.loads(path.read_bytes()).values()
        return {standard_ticker(row["ticker"]): int(row["cik_str"]) for row in rows}
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise HurdleError(f"{path} is not the SEC's list of tickers. Delete it and fetch again.") from error


def common_stocks(path: Path, listed: dict[str, int], sic_codes: tuple[str, ...]) -> tuple[dict[str, int], list[str]]:
    """Of the filers under these codes: each one's common stock, and a ticker of each that seems to list none."""
    tickers = defaultdict(list)
    for ticker, cik in listed.items():
        tickers[cik].append(ticker)
    found, passed_over = {}, []
    try:
        with zipfile.ZipFile(path) as archive:
            held = set(archive.namelist())
            for cik in tickers:
                name = f"CIK{cik:010}.json"
                filer = json.loads(archive.read(name)) if name in held else {}
                # Funds have no code.
                if filer.get("sic") and str(filer["sic"]).zfill(4).startswith(sic_codes or ""):
                    if (common := common_ticker(tickers[cik])) and has_public_equity(filer):
                        found[common] = cik
                    else:
                        passed_over.append(tickers[cik][0])
    except (zipfile.BadZipFile, ValueError, TypeError, AttributeError) as error:
        raise HurdleError(f"{path} is not the SEC's archive of submissions. Delete it and fetch again.") from error
    return dict(sorted(found.items())), sorted(passed_over)


def has_public_equity(filer: dict[str, Any]) -> bool:
    """False for a subsidiary or an agency that lists only its bonds, whose tickers look like any other."""
    recent = (filer.get("filings") or {}).get("recent") or {}
    forms, years = recent.get("form") or [], [int(day[:4]) for day in recent.get("filingDate") or []]
    since = max(years, default=0) - _YEARS_OF_EVIDENCE
    forms = [form for form, year in zip(forms, years, strict=False) if year > since]
    # Foreign issuers need none of these forms, and a newcomer may not have come to them yet.
    if forms.count("10-K") < 2 or any(map(_PROXY_FORMS.fullmatch, forms)):
        return True
    # Partnerships and trusts hold no meetings. A public float makes a filer accelerated, or else a smaller company.
    category = (filer.get("category") or "").replace("<br>", "").strip().lower()
    return category != "non-accelerated filer" and ("smaller" in category or any(map(_HOLDERS_FORMS.fullmatch, forms)))


def statement_currencies(path: Path) -> set[str]:
    """Those in which a file of company facts gives total assets."""
    taxonomies = json.loads(path.read_bytes())["facts"].values()
    return {unit for tags in taxonomies for unit in tags.get("Assets", {}).get("units", {})}
