"""Read all the sources of a table into one checked Parquet file."""

import uuid
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from hurdle.errors import HurdleError
from hurdle.inputs import bulk, progress
from hurdle.inputs.bulk import Part
from hurdle.inputs.cleaning import cleaning_query
from hurdle.inputs.columns import check_units, column_notes
from hurdle.inputs.completion import fill_index_currencies, name_assumptions
from hurdle.inputs.conventions import Conventions
from hurdle.inputs.database import Connection, connect, literal, parquet, write
from hurdle.inputs.declaration import Table
from hurdle.inputs.grids import possible_grids
from hurdle.inputs.layout import Layout, NoHeaderError, find_layout, lacking, without_dispensable
from hurdle.inputs.merge import merge
from hurdle.inputs.records import arrow_schema, read_batches
from hurdle.inputs.results import Note, VendorTable
from hurdle.inputs.sources import Source, Unpacker

# Every later query pays for each row group, so small files share one.
ROW_GROUP_ROWS = 120_000
# Files in one scan. Between two, progress can be told.
SCAN_FILES = 500


class Reader:
    def __init__(self, unpacker: Unpacker) -> None:
        self._unpacker = unpacker
        self._scratch = unpacker.scratch
        self.connection: Connection = connect(self._scratch)

    def read_table(
        self, table: Table, sources: list[Source], vendor_rows: Path | None, target: Path
    ) -> tuple[Counter[str], list[Note]]:
        """Write the table to `target`. Gives the rows read from each file, and the notes."""
        notes: list[Note] = []
        layouts = self._layouts(table, sources, notes, guess=True)
        try:
            return self._read_layouts(table, sources, layouts, vendor_rows, target, notes)
        except HurdleError as error:
            # A column that Hurdle only takes to be one of the table's must not stop a build that can do without it.
            guessed = [layout for layout in layouts if layout.matches or without_dispensable(layout) != layout]
            if not guessed:
                raise
            problem = " ".join(str(error).split())
            detail = f"Some columns of {table.name} were ignored, because of this: {problem}"
            notes = [guessed[0].source.note("unknown_column", "warned", detail)]
            with suppress(HurdleError):
                lost = {layout.source.label: layout.matches for layout in guessed}
                layouts = [
                    lacking(without_dispensable(layout), lost.get(layout.source.label, ()))
                    for layout in self._layouts(table, sources, notes, guess=False)
                ]
                return self._read_layouts(table, sources, layouts, vendor_rows, target, notes)
            raise

    def _read_layouts(
        self,
        table: Table,
        sources: list[Source],
        layouts: list[Layout],
        vendor_rows: Path | None,
        target: Path,
        notes: list[Note],
    ) -> tuple[Counter[str], list[Note]]:
        progress.step(f"Checking {table.name}")
        with _explaining_failure(table):
            for layout in layouts:
                check_units(layout, notes)
            notes += column_notes(layouts)
            parts = self._parts(table, layouts, notes)
            files = {source.label: source.file for source in sources}
            counts = Counter(dict.fromkeys(files.values(), 0))
            for part in parts:
                label = literal(part.label) if part.label else "_file"
                rows = self.connection.sql(f"select {label}, count(*) from {parquet(part.path)} group by all")
                for name, count in rows.fetchall():
                    counts[files[name]] += count
            if vendor_rows:
                parts.append(Part(vendor_rows))
            if parts:
                merge(self.connection, table, parts, target, notes)
                if table.name == "indices":
                    fill_index_currencies(self.connection, target)
                if table.name == "assumptions":
                    notes += name_assumptions(target)
            else:
                pq.write_table(arrow_schema(table).empty_table().select(list(table.columns)), target)
        if table.required and not pq.read_metadata(target).num_rows:
            raise HurdleError(
                f"{', '.join(list(counts)[:5]) or table.name} holds no usable rows, and {table.name} needs some. "
                "Fill it in, add vendors' downloads to the input folder, or run `hurdle fetch`. "
                "Only companies, prices and indices are required."
            )
        return counts, [replace(note, file=files.get(note.file or "", note.file)) for note in notes]

    def read_vendor_tables(
        self, table: Table, tables: list[VendorTable], folder: Path, target: Path
    ) -> tuple[Counter[str], list[Note]]:
        """Write what the vendor readers found for one table, ranked after the user's own rows."""
        schema, staged, counts = arrow_schema(table), self._scratch / "vendor.parquet", Counter[str]()
        blanked: list[str] = []
        with _explaining_failure(table):
            with pq.ParquetWriter(staged, schema) as writer:
                waiting, n_waiting = [schema.empty_table()], 0
                for rank, found in enumerate(progress.each(f"Storing {table.name}", tables), 1):
                    file = found.source.relative_to(folder).as_posix()
                    counts[file] += 0
                    rows = found.rows
                    for batch in pq.ParquetFile(rows).iter_batches() if isinstance(rows, Path) else [rows]:
                        waiting.append(_conformed(batch, schema, {"_file": file, "_rank": rank}))
                        counts[file] += batch.num_rows
                        n_waiting += batch.num_rows
                        if n_waiting >= ROW_GROUP_ROWS:
                            writer.write(pa.concat_tables(waiting))
                            waiting, n_waiting = [schema.empty_table()], 0
                writer.write(pa.concat_tables(waiting))
            conventions = Conventions(Source(table.name, folder, table.name), lambda _: (), is_comma_separated=True)
            try:
                query = cleaning_query(self.connection, parquet(staged), table, conventions, blanked)
            except ValueError as error:
                raise HurdleError(f"In the {table.name} read from {', '.join(list(counts)[:5])}, {error}.") from error
            if query:
                write(self.connection, query, target)
            else:
                staged.replace(target)
        details = [f"Left blank in a vendor's rows, because {problem}." for problem in blanked]
        return counts, [Note(table.name, None, None, "unreadable_code", "excluded", detail) for detail in details]

    def write_listing(self, columns: dict[str, str], rows: list[list], target: Path) -> None:
        schema = pa.schema(columns.items())
        pq.write_table(pa.Table.from_pylist([dict(zip(columns, row, strict=True)) for row in rows], schema), target)

    def _layouts(self, table: Table, sources: list[Source], notes: list[Note], guess: bool) -> list[Layout]:
        layouts, failures = [], []
        for source in progress.each(f"Finding the headers of {table.name}", sources):
            try:
                grids = possible_grids(source, self._unpacker, notes)
                layouts.append(find_layout(source, table, grids, notes, guess))
            except NoHeaderError as error:
                if not source.is_one_of_many_sheets:
                    raise
                failures.append((source, error))
        for source, failure in failures:
            if not any(layout.source.inner_path == source.inner_path for layout in layouts):
                raise failure
            notes.append(source.note("file_ignored", "warned", f"It has no header of {table.name}, and was not read."))
        return layouts

    def _parts(self, table: Table, layouts: list[Layout], notes: list[Note]) -> list[Part]:
        groups: dict[Hashable, list[Layout]] = defaultdict(list)
        for layout in layouts:
            groups[bulk.group_key(layout)].append(layout)
        parts, irregular = [], groups.pop(None, [])
        pending = [group[i : i + SCAN_FILES] for group in groups.values() for i in range(0, len(group), SCAN_FILES)]
        while pending:
            done = len(layouts) - len(irregular) - sum(map(len, pending))
            progress.count(f"Reading {table.name}", done, len(layouts))
            group = pending.pop()
            if sum(layout.grid.path.stat().st_size for layout in group) < bulk.MIN_BYTES:
                irregular += group
            elif part := bulk.read_group(self.connection, group, self._scratch, notes):
                parts.append(part)
            elif len(group) == 1:
                irregular += group
            else:  # one odd file need not slow down the rest
                pending += [group[len(group) // 2 :], group[: len(group) // 2]]
        if irregular:
            parts.append(Part(self._scratch / f"{uuid.uuid4().hex}.parquet"))
            with pq.ParquetWriter(parts[-1].path, arrow_schema(table)) as writer:
                for layout in progress.each(f"Reading {table.name} row by row", irregular):
                    for batch in read_batches(layout, notes):
                        writer.write(batch)
        return parts


def _conformed(rows: pa.Table | pa.RecordBatch, schema: pa.Schema, origin: dict[str, object]) -> pa.Table:
    columns = [
        rows[field.name].cast(field.type, safe=field.type != pa.float64())
        if field.name in rows.schema.names
        else pa.repeat(pa.scalar(origin.get(field.name), field.type), rows.num_rows)
        for field in schema
    ]
    return pa.table(columns, schema=schema)


@contextmanager
def _explaining_failure(table: Table) -> Iterator[None]:
    try:
        yield
    except duckdb.OutOfMemoryException as error:
        raise HurdleError(
            f"Reading {table.name} ran out of memory or disk space. Raise HURDLE_MEMORY_LIMIT, or free some space."
        ) from error
    except (duckdb.IOException, duckdb.InvalidInputException) as error:
        raise HurdleError(f"Cannot read or store {table.name}: {error}") from error
