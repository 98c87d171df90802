"""A rebuild keeps only what it would make again, and equals a full build."""

import csv
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from pandas.testing import assert_frame_equal

from hurdle.build.integrity import digest
from hurdle.build.reuse import Ledger, code_version
from hurdle.locations import Warehouse

PROJECT = Path(__file__).resolve().parents[2]
MODELS = {
    "rates": "select rate from inputs.rates",
    "signs": 'select sign(rate) as sign from "build"."main"."rates"',
    "doubled_signs": 'select 2 * sign as doubled from "build"."main"."signs"',
}


class Site:
    """Builds as the materializations do, without dbt."""

    def __init__(self, folder):
        self.folder, self.warehouse = folder, Warehouse(folder)
        self.database = self.warehouse.scratch_database
        (folder / "macros").mkdir()
        (folder / "dbt_project.yml").write_text("vars: {scale: 1}")

    def build(self, rate=1, as_of=None, materialized="table", views=(), **changed):
        """Returns the names of the models that it kept."""
        ledger = Ledger(self.warehouse, code_version(self.folder), as_of)
        if not ledger.recall():
            shutil.rmtree(self.warehouse.scratch, ignore_errors=True)
            self.warehouse.scratch.mkdir()
        source = self.folder / "rates.csv"
        source.write_text(f"rate\n{rate}\n")
        ledger.add_sources({"inputs.rates": source})
        with duckdb.connect(self.database) as scratch:
            scratch.execute(
                f"create schema if not exists inputs; create or replace view inputs.rates as from '{source}'"
            )
            for name, sql in (MODELS | changed).items():
                if not ledger.keep(scratch, f"main.{name}", sql, is_table=name not in views):
                    try:
                        scratch.execute(f"create or replace {'view' if name in views else 'table'} {name} as {sql}")
                    except duckdb.InvalidInputException:
                        break
                    ledger.record(scratch, f"main.{name}", sql)
            with ledger.saving(scratch, [{"resource_type": "model", "config": {"materialized": materialized}}]):
                pass
        return {name.removeprefix("main.") for name in ledger.kept}


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


@pytest.mark.parametrize("views", [(), ("rates",)])
def test_a_change_goes_only_as_far_as_it_changes_contents(site, views):
    assert site.build(views=views) == set()
    assert site.build(views=views) == set(MODELS)
    assert site.build(rate=2, views=views) == {"doubled_signs"}
    assert site.build(rate=-2, views=views) == set()
    assert site.build(rate=-2, views=views, signs=MODELS["signs"].replace("sign(", "-sign(")) == {"rates"}


def test_a_model_that_names_another_without_ref_follows_it(site):
    signs = "select sign(rate) as sign from rates"
    site.build(signs=signs)
    assert site.build(signs=signs) == set(MODELS)
    assert site.build(rate=-1, signs=signs) == set()


def test_a_model_that_a_failed_build_skipped_is_made_again(site):
    site.build()
    site.build(rate=-1, signs="select error('It failed')")
    assert site.build(rate=-1) == {"rates"}
    with duckdb.connect(site.database) as scratch:
        assert scratch.execute("from doubled_signs").fetchall() == [(-2,)]


@pytest.mark.parametrize("rates", ["from '{}'", "from read_csv('{}')", "select year(current_date) as rate"])
def test_a_model_that_reads_the_outside_world_is_never_kept(site, rates):
    rates = rates.format(site.folder / "rates.csv")
    site.build(rates=rates)
    assert site.build(rates=rates) == {"signs", "doubled_signs"}


def edit(site):
    with duckdb.connect(site.database) as connection:
        connection.execute("update signs set sign = 7")


def edit_and_crash(site):
    script = "import duckdb, os, sys; c = duckdb.connect(sys.argv[1]); c.execute('delete from signs'); os._exit(0)"
    subprocess.run([sys.executable, "-c", script, site.database], check=True)


def flip_a_bit(site):
    content = bytearray(site.database.read_bytes())
    content[len(content) // 2] ^= 1
    site.database.write_bytes(content)


def cut_the_record(site):
    record = site.warehouse.scratch / "models.json"
    record.write_bytes(record.read_bytes()[:100])


@pytest.mark.parametrize(
    "happening",
    [
        edit,
        edit_and_crash,
        flip_a_bit,
        cut_the_record,
        lambda site: site.database.unlink(),
        lambda site: (site.folder / "macros" / "new.sql").write_text(""),
        lambda site: (site.folder / "profiles.yml").write_text(""),
        lambda site: (site.folder / "dbt_project.yml").write_text("models: {}"),
        lambda site: site.build(as_of="2023-09-30"),
        lambda site: site.build(rate=2, materialized="incremental"),
    ],
)
def test_nothing_is_kept_from_a_scratch_database_in_doubt(site, happening):
    site.build()
    happening(site)
    assert site.build() == set()


@pytest.mark.parametrize("part", ["versions", "_imported_code"])
def test_nothing_is_kept_from_other_versions_or_udfs(site, monkeypatch, part):
    site.build()
    monkeypatch.setattr(f"hurdle.build.reuse.{part}", lambda: "other")
    assert site.build() == set()


def test_a_digest_tells_apart_what_duckdbs_hash_does_not():
    values = [
        "[]::int[]",
        "null::int[]",
        "[[1], [2]]",
        "[[1, 2]]",
        "interval 1 month",
        "interval 30 day",
        "1",
        "1::bigint",
    ]
    queries = [f"select {value} as x" for value in values] + ["select 0 as x", "select 0 as x from range(2)"]
    assert len({digest(duckdb.sql(query)) for query in queries}) == len(queries)
    assert digest(duckdb.sql("from range(9) order by 1")) == digest(duckdb.sql("from range(9) order by 1 desc"))


def test_dbt_keeps_models_until_a_var_or_a_flag_says_otherwise(tiny):
    assert "Kept" not in tiny.run("hurdle", "build")
    output = tiny.run("dbt", "run", "--vars", "{scale: 2}")
    assert "Kept 1 unchanged" in output  # build_date
    assert "This replaced the 2023-12-31" in output
    assert "scale was 1, now 2" in output
    with duckdb.connect(tiny.published, read_only=True) as connection:
        assert connection.execute("select price from last_prices order by all").fetchall() == [(2 * 11,), (2 * 22,)]
    assert "Kept" not in tiny.run("hurdle", "build", "--full-refresh")


def test_a_rebuild_after_a_new_assumption_method_row_and_var_equals_a_full_build(demo, build, tmp_path):
    inputs = shutil.copytree(demo.inputs, tmp_path / "inputs")
    warehouse = shutil.copytree(demo.warehouse, tmp_path / "warehouse", ignore=shutil.ignore_patterns("demo_market"))
    [assumptions] = inputs.glob("assumptions.*")
    raised = f"select * replace (if(name = 'risk_free_rate', value + 0.01, value) as value) from '{assumptions}'"
    duckdb.execute(f"copy ({raised}) to '{tmp_path / assumptions.name}'")
    (tmp_path / assumptions.name).replace(assumptions)
    with (PROJECT / "seeds" / "methods.csv").open() as file:
        row = next(row for row in csv.DictReader(file) if row["method"] == "damodaran") | {"min_companies": "9"}
    (inputs / "seeds").mkdir()
    (inputs / "seeds" / "methods.csv").write_text(f"{','.join(row)}\n{','.join(row.values())}\n")

    options = ["--data", inputs, "--warehouse", warehouse, "--vars", "{max_multiple: 20}"]
    done = subprocess.run(
        [sys.executable, "-m", "hurdle", "build", *options], cwd=PROJECT, capture_output=True, text=True
    )
    assert "Kept" in done.stdout, done.stdout + done.stderr
    assert "max_multiple was 500, now 20" in done.stdout

    full = build(inputs, {"max_multiple": 20}).published
    rebuilt = type(full)(warehouse / "demo.duckdb")

    def rows(database, table):
        """Parallel sums differ in their last digits."""
        frame = database.frame(f"from {table}")
        exact = [name for name in frame if frame[name].dtype != float]
        return frame.sort_values([*exact, *frame.columns.difference(exact)], ignore_index=True)

    for table in full.column("select table_name from meta.tables"):
        assert_frame_equal(rows(rebuilt, table), rows(full, table), rtol=1e-9, atol=1e-12, obj=table)
    for table in ("method_cost_of_capital", "industry_betas", "industry_multiples"):
        new, old = (rows(database, table).select_dtypes(float).round(6) for database in (full, demo.published))
        assert not new.equals(old)
