"""Tell from a file's content whether it is a vendor's download, and of which kind."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from hurdle.errors import HurdleError, UnreadableFileError
from hurdle.inputs import workbooks
from hurdle.inputs.cells import as_text
from hurdle.inputs.grids import Grid, possible_grids
from hurdle.inputs.sources import Source, Unpacker, plain_name, stem
from hurdle.inputs.vendors import yahoo_files
from hurdle.inputs.vendors.fred_series import SERIES
from hurdle.inputs.vendors.symbols import STOOQ_FILE

TITLE_ROWS = 20
HEAD_BYTES = 4096

_BAR = {"date", "open", "high", "low", "close"}
_YAHOO = _BAR | {"volume", "adjclose", "dividends", "stocksplits", "capitalgains", "repaired"}
# Listed Federal securities. Another issuer's code, such as S122, is a curve of covered bonds.
BUNDESBANK_SERIES = re.compile(r"BBSIS\.D\.I\.ZST\.(B[0-3]|T[12])\.EUR\.S1311\.B\.A604\._Z\.R\.A\.A\._Z\._Z\.A")
FINVIZ_GROWTH = ("epsnext5y", "epsgrowthnext5years")  # on a quote's page, and in the screener's export
_WANTED_SHEET = re.compile("income|financials|balance|cash|^historical impl|^erps by country$", re.IGNORECASE)
_SEC_MEMBER = re.compile(rb"PK\x03\x04.{26}(?:[\w-]+/)?CIK\d{10}", re.DOTALL)


@dataclass(frozen=True)
class Download:
    """A recognised file, archive member or sheet. A table comes with its grid and the rows from its header on."""

    kind: str
    source: Source
    grid: Grid | None = None
    rows: tuple[tuple[int, list[str]], ...] = ()
    title: str = ""

    @property
    def header(self) -> list[str]:
        return self.rows[0][1]


def recognise(source: Source, unpacker: Unpacker) -> Iterator[Download]:
    with _passing_over_other_formats():
        if not source.file.lower().endswith(".zip"):
            yield from _recognise_file(source, unpacker)
        elif _SEC_MEMBER.search(_head(source.path, 1 << 16)):
            yield Download("sec_archive", source)
        else:
            for name in sorted(set(unpacker.archive(source).namelist())):
                if not name.endswith("/") and not re.search(r"(^|/)(\.|__MACOSX)", name):
                    with _passing_over_other_formats():
                        yield from _recognise_file(replace(source, member=name), unpacker)


@contextmanager
def _passing_over_other_formats() -> Iterator[None]:
    """They are left to the reader of plain tables, which refuses them or notes that they were not read."""
    try:
        yield
    except UnreadableFileError:
        raise
    except HurdleError:
        pass


def _text_of(head: bytes) -> bytes:
    return head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")


def sec_kind(head: bytes) -> str | None:
    text = _text_of(head)
    if not text.startswith(b"{"):
        return None
    if b'"cik_str"' in text or re.match(rb'\{\s*"fields"\s*:\s*\[\s*"cik"[^]]*"ticker"', text):
        return "sec_tickers"
    if b'"entityType"' in text or b'"tickers"' in text:
        return "sec_submissions"
    return "sec_facts" if b'"entityName"' in text or (b'"facts"' in text and b'"cik"' in text) else None


def _head(path: Path, size: int = HEAD_BYTES) -> bytes:
    with path.open("rb") as file:
        return file.read(size)


def _recognise_file(source: Source, unpacker: Unpacker) -> Iterator[Download]:
    path = unpacker.plain_file(source)
    head = _head(path)
    if kind := sec_kind(head):
        yield Download(kind, source)
    elif _text_of(head).startswith(b"{"):
        if yahoo_files.info_in(path, source):
            yield Download("yahoo_info", source)
    elif not workbooks.is_workbook(path):
        yield from _recognise_text_or_parquet(source, unpacker)
    else:
        sheets = workbooks.sheet_names(path, source.inner_path)
        # FRED adds a sheet of notes.
        for sheet in sheets if len(sheets) <= 2 else filter(_WANTED_SHEET.search, sheets):
            yield from _recognise_table(replace(source, sheet=sheet), unpacker)


def _recognise_text_or_parquet(source: Source, unpacker: Unpacker) -> Iterator[Download]:
    try:
        yield from _recognise_table(source, unpacker)
    except UnreadableFileError:
        raise
    except HurdleError as error:
        # Vendors' headers are ASCII, so they show in any code page.
        if any(_recognise_table(replace(source, settings=replace(source.settings, encoding="latin-1")), unpacker)):
            raise UnreadableFileError(str(error)) from error


def _recognise_table(source: Source, unpacker: Unpacker) -> Iterator[Download]:
    for grid in possible_grids(source, unpacker, []):
        rows = []
        with suppress(HurdleError):  # Unclosed quotes show only that this is not the delimiter.
            for number, cells in islice(grid.rows(), TITLE_ROWS + 3 if grid.schema is None else 1):
                if any(texts := [as_text(cell) for cell in cells]):
                    rows.append((number, texts))
        # A statement under a title is not as yfinance gave it, and may be in thousands.
        untitled = [row for row in rows if not row[1][0].startswith("sep=")]
        if untitled and yahoo_files.is_statement([cells for _, cells in untitled], source):
            yield Download("yahoo_statement", source, grid, tuple(untitled[:1]))
            return
        for first in range(len(rows)):
            title = " ".join(cell for _, cells in rows[:first] for cell in cells)
            top = [cells for _, cells in rows[first : first + 3]]
            if kind := _kind(top, source) or _public_kind(top, title, source):
                yield Download(kind, source, grid, tuple(rows[first : first + 3]), title)
                return


def _kind(rows: list[list[str]], source: Source) -> str | None:
    header = rows[0]
    names = {plain_name(cell) for cell in header} - {"", "unnamed0"}
    if any(map(BUNDESBANK_SERIES.fullmatch, header[1:])) and plain_name(header[0]) in ("", "unnamed0"):
        return "bundesbank"
    if len(names) < 2 or "companyid" in names:
        return None
    if {"mktrf", "rf"} <= names and len(rows) > 1 and re.fullmatch(r"\d{6}|\d{8}", rows[1][0]) and not header[0]:
        return "french"
    if "simfinid" in names:
        kinds = {"reportdate": "simfin_statements", "companyname": "simfin_companies", "adjclose": "simfin_prices"}
        return next((kind for name, kind in kinds.items() if name in names), None)
    if names == {"industryid", "industry", "sector"}:
        return "simfin_industries"
    if names & {"permno", "vwretd"} and names & {"date", "dlycaldt", "mthcaldt", "caldt"} and "gvkey" not in names:
        return "crsp" if names & {"prc", "dlyprc", "mthprc", "vwretd"} else None
    if {"gvkey", "datadate"} <= names:
        if {"stype", "sales"} <= names:
            return "compustat_segments"
        return "compustat_annual" if names & {"sale", "revt", "at", "ni", "csho"} else None
    if _is_ecb(header, source):
        return "ecb"
    is_wide_table = source.table in ("prices", "indices")
    if "observationdate" in names or ("date" in names and names & {*map(str.lower, SERIES)} and not is_wide_table):
        return "fred"
    return _quotes_kind(rows, names, source)


def _public_kind(rows: list[list[str]], title: str, source: Source) -> str | None:
    """The tables behind Hurdle's own estimates."""
    names = {plain_name(cell) for cell in rows[0]}
    if "ticker" in names and names & {*FINVIZ_GROWTH} and "date" not in names and source.table in ("", "estimates"):
        return "finviz"
    if source.table:
        return None
    # French's sorts on other measures have the same columns, so only the title tells them apart.
    if {"lo10", "hi10"} <= names and "returns for size portfolios" in title:
        is_monthly = len(rows) > 1 and re.fullmatch(r"\d{6}", rows[1][0])
        lacks_dividends = re.search("w(ith)?outdiv|ex(cluding)?div", plain_name(title + source.inner_path))
        return "french_sizes" if is_monthly and not lacks_dividends else None
    if re.fullmatch(r"\d{6}", rows[0][0]) and "NYSE ME percentile" in title:
        return "french_breakpoints"
    if {"year", "impliederpfcfe"} <= names or {"year", "impliedpremiumfcfe"} <= names:
        return "implied_premia"
    if {"country", "ratingbaseddefaultspread", "countryriskpremium"} <= names:
        return "country_premia"
    return "tax_foundation" if {"iso2", "iso3", "continent", "country", "1980"} <= names else None


def _is_ecb(header: list[str], source: Source) -> bool:
    """Any table of currencies might be against any base, so the ECB's must have its name or its order of columns."""
    first, *codes = [name.upper() for name in header if name]
    if first != "DATE" or "USD" not in codes or "EUR" in codes or any(len(code) != 3 for code in codes):
        return False
    return "eurofxref" in source.inner_path.lower() or (
        codes[:2] == ["USD", "JPY"] and {"CZK", "DKK", "HUF"} <= {*codes}
    )


def _quotes_kind(rows: list[list[str]], names: set[str], source: Source) -> str | None:
    if len(rows) > 1 and {plain_name(row[0]) for row in rows[:2]} == {"price", "ticker"}:
        return "yahoo_download"
    if {"ticker", "per", "date", "close"} <= names:
        return "stooq"
    if {"date", "closelast"} <= names:
        return "nasdaq"
    if {"date", "price", "change%"} <= names and (names <= _BAR | {"price", "vol", "change%"} or not source.table):
        return "investing"
    if not names >= _BAR:
        return None
    # With a further column, a file that is named after a table is that table.
    if names & {"adjclose", "dividends"} and (names <= _YAHOO or not source.table):
        return "yahoo"
    if names <= _BAR | {"volume", "openint"}:
        if STOOQ_FILE.fullmatch(stem(source.inner_path)):
            return "stooq"
        # In prices/ or indices/ the user has said what the close is.
        return None if source.table else "bars"
    return None
