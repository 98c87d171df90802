"""`hurdle build --dry-run`, and the notice that a date was replaced."""

import json
import shutil
from datetime import date

import duckdb
import pytest

from hurdle.build.marts import Column, Mart
from hurdle.build.moves import what_moved
from hurdle.build.publish import publish
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse

Q3, Q4 = date(2023, 9, 30), date(2023, 12, 31)
KEYS = {"industry_betas": ("as_of", "method", "industry"), "industry_members": ("as_of", "method", "company_id")}
BETAS = {"steel": 1.0, "banks": 0.8, "water": 0.5, "mines": None, "toys": 1.1}


def built(as_of=Q4, betas=BETAS, members="AB", limit=5, files=None, extra=""):
    """A scratch database and its marts."""
    scratch = duckdb.connect()
    inputs = [{"file": file, "sha256": sha256} for file, sha256 in (files or {"prices.csv": "1"}).items()]
    scratch.execute(
        "create table builds as "
        "select ? as as_of, false as is_simulated, 1 as format_version, ? as settings, ? as inputs",
        [as_of, json.dumps({"limit": limit, "as_of": None}), json.dumps(inputs)],
    )
    scratch.execute(
        "create table industry_betas as "
        f"select as_of, 'm' as method, unnest(?) as industry, unnest(?::double[]) as beta_levered {extra} from builds",
        [list(betas), list(betas.values())],
    )
    members_sql = "create table industry_members as select as_of, 'm' as method, unnest(?) as company_id from builds"
    scratch.execute(members_sql, [list(members)])
    scratch.execute("create table notes as select as_of, company_id from industry_members")
    marts = [
        Mart(
            name,
            "",
            tuple(Column(*row[:2], "") for row in scratch.sql(f"describe {name}").fetchall()),
            KEYS.get(name, ()),
        )
        for (name,) in scratch.execute("show tables").fetchall()
    ]
    return scratch, marts


@pytest.fixture
def warehouse(tmp_path):
    for as_of, betas in ((Q3, {"steel": 9.0}), (Q4, BETAS)):
        assert publish(*built(as_of, betas), tmp_path, Warehouse(tmp_path)) is None
    return Warehouse(tmp_path)


def lines(text):
    return [" ".join(line.split()) for line in text.splitlines()]


def test_what_moved_is_counted_and_the_largest_moves_come_first(warehouse):
    betas = {"steel": 1.1, "banks": 0.5, "water": None, "mines": 2.0, "toys": 1.1 + 1e-13, "wine": 0.7}
    said = lines(
        what_moved(*built(betas=betas, members="BCD", limit=8, files={"prices.csv": "2", "new.csv": "3"}), warehouse)
    )
    expected = [
        "Settings: limit was 5, now 8",
        "Files: new.csv added; prices.csv changed",
        "industry_betas 4 1 0",
        "industry_members 0 2 1",
        "notes 0 2 1",
        "Levered industry betas: 2 moved, 2 gained, 1 lost",
        "Gained: m, mines; m, wine",
        "Lost: m, water",
        "m, banks 0.800 0.500 -0.300",
        "m, steel 1.000 1.100 +0.100",
        "m gained 2: C; D",
        "m lost 1: A",
    ]
    assert [line for line in said if line in expected] == expected


def test_a_column_that_the_published_file_lacks_is_no_move(warehouse):
    assert lines(what_moved(*built(extra=", 1.0::double as beta_unlevered"), warehouse))[-1] == "No figure moved."


def test_an_unpublished_date_has_nothing_to_compare_with(warehouse, tmp_path):
    assert "nothing to compare with" in what_moved(*built(date(2022, 12, 31)), warehouse)
    assert "nothing to compare with" in what_moved(*built(), Warehouse(tmp_path / "new"))


def test_a_damaged_published_file_is_named(warehouse):
    warehouse.published(simulated=False).write_text("It's no database")
    with pytest.raises(HurdleError, match="is damaged"):
        what_moved(*built(), warehouse)


def test_publishing_a_date_again_says_what_differs(warehouse):
    assert lines(publish(*built(limit=8), warehouse.folder, warehouse)) == [
        "This replaced the 2023-12-31 that was published before",
        "Settings: limit was 5, now 8",
        "Files: the same",
    ]


def test_a_dry_run_leaves_the_published_file_alone(tiny, third_quarter):
    shutil.copytree(third_quarter, tiny.warehouse)
    before = tiny.published.read_bytes()
    said = lines(tiny.run("hurdle", "build", "--as-of", Q3, "--vars", "{scale: 2}", "--dry-run"))
    assert {"Built but did not publish 2023-09-30", "Settings: scale was 1, now 2", "last_prices 2 0 0"} <= set(said)
    assert tiny.published.read_bytes() == before
