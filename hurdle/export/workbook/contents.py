"""What goes on each sheet of figures."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa

from hurdle.build.marts import Mart
from hurdle.build.sql import identifier
from hurdle.export.source import Source
from hurdle.export.workbook.review import Review
from hurdle.export.workbook.styles import heading

QUERIES = Path(__file__).with_name("queries")


@dataclass(frozen=True)
class Sheet:
    name: str
    description: str
    rows: pa.Table
    frozen_columns: int = 1
    notes: dict[str, str] = field(default_factory=dict)  # What each column means.


@dataclass(frozen=True)
class Page:
    """A sheet with a query of its own, named after it. One with `statistic` and `value` is spread into columns."""

    name: str
    description: str
    frozen_columns: int
    tables: tuple[str, ...]  # Where its columns come from, the main table first.


REVIEW = Page("Review notes", "What a careful valuer would query in these figures.", 3, ("review_notes",))
COSTS = Page(
    "Cost by method",
    "The CAPM cost of equity and WACC of every industry, by every method, variant and region.",
    3,
    ("method_cost_of_capital", "industries"),
)
PAGES = [
    Page("Cost of capital", "The kroll book: each SIC industry on up to five bases.", 3, ("industry_cost_of_capital",)),
    COSTS,
    Page("Statistics", "The book's betas, returns, margins, leverage and multiples.", 4, ("industry_statistics",)),
    Page("Betas by method", "Each method's default variant side by side, over all regions.", 3, ("industries",)),
    Page("Betas", "Every method, variant and region, with 95% intervals.", 3, ("industry_betas", "industries")),
    Page(
        "Members",
        "The companies behind each industry, by each method's default variant.",
        3,
        ("industry_members", "companies", "company_screening"),
    ),
    Page(
        "Left out", "The companies that each method's default variant leaves out, and why.", 2, ("company_screening",)
    ),
    Page("Assumptions", "The rates that the build used, by currency and country.", 2, ("assumptions_used",)),
    Page("Rate sources", "The date and source of each of those rates.", 3, ("assumptions_used",)),
    Page("Data issues", "What was wrong with the data, and what was done about it.", 2, ("data_issues",)),
    Page("Blanks", "Why a figure on Cost of capital or Statistics is blank.", 3, ("industry_statistics",)),
    Page("Settings", "The settings and software versions of the build.", 2, ("builds",)),
]
MAX_SHEET_NAME = 27  # Excel's 31, less room to number the sheets of a long table.


def query(source: Source, name: str, **variables: object) -> pa.Table:
    for variable, value in {"as_of": source.dates[-1], **variables}.items():
        source.connection.execute(f"set variable {variable} = ?", [value])
    return source.connection.sql((QUERIES / f"{name}.sql").read_text(encoding="utf-8")).to_arrow_table()


def sheets(source: Source) -> Iterator[Sheet]:
    """The pages, then every other table but those too long to read: by company, or by month."""
    tables = {table.name: table for table in source.tables}
    review = Review.read(source)
    for page in [REVIEW] * review.is_done + PAGES:
        if page is COSTS and COSTS.tables[0] not in tables:  # A file from an older Hurdle.
            continue
        rows = query(source, page.name.lower().replace(" ", "_"))
        if rows.column_names[-2:] == ["statistic", "value"]:
            rows = _spread(rows)
        notes = _notes([tables[name] for name in page.tables])
        yield Sheet(page.name, page.description, review.beside(page.name, rows), page.frozen_columns, notes)

    shown = {page.tables[0] for page in [REVIEW, *PAGES]}
    for table in source.tables:
        if table.name not in shown and not {"company_id", "month_end"} & set(table.key):
            columns = [identifier(column.name) for column in table.columns if column.name != "as_of"]
            rows = source.batches(table, columns).read_all()
            if rows.num_rows:
                name = heading(table.name)[:MAX_SHEET_NAME]
                yield Sheet(name, table.description, review.beside(name, rows), notes=_notes([table]))


def _notes(tables: list[Mart]) -> dict[str, str]:
    return {
        column.name: f"{column.description}\n({table.name}.{column.name})"
        for table in reversed(tables)
        for column in table.columns
    }


def _spread(long: pa.Table) -> pa.Table:
    """Keeps the query's order of rows, which SQL's `pivot` would not."""
    labels = long.column_names[:-2]
    rows: dict[tuple[str, ...], dict[str, float]] = {}
    for *key, statistic, value in zip(*long.to_pydict().values(), strict=True):
        rows.setdefault(tuple(key), {})[statistic] = value
    columns = {name: pa.array([key[n] for key in rows], pa.string()) for n, name in enumerate(labels)}
    for statistic in sorted(set(long["statistic"].to_pylist())):
        columns[statistic] = pa.array([row.get(statistic) for row in rows.values()], pa.float64())
    return pa.table(columns)
