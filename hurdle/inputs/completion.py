"""What the loader adds to a merged table: indices' currencies, and assumptions' own names."""

from collections import defaultdict
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from hurdle.inputs.database import Connection, parquet, write
from hurdle.inputs.headers import assumption_named
from hurdle.inputs.results import Note
from hurdle.inputs.vendors.symbols import index_currency


def fill_index_currencies(connection: Connection, target: Path) -> None:
    """A blank takes the currency that the index's other rows give, or else that of its symbol."""
    merged = target.replace(target.with_suffix(".merged"))
    stated = connection.sql(f"select index_id, min(currency) from {parquet(merged)} group by all").fetchall()
    indices = pa.array([index for index, _ in stated], pa.string())
    currencies = pa.array([currency or index_currency(index) for index, currency in stated], pa.string())
    connection.register("usual", pa.table({"index_id": indices, "currency": currencies}))
    filled = "given.* replace (coalesce(given.currency, usual.currency) as currency)"
    write(connection, f"select {filled} from {parquet(merged)} as given left join usual using (index_id)", target)
    merged.unlink()


def name_assumptions(target: Path) -> list[Note]:
    """Rename ERP and the like, unless the assumption is also given under its own name or two names disagree."""
    table = pq.read_table(target)
    series, notes = defaultdict(list), []
    for row in table.to_pylist():
        series[assumption_named(row["name"]) or row["name"], row["currency"], row["country"]].append(row)
    kept = []
    for (name, currency, country), rows in series.items():
        names = sorted({row["name"] for row in rows})
        by_day = {row["effective_on"]: row for row in rows}
        others = f"{', '.join(other for other in names if other != name)} for {country or currency}"
        if names == [name]:
            kept += rows
        elif name in names or any(row["value"] != by_day[row["effective_on"]]["value"] for row in rows):
            kept += rows
            detail = f"The assumption {others} was not used: {name} is given under several names. Keep one."
            notes.append(Note("assumptions", None, None, "assumption_given_twice", "warned", detail))
        else:
            kept += [row | {"name": name} for row in by_day.values()]
            detail = f"The assumption {others} was read as {name}."
            notes.append(Note("assumptions", None, None, "assumption_renamed", "repaired", detail))
    if notes:
        pq.write_table(pa.Table.from_pylist(kept, table.schema), target)
    return notes
