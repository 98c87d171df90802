"""Vars, environment variables and dbt's flags."""

from types import SimpleNamespace

import duckdb
import pytest

from hurdle.build.invocation import is_whole_build
from hurdle.build.scratch import duckdb_settings, lock_warehouse, prepare_scratch
from hurdle.build.settings import settings_in_effect
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse, input_folder, seed_folders

DEFAULTS = {"pure_play_share": 0.75, "strict": True, "currency": None}


def test_given_vars_replace_their_defaults():
    given = {"pure_play_share": 1, "currency": "EUR"}
    assert settings_in_effect(DEFAULTS, given) == {
        "as_of": None,
        "pure_play_share": 1,
        "strict": True,
        "currency": "EUR",
    }


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"asof": "2023-12-31"}, "Did you mean as_of"),
        ({"xyz": 1}, "The settings are as_of, currency"),
        ({"pure_play_share": "75%"}, "must be a number"),
        ({"strict": "false"}, "must be true or false"),
    ],
)
def test_a_bad_var_is_refused(given, message):
    with pytest.raises(HurdleError, match=message):
        settings_in_effect(DEFAULTS, given)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("run", True),
        ("build --full-refresh", True),
        ("run --target-path retry", True),
        ("test", False),
        ("run --exclude builds", False),
        ("run --empty", False),
        ("run --selector some", False),
        ("run --sample 3_days", False),
        ("build --resource-type model", False),
        ("build --exclude-resource-type test", False),
    ],
)
def test_only_a_whole_run_or_build_counts(arguments, expected):
    from dbt.cli.main import cli

    command, *options = (word.replace("_", " ") for word in arguments.split())
    parameters = cli.commands[command].make_context(command, options).params
    flags = {name.upper(): value for name, value in parameters.items()}
    assert is_whole_build(SimpleNamespace(**flags, WHICH=command, INVOCATION_COMMAND=f"dbt {arguments}")) == expected


def test_the_input_folder_is_the_variable_then_data_then_none(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("HURDLE_DATA", raising=False)
    assert input_folder() is None
    (tmp_path / "data").mkdir()
    assert input_folder() == tmp_path / "data"
    monkeypatch.setenv("HURDLE_DATA", "mine")
    with pytest.raises(HurdleError, match="HURDLE_DATA is mine"):
        input_folder()
    (tmp_path / "mine").mkdir()
    assert input_folder() == tmp_path / "mine"


def test_the_projects_seeds_are_read_once_when_it_is_the_working_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "seeds").mkdir()
    assert seed_folders(tmp_path, tmp_path / "data") == [tmp_path / "seeds"]


def test_memory_and_threads_reach_duckdb(tmp_path, monkeypatch):
    monkeypatch.setenv("HURDLE_MEMORY_LIMIT", "2GiB")
    monkeypatch.setenv("HURDLE_THREADS", "3")
    connection = duckdb.connect(config=duckdb_settings(Warehouse(tmp_path)))
    current = "select current_setting('memory_limit'), current_setting('threads')"
    assert connection.execute(current).fetchall() == [("2.0 GiB", 3)]


@pytest.mark.parametrize(("name", "value"), [("HURDLE_MEMORY_LIMIT", "4"), ("HURDLE_THREADS", "0")])
def test_a_bad_limit_is_refused(tmp_path, monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(HurdleError, match=name):
        duckdb_settings(Warehouse(tmp_path))


def test_a_folder_that_duckdb_cannot_write_to_is_refused_before_it_is_made(tmp_path):
    with pytest.raises(HurdleError, match="has a question mark"):
        lock_warehouse(Warehouse(tmp_path / "final?"), print)
    assert not list(tmp_path.iterdir())


def test_the_scratch_database_is_kept_only_when_wanted_and_intact(tmp_path):
    warehouse = Warehouse(tmp_path)
    file = warehouse.scratch_database
    prepare_scratch(warehouse, keep=True)
    with duckdb.connect(file) as connection:
        connection.execute("create table model as select sin(n) as x from range(400_000) t(n)")
    intact = file.read_bytes()
    middle = len(intact) // 2
    damaged = intact[:middle] + b"damage" + intact[middle + 6 :]
    for content, keep, is_kept in [(intact, True, True), (intact, False, False), (damaged, True, False)]:
        file.write_bytes(content)
        prepare_scratch(warehouse, keep=keep)
        assert file.exists() == is_kept
