"""The database in which vendors' files are put together, and the ways in and out of it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import pyarrow as pa

from hurdle.inputs import progress
from hurdle.inputs.columns import column_notes
from hurdle.inputs.database import literal, parquet, quoted
from hurdle.inputs.declaration import Table, input_tables, read_declaration
from hurdle.inputs.layout import Layout, visible
from hurdle.inputs.reading import ROW_GROUP_ROWS, Reader
from hurdle.inputs.results import Action, Note
from hurdle.inputs.sources import Unpacker, plain_name
from hurdle.inputs.vendors.recognise import Download

# Every price download has some of these, so a note on them would tell nothing.
_NEVER_NEEDED = ("", "open", "high", "low", "change%", "per", "time", "openint", "capitalgains", "repaired")


@cache
def _vendor_tables() -> dict[str, Table]:
    return read_declaration(Path(__file__).with_name("layouts.yml"))


def layout_of(download: Download, table: str, header: list[str] | None = None, **constants: str) -> Layout:
    """A `header` stands in for the file's own, to rename columns or to hide them."""
    assert download.grid
    header = header or download.header
    names, declared = [plain_name(name) for name in visible(header, download.source)], _vendor_tables()[table]
    positions = {}
    for name, column in declared.columns.items():
        found = [names.index(spelling) for spelling in map(plain_name, (name, *column.aliases)) if spelling in names]
        if found and name not in constants:
            positions[name] = found[0]
    source = download.source
    if table == "simfin_statements" and not source.settings.decimal_mark:
        # Its amounts are all whole, so a search for the decimal mark would read every cell.
        source = replace(source, settings=replace(source.settings, decimal_mark="."))
    return Layout(source, declared, download.grid, download.rows[0][0], header, positions, constants)


class Workspace:
    """`own.*` holds the user's tables, and `found.*` what vendors add to them. `_file` says where a row is from."""

    def __init__(self, downloads: list[Download], own: dict[str, Path], unpacker: Unpacker, reader: Reader) -> None:
        self.unpacker = unpacker
        self.notes: list[Note] = []
        self._downloads, self._reader, self._connection = downloads, reader, reader.connection
        self._tables = input_tables()
        self._files = {download.source.label: download.source.file for download in downloads}
        self._connection.execute("create schema own; create schema found")
        for name, table in self._tables.items():
            self._connection.execute(f"create table found.{name} ({_columns(table)}, _file varchar)")
            rows = parquet(own[name]) if name in own else f"found.{name} where false"
            self._connection.execute(f"create view own.{name} as select {quoted(*table.columns)} from {rows}")
        self.run("workspace")

    def downloads(self, *kinds: str) -> list[Download]:
        return [download for download in self._downloads if download.kind in kinds]

    def stage(self, table: str, layouts: list[Layout] | None = None) -> None:
        """Read files, by default all of that kind, into the view `raw_<table>`."""
        layouts = [layout_of(download, table) for download in self.downloads(table)] if layouts is None else layouts
        declared = _vendor_tables()[table]
        if table != "fred":  # whose reader names the series that it does not use
            self.notes += [replace(note, table_name=None) for note in column_notes(layouts, _NEVER_NEEDED)]
        self._connection.execute(f"create table no_{table} ({_columns(declared)}, _file varchar)")
        parts = [f"from no_{table}"]
        for part in self._reader._parts(declared, layouts, self.notes):
            file = literal(part.label) if part.label else "_file"
            parts.append(f"select {quoted(*declared.columns)}, {file} as _file from {parquet(part.path)}")
        self._connection.execute(f"create view raw_{table} as {' union all '.join(f'({part})' for part in parts)}")

    def run(self, script: str) -> None:
        progress.step(f"Putting together {script.replace('_', ' ')}")
        self._connection.execute((Path(__file__).with_name("sql") / f"{script}.sql").read_text())

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        return self._connection.execute(query).fetchall()

    def insert(self, table: str, rows: Iterable[dict[str, Any]]) -> None:
        if rows := list(rows):
            names: Sequence[str] = list({name: None for row in rows for name in row})
            self._connection.register("new_rows", pa.table({name: [row.get(name) for row in rows] for name in names}))
            self._connection.execute(f"insert into {table} by name from new_rows")

    def note(self, table: str, file: str, company: str | None, rule: str, action: Action, detail: str) -> None:
        self.notes.append(_note(table, file, company, rule, action, detail))

    def write(self, folder: Path) -> Iterator[tuple[str, str, Path | pa.Table]]:
        """Each table, file and its rows. A file that gave none is listed too, since it may have swayed the rest."""
        files = sorted(set(self._files.values()))
        numbers = {file: number for number, file in enumerate(files)}
        self.insert("files", ({"label": label, "_number": numbers[file]} for label, file in self._files.items()))
        unused, filled = set(files), []
        for name in self._tables:
            if not self.rows(f"select 1 from found.{name} limit 1"):
                continue
            progress.step(f"Sorting {name} by file")
            filled.append(name)
            given = f"found.{name} as given join files on _file = label"
            rows = self._mapped(
                f"select given.* exclude (_file) from {given} order by _number, given.rowid", folder / name
            )
            first = 0
            for number, count in self.rows(f"select _number, count(*) from {given} group by all order by all"):
                unused.discard(files[number])
                yield name, files[number], rows.slice(first, count)
                first += count
        tables = {note.file: note.table_name for note in self.finished_notes() if note.table_name in filled}
        for file in sorted(unused) if filled else []:
            yield tables.get(file) or filled[0], file, pa.table({})

    def _mapped(self, query: str, path: Path) -> pa.Table:
        """The query's rows in one file that is mapped to memory, so that slices of it cost nothing."""
        batches = self._connection.sql(query).to_arrow_reader(ROW_GROUP_ROWS)
        with pa.ipc.new_file(path, batches.schema) as writer:
            for batch in batches:
                writer.write(batch)
        return pa.ipc.open_file(pa.memory_map(str(path))).read_all()

    def finished_notes(self) -> list[Note]:
        """They name the file, and not its member or sheet."""
        notes = self.notes + [_note(*row) for row in self.rows("from notes order by all")]
        return [replace(note, file=self._files.get(note.file or "", note.file)) for note in notes]


def _note(table: str, file: str, company: str | None, rule: str, action: Action, detail: str) -> Note:
    return Note(table, file, company, rule, action, f"{file}: {detail}")


def _columns(table: Table) -> str:
    return ", ".join(f"{quoted(name)} {column.sql_type}" for name, column in table.columns.items())
