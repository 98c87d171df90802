"""`hurdle.open`, on the stored warehouse of the first release."""

import lzma
import subprocess
import sys
from datetime import date, datetime
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import psutil
import pytest

import hurdle
from hurdle import HurdleError
from hurdle.build.replace import replacing

OLD, NEW = date(2023, 12, 31), date(2024, 3, 31)


@pytest.fixture(scope="module")
def content():
    return lzma.decompress(Path(__file__).with_name("format_1.duckdb.xz").read_bytes())


@pytest.fixture
def file(content, tmp_path):
    (tmp_path / "hurdle.duckdb").write_bytes(content)
    return tmp_path / "hurdle.duckdb"


def publish_a_quarter(file):
    """As a build does it: a changed copy is renamed into place."""
    with replacing(file) as copy:
        copy.execute("insert into builds select * replace (?::date as as_of) from builds", [NEW])
        copy.execute("insert into companies select * replace (?::date as as_of) from companies limit 2", [NEW])


def test_a_table_is_the_published_one(file, monkeypatch):
    with duckdb.connect(file, read_only=True) as connection:
        expected = connection.sql("from companies order by company_id").df()
    monkeypatch.chdir(file.parent)
    monkeypatch.setenv("HURDLE_WAREHOUSE", str(file.parent))
    books = [hurdle.open(path) for path in (file, str(file), file.parent, ".", file.name, None)]
    monkeypatch.chdir(file.parents[1])
    for book in books:
        pd.testing.assert_frame_equal(book.table("companies"), expected)
    assert [name for name in book.tables if "as_of" not in book.table(name)] == []


def test_sql_takes_parameters_and_pivots(file):
    with hurdle.open(file) as book:
        assert book.sql("select ? + 1 as n", [2]).n[0] == book.sql("select $n as n", {"n": 3}).n[0] == 3
        assert book.sql("from builds where as_of = ?", [pd.Timestamp(OLD)]).shape[0] == 1
        assert "kroll" in book.sql("pivot industry_betas on method using avg(beta_levered) group by industry")
    with pytest.raises(HurdleError, match="closed"):
        book.table("companies")


def test_an_open_book_sees_a_new_quarter_and_holds_no_file(file):
    with hurdle.open(file.parent) as book, duckdb.connect(file, read_only=True, config={"threads": 1}) as own:
        n_old = len(book.table("companies"))
        publish_a_quarter(file)
        assert (book.dates, len(book.table("companies"))) == ([OLD, NEW], 2)
        assert own.sql("select max(as_of) from builds").fetchall() == [(OLD,)]
        own.close()
        for day in (OLD, str(OLD), pd.Timestamp(OLD), datetime(2023, 12, 31, 17), np.datetime64(OLD)):
            assert len(book.table("companies", as_of=day)) == n_old > 2
        assert str(file) not in [held.path for held in psutil.Process().open_files()]


@pytest.mark.parametrize("read_only", [True, False])
def test_it_works_beside_the_analysts_connection_and_never_writes(file, read_only):
    earlier = hurdle.open(file)
    with duckdb.connect(file, read_only=read_only) as own:
        [(n_companies,)] = own.sql("select count(*) from companies").fetchall()
        for book in (earlier, hurdle.open(file)):
            for change in ("delete from companies", "commit; delete from companies", "create table mine (n int)"):
                with pytest.raises((duckdb.Error, HurdleError), match="read-only"):
                    book.sql(change)
            assert len(book.table("companies")) == n_companies
        assert own.sql("select count(*) from companies").fetchall() == [(n_companies,)]


@pytest.mark.parametrize(
    ("name", "as_of", "message"),
    [
        ("industry_beta", None, "no published table 'industry_beta'. Did you mean industry_betas"),
        ("zzz", None, "It has assumptions_used, "),
        ("companies", "2023-09-30", "Nothing is published for 2023-09-30. Choose one of 2023-12-31"),
        ("companies", "12/31/2023", "not a date"),
        ("companies", 2023, "not a date"),
        ("companies", pd.NaT, "not a date"),
    ],
)
def test_an_unknown_table_or_date_is_explained(file, name, as_of, message):
    with pytest.raises(HurdleError, match=message):
        hurdle.open(file).table(name, as_of)


def test_a_folder_without_a_build_is_explained_at_once(tmp_path):
    with pytest.raises(HurdleError, match="Nothing is published in"):
        hurdle.open(tmp_path)


def test_importing_hurdle_loads_no_large_library():
    script = "import sys, hurdle; print(*{'duckdb', 'numpy', 'pandas'} & set(sys.modules))"
    project = Path(hurdle.__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=project, text=True).strip() == ""
