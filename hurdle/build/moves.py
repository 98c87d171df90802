"""What a dry run would change: the scratch database against the same date in the published file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import NamedTuple

import duckdb
from duckdb import DuckDBPyConnection

from hurdle.build.differences import MOST_NAMES, differences, origin, some_of
from hurdle.build.marts import Mart
from hurdle.build.sql import identifier, literal
from hurdle.build.summary import labelled
from hurdle.locations import Warehouse
from hurdle.terminal import printable, table
from hurdle.warehouse import check_format, published_tables, unreadable

# Of a figure, or of 1 if that is more. Parallel sums differ in their last digits from one run to the next.
NOISE = 1e-9
PROVENANCE = ("builds", "build_inputs")  # `differences` tells of these.
# A title, a table, its column, and how to write that.
HEADLINES = [
    ("Levered industry betas", "industry_betas", "beta_levered", ".3f"),
    ("Unlevered industry betas", "industry_betas", "beta_unlevered", ".3f"),
    ("Industry WACCs", "method_cost_of_capital", "wacc", ".2%"),
    ("The kroll book's CAPM WACCs", "industry_cost_of_capital", "wacc_capm", ".2%"),
]


def what_moved(scratch: DuckDBPyConnection, marts: list[Mart], warehouse: Warehouse) -> str:
    [(as_of, simulated)] = scratch.execute("select as_of, is_simulated from main.builds").fetchall()
    file = warehouse.published(simulated=simulated)
    unpublished = f"{as_of} is not published in {file}, so there is nothing to compare with."
    if not file.exists():
        return unpublished
    with _attached(scratch, file) as published:
        tables = published_tables(published)
        old, new = origin(published, as_of) if tables else None, origin(scratch, as_of)
        if not old or not new:
            return unpublished
        check_format(published, file)
        pairs = {mart.name: Pair.of(scratch, mart, as_of) for mart in marts if mart.name in tables}
        lines = list(differences(old, new))
        if added := [mart.name for mart in marts if mart.name not in tables]:
            lines.append(("New tables", some_of(added)))
        sections = [labelled(f"Against the published {as_of}", lines)]
        counts = [
            (name, *counted)
            for name, pair in pairs.items()
            if name not in PROVENANCE and any(counted := pair.count_changes())
        ]
        if not counts:
            return f"{sections[0]}\n\nNo figure moved."
        sections.append(table(["Table", "Values moved", "Rows gained", "Rows lost"], map(_with_commas, counts)))
        for title, name, column, pattern in HEADLINES:
            if name in pairs and column in pairs[name].columns:
                sections += _headline(pairs[name], title, column, pattern)
        if "industry_members" in pairs:
            sections += _members(pairs["industry_members"])
        return "\n\n".join(sections)


@contextmanager
def _attached(scratch: DuckDBPyConnection, file: Path) -> Iterator[DuckDBPyConnection]:
    try:
        scratch.execute(f"attach {literal(file)} as published (type duckdb, read_only)")
        try:
            with scratch.cursor() as published:
                yield published.execute("use published")
        finally:
            scratch.execute("detach published")
    except duckdb.OutOfMemoryException:
        raise
    except duckdb.Error as error:
        raise unreadable(file, error) from error


@dataclass(frozen=True)
class Pair:
    """A table's published rows and its new ones, in the columns that both have."""

    scratch: DuckDBPyConnection
    old: str
    new: str
    columns: dict[str, str]
    key: tuple[str, ...]

    @classmethod
    def of(cls, scratch: DuckDBPyConnection, mart: Mart, as_of: date) -> "Pair":
        stored = scratch.sql(f"from published.{mart.relation}").columns
        columns = {column.name: column.type for column in mart.columns if column.name in stored}
        listed = ", ".join(map(identifier, columns))
        old = f"(select {listed} from published.{mart.relation} where as_of = {literal(as_of)})"
        key = mart.key if columns.keys() >= set(mart.key) else ()
        return cls(scratch, old, f"(select {listed} from {mart.relation})", columns, key)

    def rows(self, select: str, rest: str = "") -> list[tuple]:
        """A query of both, joined on the key. A row that one side lacks has a null as_of there."""
        same_key = " and ".join(f"old.{name} is not distinct from new.{name}" for name in map(identifier, self.key))
        joined = f"{self.old} as old full join {self.new} as new on {same_key}"
        return self.scratch.execute(f"select {select} from {joined} {rest}").fetchall()

    def has_moved(self, column: str) -> str:
        old, new = f"old.{identifier(column)}", f"new.{identifier(column)}"
        is_noise = f"abs({new} - {old}) <= {NOISE} * greatest(1, least(abs({old}), abs({new})))"
        differs = f"{old} is distinct from {new}"
        return f"({differs} and ({is_noise}) is not true)" if self.columns[column] == "DOUBLE" else f"({differs})"

    def count_changes(self) -> tuple[int, ...]:
        """Values that moved, rows gained and rows lost."""
        if not self.key:
            only = "(select count(*) from (from {} except all from {}))".format
            return self.scratch.sql(f"select 0, {only(self.new, self.old)}, {only(self.old, self.new)}").fetchall()[0]
        moved = " + ".join(f"{self.has_moved(column)}::integer" for column in self.columns)
        lacking = "count(*) - count(old.as_of), count(*) - count(new.as_of)"
        return self.rows(f"coalesce(sum({moved}) filter (old.as_of = new.as_of), 0), {lacking}")[0]


def _with_commas(row: tuple) -> list[str]:
    return [row[0], *(f"{count:,}" for count in row[1:])]


class Move(NamedTuple):
    name: str
    old: float
    new: float
    industry: str


def _headline(pair: Pair, title: str, column: str, pattern: str) -> Iterator[str]:
    if not pair.key:
        return
    names = ", ".join(f"coalesce(new.{name}, old.{name})" for name in map(identifier, pair.key[1:]))
    industry = "new.industry" if "industry" in pair.key else "new.sic"
    select = f"concat_ws(', ', {names}), old.{column}, new.{column}, {industry}"
    rows = [Move(*row) for row in pair.rows(select, f"where {pair.has_moved(column)} order by 1")]
    if not rows:
        return
    moved = sorted((row for row in rows if None not in (row.old, row.new)), key=lambda row: -abs(row.new - row.old))
    gained, lost = [row.name for row in rows if row.old is None], [row.name for row in rows if row.new is None]
    lines = [(label, some_of(names)) for label, names in (("Gained", gained), ("Lost", lost)) if names]
    yield labelled(f"{title}: {len(moved):,} moved, {len(gained):,} gained, {len(lost):,} lost", lines)
    if moved:
        by_industry: dict[str, Move] = {}  # Otherwise one industry's variants would fill the list.
        for move in moved:
            by_industry.setdefault(move.industry, move)
        largest = [
            (name, format(old, pattern), format(new, pattern), format(new - old, f"+{pattern}"))
            for name, old, new, _ in list(by_industry.values())[:MOST_NAMES]
        ]
        yield table([f"Largest moves ({', '.join(pair.key[1:])})", "Published", "Now", "Change"], largest)


def _members(pair: Pair) -> Iterator[str]:
    """By method, since each screens companies in its own way."""
    if not pair.key:
        return
    rows = pair.rows(
        "coalesce(new.method, old.method), if(old.as_of is null, 'gained', 'lost'), count(*), "
        "list_sort(list(distinct coalesce(new.company_id, old.company_id)))",
        "where old.as_of is null or new.as_of is null group by all order by all",
    )
    if rows:
        lines = (f"{method} {change} {count:,}: {some_of(companies)}" for method, change, count, companies in rows)
        yield "\n  ".join(["Memberships of industries", *map(printable, lines)])
