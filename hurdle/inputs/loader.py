"""Turn the input folder, or the folders of seeds, into one checked Parquet file a table."""

import difflib
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import astuple, fields
from functools import cache as memoize
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from hurdle.errors import HurdleError
from hurdle.inputs import progress, vendors
from hurdle.inputs.cache import Cache, Facts, sha256
from hurdle.inputs.declaration import Table, input_tables, read_declaration
from hurdle.inputs.results import Loaded, Note
from hurdle.inputs.settings import Settings, read_settings
from hurdle.inputs.sources import Finder, Source, Unpacker, list_files, plain_name, stem

if TYPE_CHECKING:
    from hurdle.inputs.reading import Reader

FILE_COLUMNS = {"table_name": "string", "file": "string", "sha256": "string", "row_count": "int64"}
NOTE_COLUMNS = {field.name: "string" for field in fields(Note)}


def load_inputs(folder: Path, cache: Path) -> Loaded:
    """Every input table, with `input_files` and `input_notes`. Tables that have not changed are not read again."""
    if not folder.is_dir():
        raise HurdleError(f"The input folder {folder} does not exist or is not a folder.")
    folder, tables = folder.absolute(), input_tables()
    settings = read_settings(folder, tables)
    with _loading(cache) as load:
        files = {path: path.relative_to(folder).as_posix() for path in list_files(folder, cache)}
        vendor = load.vendor_files(files, settings, folder, tables)
        claimed = set(vendor["claimed"])
        finder = Finder(tables, settings, load.unpacker)
        for path, file in files.items():
            if file not in claimed:
                finder.add(path, file)
        finder.check_every_entry_is_used(list(files.values()))
        sources = {name: [source for source in finder.sources if source.table == name] for name in tables}
        if missing := [n for n, table in tables.items() if table.required and not (sources[n] or n in vendor["files"])]:
            raise _missing_tables(folder, missing, finder.ignored)

        load.notes += vendor["notes"] + [astuple(_ignored(source, tables)) for source in finder.ignored]
        paths = {
            name: load.table(name, table, sources[name], vendor["files"].get(name)) for name, table in tables.items()
        }
        paths["input_files"] = load.listing("input_files", FILE_COLUMNS, load.files)
        paths["input_notes"] = load.listing("input_notes", NOTE_COLUMNS, load.notes)
    return Loaded(paths)


def load_seeds(folders: list[Path], cache: Path) -> Loaded:
    """Every seed, with `seed_files`. The first folder is built in; later ones add rows and replace them by key."""
    tables = read_declaration(folders[0] / "columns.yml")
    names = {plain_name(name): name for name in tables}
    sources: dict[str, list[Source]] = defaultdict(list)
    with _loading(cache) as load:
        for number, folder in enumerate(folders):
            for path in list_files(folder, cache) if folder.is_dir() else []:
                # The user's files are named with their folder, to tell them from the built-in ones.
                file = path.relative_to(folder.parent if number else folder).as_posix()
                name = names.get(plain_name(path.stem))
                if name and any(source.file == file for source in sources.get(name, ())):
                    file = f"{folder.parent.name}/{file}"  # Each file needs its own row and hash in build_inputs.
                if name and path.suffix.lower() == ".csv" and path.parent == folder:
                    sources[name].append(Source(name, path, file, rank=-number, is_seed=True))
                elif number and path.suffix != ".yml":
                    raise HurdleError(f"{path} is not a seed. The seeds are {', '.join(f'{n}.csv' for n in tables)}.")
        if missing := [name for name, table in tables.items() if table.required and name not in sources]:
            raise HurdleError(f"{folders[0]} lacks {', '.join(f'{name}.csv' for name in missing)}. Restore it.")
        paths = {name: load.table(f"seed_{name}", table, sources[name]) for name, table in tables.items()}
        paths["seed_files"] = load.listing("seed_files", FILE_COLUMNS, load.files)
    return Loaded(paths)


class _Load:
    """One run of the loader. DuckDB and Arrow are imported only if the cache lacks something."""

    def __init__(self, cache: Path, scratch: Path, stack: ExitStack) -> None:
        self.cache = Cache(cache, scratch)
        self.unpacker = Unpacker(scratch, stack)
        self.files: list = []
        self.notes: list = []
        self._stack = stack
        self._sha256 = memoize(sha256)

    @cached_property
    def reader(self) -> "Reader":
        from hurdle.inputs.reading import Reader

        reader = Reader(self.unpacker)
        self._stack.callback(reader.connection.close)
        return reader

    def vendor_files(self, names: dict[Path, str], settings: Settings, folder: Path, tables: dict[str, Table]) -> Facts:
        paths = [path for path, file in names.items() if not settings.mappings(file)]

        def read(staging: Path) -> Facts:
            result = vendors.read_vendor_files(paths, folder, self.cache.folder / "sec")
            files = {}
            for name, table in tables.items():
                if found := [rows for rows in result.tables if rows.table_name == name]:
                    target = staging / f"vendor_{name}.parquet"
                    counts, notes = self.reader.read_vendor_tables(table, found, folder, target)
                    result.notes += notes
                    digests = {file: self._sha256(folder / file) for file in counts}
                    rows = [(name, file, digests[file], count) for file, count in counts.items()]
                    files[name] = {"listing": rows, "sha256": sha256(target)}
            claimed = sorted(path.relative_to(folder).as_posix() for path in result.claimed)
            return {"claimed": claimed, "files": files, "notes": [astuple(note) for note in result.notes]}

        # Vendors' rows give way to the user's own tables, so they depend on every file but the overrides.
        read_files = [
            (file, self._sha256(path))
            for path, file in progress.each("Looking for changes", list(names.items()))
            if plain_name(stem(file)) != "overrides"
        ]
        return self.cache.entry("vendors", (read_files, settings), read)

    def table(self, entry: str, table: Table, sources: list[Source], vendor: Facts | None = None) -> Path:
        digests = {source.file: self._sha256(source.path) for source in sources}

        def read(staging: Path) -> Facts:
            vendor_rows = self.cache.folder / f"vendor_{table.name}.parquet" if vendor else None
            counts, notes = self.reader.read_table(table, sources, vendor_rows, staging / f"{entry}.parquet")
            listing = [(table.name, file, digests[file], count) for file, count in counts.items()]
            return {"listing": listing, "notes": [astuple(note) for note in notes]}

        read_as = [(source.label, source.settings, source.rank, self._sha256(source.path)) for source in sources]
        facts = self.cache.entry(entry, (table, read_as, vendor), read)
        self.files += facts["listing"] + (vendor["listing"] if vendor else [])
        self.notes += facts["notes"]
        return self.cache.folder / f"{entry}.parquet"

    def listing(self, entry: str, columns: dict[str, str], rows: list) -> Path:
        def write(staging: Path) -> Facts:
            self.reader.write_listing(columns, rows, staging / f"{entry}.parquet")
            return {}

        self.cache.entry(entry, rows, write)
        return self.cache.folder / f"{entry}.parquet"


@contextmanager
def _loading(cache: Path) -> Iterator[_Load]:
    try:
        cache = cache.resolve()
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache, prefix="scratch-") as scratch, ExitStack() as stack:
            yield _Load(cache, Path(scratch), stack)
    except OSError as error:
        raise HurdleError(
            f"Cannot use {error.filename or cache}: {error.strerror or error}. Check that it exists, that you may "
            "use it, that no other program holds it and that the disk is not full."
        ) from error


def _ignored(source: Source, tables: dict[str, Table]) -> Note:
    close = difflib.get_close_matches(source.sheet or stem(source.inner_path).lower(), tables, n=1, cutoff=0.7)
    if source.table:
        detail = "It was not read, because it is not a CSV, TSV, Excel or Parquet file."
    elif close:
        detail = (
            f"It was not read. If it holds {close[0]}, give it that name at the top of the input folder, "
            f"or put it in a folder called {close[0]}."
        )
    else:
        detail = "It was not read: it is neither named after a table nor in a known layout. hurdle.yml can map it."
    return source.note("file_ignored", "warned", detail)


def _missing_tables(folder: Path, missing: list[str], ignored: list[Source]) -> HurdleError:
    unread = ", ".join(source.label for source in ignored[:10])
    return HurdleError(
        f"{folder} lacks the required table{'s' * (len(missing) > 1)} {', '.join(missing)}. Add {missing[0]}.csv, "
        f"{missing[0]}.parquet, a folder of files or a workbook's sheet of that name, or map a file in hurdle.yml."
        + (f" These were not recognised: {unread}." if unread else "")
    )
