"""Publishing into files in every state, from a scratch database made by hand."""

import subprocess
import sys
from contextlib import contextmanager
from datetime import date
from pathlib import Path

import duckdb
import pytest

from hurdle.build.marts import checked_marts
from hurdle.build.publish import publish
from hurdle.build.replace import replacing
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse
from hurdle.warehouse import FORMAT_VERSION, open_published, published_tables, resolve_as_of

Q3, Q4 = date(2023, 9, 30), date(2023, 12, 31)
BETAS = "select as_of, 'A' as company_id, 1.5::double as beta from builds"
MANY_BETAS = "select as_of, n::varchar as company_id, sin(n) as beta from builds, range(400_000) t(n)"


def make_scratch(as_of, simulated=False, **tables):
    scratch = duckdb.connect()
    scratch.execute(
        "create table builds as select ? as as_of, ? as is_simulated, ? as format_version",
        [as_of, simulated, FORMAT_VERSION],
    )
    for name, sql in tables.items():
        scratch.execute(f"create table {name} as {sql}")
    return scratch


def make_nodes(scratch):
    """Each table as dbt's graph describes a mart."""
    return {
        name: {
            "resource_type": "model",
            "fqn": ["hurdle", "marts", name],
            "alias": name,
            "description": f"What's in\n{name}.",
            "columns": {column: {"description": f"The {column}."} for column in scratch.table(name).columns},
            "config": {"materialized": "table", "meta": {"key": ["company_id"]} if name == "betas" else {}},
        }
        for (name,) in scratch.execute("show tables").fetchall()
    }


@pytest.fixture
def file(tmp_path):
    return tmp_path / "hurdle.duckdb"


@pytest.fixture
def publish_date(tmp_path):
    def run(as_of, simulated=False, betas=BETAS, **tables):
        scratch = make_scratch(as_of, simulated, betas=betas, **tables)
        publish(scratch, checked_marts(scratch, make_nodes(scratch).values()), tmp_path, Warehouse(tmp_path))

    return run


def execute(file, sql):
    with duckdb.connect(file) as connection:
        return connection.execute(sql).fetchall()


@contextmanager
def refused(file, message):
    before = file.read_bytes()
    with pytest.raises(HurdleError, match=message):
        yield
    assert file.read_bytes() == before
    assert not list(file.parent.glob(".*.new"))


@contextmanager
def client(file, sql):
    """Another process that runs `sql`, holds the file, and is killed without closing it."""
    script = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); c.execute(sys.argv[2]); print(flush=True); input()"
    command = [sys.executable, "-c", script, file, sql]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline()
        try:
            yield
        finally:
            process.kill()


def test_a_rerun_replaces_only_its_own_date(publish_date, file):
    publish_date(Q4)
    publish_date(Q3)
    publish_date(Q3, betas=BETAS.replace("'A'", "'B'"))
    assert execute(file, "from betas order by all") == [(Q3, "B", 1.5), (Q4, "A", 1.5)]
    assert execute(file, "from latest_betas") == [(Q4, "A", 1.5)]
    publish_date(Q4, betas=f"{BETAS} where false")
    assert execute(file, "from latest_betas") == []


def test_the_file_is_portable_and_commented(publish_date, file):
    publish_date(Q3)
    publish_date(Q4)
    moved = file.rename(file.with_name("renamed.duckdb"))
    with duckdb.connect() as connection:
        connection.execute(f"attach '{moved}' as other (read_only)")
        assert connection.execute("from other.latest_betas").fetchall() == [(Q4, "A", 1.5)]
    [(tags,)] = execute(moved, "select tags from duckdb_databases() where path is not null")
    assert tags["storage_version"] == "v1.2.0+"
    assert execute(moved, "select comment from duckdb_tables() where table_name = 'betas'") == [("What's in betas.",)]
    for kind in ("tables", "views", "columns"):
        assert execute(moved, f"from duckdb_{kind}() where not internal and comment is null") == []
    with open_published(moved) as connection:
        assert published_tables(connection) == {"betas": ("as_of", "company_id"), "builds": ()}


def test_a_file_that_a_client_created_gets_the_old_storage_version(publish_date, file):
    with duckdb.connect(file, config={"storage_compatibility_version": "latest"}) as connection:
        connection.execute("create table mine as select 1 as n")
    publish_date(Q4)
    assert execute(file, "select tags['storage_version'] from duckdb_databases() where path is not null") == [
        ("v1.2.0+",)
    ]
    assert execute(file, "from mine") == [(1,)]


def test_new_tables_and_columns_are_added_and_the_users_own_survive(publish_date, file):
    publish_date(Q3, betas=BETAS.replace(" from", ", 1 as n from"))
    execute(file, "create table mine as select 7 as n; create view my_view as select beta from hurdle.betas")
    publish_date(
        Q4, betas=BETAS.replace(" from", ", 'x' as note, 2::bigint as n from"), extra="select as_of from builds"
    )
    assert execute(file, "select as_of, n, note from betas order by all") == [(Q3, 1, None), (Q4, 2, "x")]
    assert execute(file, "from latest_extra") == [(Q4,)]
    assert execute(file, "from mine, my_view") == [(7, 1.5), (7, 1.5)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("update builds set format_version = format_version + 1", "Upgrade Hurdle"),
        ("update builds set is_simulated = true", "holds simulated figures"),
        ("alter table betas alter beta type varchar", "betas.beta is VARCHAR in the published file"),
        ("create table extra (as_of date)", "now publishes extra"),
        ("create view Latest_Extra as select 1", "now publishes latest_extra"),
    ],
)
def test_a_file_that_publishing_would_spoil_is_refused(publish_date, file, change, message):
    publish_date(Q3)
    execute(file, change)
    with refused(file, message):
        publish_date(Q4, extra="select as_of from builds")


def overwrite_middle(content):
    middle = len(content) // 2
    return content[:middle] + b"damage" + content[middle + 6 :]


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda content: content[: len(content) // 2], lambda c: bytes(100) + c[100:], overwrite_middle],
    ids=["emptied", "truncated", "header", "middle"],
)
def test_a_damaged_file_is_never_overwritten(publish_date, file, damage):
    publish_date(Q3, betas=MANY_BETAS)
    file.write_bytes(damage(file.read_bytes()))
    with refused(file, "is damaged"):
        publish_date(Q4)


def test_a_clients_unsaved_changes_are_never_lost(publish_date, file):
    publish_date(Q3)
    with client(file, "create table mine as select 7 as n"), refused(file, "changes that publishing would lose"):
        publish_date(Q4)
    assert Path(f"{file}.wal").exists()
    publish_date(Q4)
    assert not Path(f"{file}.wal").exists()
    assert execute(file, "select n, as_of from mine, builds order by all") == [(7, Q3), (7, Q4)]


def test_a_log_is_never_written_into_a_damaged_file(publish_date, file):
    publish_date(Q3, betas=MANY_BETAS)
    with client(file, "create table mine as select 7 as n"):
        pass
    file.write_bytes(overwrite_middle(file.read_bytes()))
    with refused(file, "is damaged"):
        publish_date(Q4)
    assert Path(f"{file}.wal").exists()


def test_a_log_without_its_file_is_not_replayed_onto_a_new_one(publish_date, file):
    publish_date(Q3)
    with client(file, "insert into betas values ('2023-12-31', 'stale', 9)"):
        file.unlink()
    publish_date(Q4)
    assert execute(file, "from betas") == [(Q4, "A", 1.5)]
    assert Path(f"{file}.wal.orphaned").exists()


def test_a_write_during_publishing_is_not_lost(publish_date, file):
    publish_date(Q3)
    with pytest.raises(HurdleError, match="Another program wrote"), replacing(file):
        execute(file, "create table mine as select 7 as n")
    assert execute(file, "from mine") == [(7,)]


def test_a_file_that_cannot_be_replaced_says_to_close_it(publish_date, file, monkeypatch):
    def refuse_as_windows_does(*_):
        raise PermissionError(13, "Access is denied")

    publish_date(Q3)
    monkeypatch.setattr(Path, "replace", refuse_as_windows_does)
    with refused(file, "while another program has the file open"):
        publish_date(Q4)


def test_a_failing_script_publishes_nothing(publish_date, file, tmp_path):
    publish_date(Q3)
    (tmp_path / "published").mkdir()
    (tmp_path / "published/bad.sql").write_text("create view v as select no_such_function(1)")
    with refused(file, "bad.sql failed"):
        publish_date(Q4)


def test_a_linked_file_stays_linked_and_keeps_its_permissions(publish_date, file, tmp_path):
    publish_date(Q3)
    elsewhere = file.rename(tmp_path / "team.duckdb")
    elsewhere.chmod(0o640)
    file.symlink_to(elsewhere)
    publish_date(Q4)
    assert execute(elsewhere, "select count(*) from builds") == [(2,)]
    assert elsewhere.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("betas", "message"),
    [
        ("select as_of, 'A' as company_id, sum(1) as n from builds group by all", "betas.n is HUGEINT"),
        ("select as_of, ['A'] as company_id from builds", "betas.company_id is VARCHAR"),
        ("select 'A' as company_id", "needs a DATE column as_of"),
        ("select as_of from builds", "no column company_id"),
        ("select as_of - 1 as as_of, 'A' as company_id from builds", "not the date of the build"),
        (f"{BETAS}, range(2)", "more than one row for as_of = 2023-12-31, company_id = A"),
    ],
)
def test_a_mart_that_breaks_a_promise_is_refused(publish_date, file, betas, message):
    with pytest.raises(HurdleError, match=message):
        publish_date(Q4, betas=betas)
    assert not file.exists()


def test_a_missing_description_is_refused():
    scratch = make_scratch(Q4, betas=BETAS)
    nodes = make_nodes(scratch)
    nodes["betas"]["description"] = ""
    nodes["betas"]["columns"]["beta"]["description"] = " "
    with pytest.raises(HurdleError, match=r"betas has no description.\s+betas.beta has no description"):
        checked_marts(scratch, nodes.values())


def test_readers_get_real_figures_before_the_demo(publish_date, tmp_path):
    with pytest.raises(HurdleError, match="Nothing is published"):
        open_published(tmp_path)
    publish_date(Q4, simulated=True)
    assert [path.name for path in tmp_path.iterdir()] == ["demo.duckdb"]
    with open_published(tmp_path) as connection:
        assert resolve_as_of(connection) == Q4
    publish_date(Q3)
    with open_published(tmp_path) as connection:
        assert resolve_as_of(connection) == resolve_as_of(connection, Q3) == Q3
        with pytest.raises(HurdleError, match="Choose one of 2023-09-30"):
            resolve_as_of(connection, Q4)


def test_readers_are_told_what_is_wrong_with_the_file(publish_date, file):
    publish_date(Q4)
    with client(file, "select 1"), refused(file, "open for writing"):
        open_published(file)
    execute(file, "update builds set format_version = format_version + 1")
    with refused(file, "Upgrade Hurdle"):
        open_published(file)
    execute(file, "drop schema meta cascade")
    with refused(file, "holds no Hurdle build"):
        open_published(file)
    file.write_text("text")
    with refused(file, "is damaged"):
        open_published(file)


@pytest.mark.parametrize("settings", [{"read_only": True}, {"read_only": True, "config": {"threads": 1}}, {}])
def test_a_reader_works_beside_the_users_own_connection(publish_date, file, settings):
    publish_date(Q3)
    with duckdb.connect(file, **settings) as mine:
        with open_published(file) as connection:
            assert connection.cursor().execute("select beta from latest_betas").fetchall() == [(1.5,)]
        assert mine.execute("select beta from latest_betas").fetchall() == [(1.5,)]


def test_an_open_reader_hides_no_later_build_and_blocks_no_other_reader(publish_date, file):
    publish_date(Q3)
    with open_published(file) as earlier, duckdb.connect(file, read_only=True):
        publish_date(Q4)
        with open_published(file) as later:
            assert (resolve_as_of(earlier), resolve_as_of(later)) == (Q3, Q4)
            with pytest.raises(duckdb.Error, match="read-only"):
                later.execute("delete from betas")


def test_a_writer_that_cannot_be_joined_is_not_called_damage(publish_date, file):
    publish_date(Q3)
    with duckdb.connect(file, config={"threads": 1}), refused(file, "This program has .* open for writing"):
        open_published(file)
    with duckdb.connect(file):
        publish_date(Q4)  # The open connection still sees Q3 alone.
        with refused(file, "This program has .* open for writing"):
            open_published(file)


@pytest.mark.parametrize("name", ["memory.duckdb", "meta.duckdb", "Q3 #2 it's.v1.db"])
def test_a_published_file_opens_under_any_name(publish_date, file, name):
    publish_date(Q3)
    with open_published(file.rename(file.with_name(name))) as connection:
        assert resolve_as_of(connection) == Q3


def test_only_damage_is_called_damage(publish_date, file):
    publish_date(Q3)
    whole = file.read_bytes()
    execute(file, "alter table builds drop column format_version")
    with refused(file, "could not be read"):
        open_published(file)
    for content in (b"", whole[:20_000], whole[:4200] + b"damage" + whole[4206:]):
        file.write_bytes(content)
        with refused(file, "is damaged"):
            open_published(file)
