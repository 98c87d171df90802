"""Sort an input folder into vendors' downloads and the user's own tables, and read the downloads."""

import hashlib
import shutil
import tempfile
import weakref
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path

import duckdb

from hurdle.errors import HurdleError
from hurdle.inputs import progress
from hurdle.inputs.cache import Cache, Facts
from hurdle.inputs.declaration import Table, input_tables
from hurdle.inputs.reading import Reader
from hurdle.inputs.results import VendorResult, VendorTable
from hurdle.inputs.settings import Settings, read_settings
from hurdle.inputs.sources import Finder, Source, Unpacker, list_files
from hurdle.inputs.vendors.assemble import assemble
from hurdle.inputs.vendors.recognise import Download, recognise
from hurdle.inputs.vendors.sec_files import Remember
from hurdle.inputs.vendors.workspace import Workspace

# The user's tables that a download must fit in with. Prices are large, and are read only if they matter.
_MARKET_TABLES = (
    *("factors", "assumptions", "bond_yields", "fx_rates", "yield_curves", "indices", "companies"),
    "estimates",
)
_COMPANY_TABLES = ("prices", "fundamentals", "shares", "splits", "segments", "classifications")
_MARKET_KINDS = (
    *("french", "french_sizes", "french_breakpoints", "fred", "ecb", "bundesbank"),
    *("implied_premia", "country_premia", "tax_foundation", "finviz"),
)


def read_folder(paths: list[Path], folder: Path, cache: Path | None) -> VendorResult:
    result, tables = VendorResult(), input_tables()
    settings = read_settings(folder, tables)
    scratch = Path(tempfile.mkdtemp(prefix="hurdle-"))
    weakref.finalize(result, shutil.rmtree, scratch, ignore_errors=True)  # The result's rows are files in it.
    with ExitStack() as stack:
        unpacker = Unpacker(scratch, stack)
        downloads = [
            found
            for path in progress.each("Recognising files", paths)
            for found in _downloads_in(path, folder, tables, settings, unpacker)
        ]
        if not downloads:
            return result
        result.claimed = {download.source.path for download in downloads}
        reader = Reader(unpacker)
        stack.callback(reader.connection.close)

        finder = Finder(tables, settings, unpacker)
        for path in list_files(folder, scratch):
            if path not in result.claimed:
                finder.add(path, path.relative_to(folder).as_posix())
        own, is_about_companies = {}, any(download.kind not in _MARKET_KINDS for download in downloads)
        for name in _MARKET_TABLES + _COMPANY_TABLES * is_about_companies:
            if sources := [source for source in finder.sources if source.table == name]:
                own[name] = scratch / f"own_{name}.parquet"
                reader.read_table(replace(tables[name], required=False), sources, None, own[name])

        space = Workspace(downloads, own, unpacker, reader)
        try:
            assemble(space, _remembering(cache))
            result.tables = [VendorTable(name, folder / file, rows) for name, file, rows in space.write(scratch)]
        except (duckdb.OutOfMemoryException, duckdb.IOException) as error:
            raise HurdleError(
                f"Reading the vendors' files ran out of memory or of space in {scratch.parent}. "
                "Raise HURDLE_MEMORY_LIMIT, or free some space."
            ) from error
        result.notes = space.finished_notes()
    return result


def _downloads_in(
    path: Path, folder: Path, tables: dict[str, Table], settings: Settings, unpacker: Unpacker
) -> list[Download]:
    file = path.relative_to(folder).as_posix()
    finder = Finder(tables, settings, unpacker)
    downloads = list(recognise(Source(finder.table_named(file.split("/")[0]), path, file, settings.of(file)), unpacker))
    if downloads and (downloads[0].source.member or downloads[0].source.sheet):
        finder.add(path, file)
        recognised = {download.source.label for download in downloads}
        if others := [source.label for source in finder.sources if source.label not in recognised]:
            raise HurdleError(
                f"{file} holds both a vendor's download ({downloads[0].source.label}) and an input table "
                f"({others[0]}). Put them in the input folder as separate files."
            )
    return downloads


def _remembering(cache: Path | None) -> Remember:
    if cache is None:
        return lambda _name, _version, make: make()
    cache.mkdir(parents=True, exist_ok=True)
    return partial(_remember, cache)


def _remember(cache: Path, name: str, version: object, make: Callable[[], Facts]) -> Facts:
    with tempfile.TemporaryDirectory(dir=cache) as staging:
        entry = hashlib.sha256(ascii(name).encode()).hexdigest()[:32]
        return Cache(cache, Path(staging)).entry(entry, version, lambda _: make())
