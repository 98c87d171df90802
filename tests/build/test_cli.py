"""`hurdle build` and `hurdle demo`."""

import subprocess
import sys
from datetime import date
from pathlib import Path

import duckdb
import pytest
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.cli.build import quarter_ends
from hurdle.warehouse import open_published, published_dates

AWKWARD = """Job #12 retry it's "Müller" {{ a }} {% 50%s b=1;c [1]* $HOME 株"""
ANOTHER_PROJECTS = {
    "DBT_TARGET": "prod",
    "DBT_PROFILE": "sales",
    "DBT_EMPTY": "true",
    "DBT_DEFER": "true",
    "DBT_STATE": "no such folder",
    "DBT_ENGINE_WARN_ERROR": "true",
    "DBT_LOG_FORMAT": "unheard of",
}


def test_a_range_builds_each_quarter_and_writes_only_to_the_warehouse(tiny):
    def project_files():
        return {path for path in tiny.folder.rglob("*") if "__pycache__" not in path.parts}

    before = project_files()
    tiny.data.rename(tiny.workspace / "my data")
    range_of_dates = ["--from", "2023-07-01", "--to", "2024-01-31"]
    folders = ["--data=my data", "--warehouse", AWKWARD]
    output = tiny.run("hurdle", "build", *range_of_dates, *folders, "--vars={scale: 3}", environment=ANOTHER_PROJECTS)
    assert output.count("4 of 4 models") == 2
    with duckdb.connect(tiny.workspace / AWKWARD / "hurdle.duckdb") as connection:
        prices = connection.execute("select as_of, price from last_prices where company_id = 'A' order by all")
        assert prices.fetchall() == [(date(2023, 9, 30), 3 * 10), (date(2023, 12, 31), 3 * 11)]
    assert project_files() == before
    assert {path.name for path in tiny.workspace.iterdir()} == {"my data", AWKWARD}
    with open_published(tiny.workspace / AWKWARD) as connection:
        assert len(published_dates(connection)) == 2


@pytest.mark.parametrize(
    ("variables", "message"),
    [("{scale: 0}", "The scale cannot be zero."), ("{scales: 2}", "--vars names scales, which is not a setting.")],
)
def test_a_failed_build_gives_one_plain_message(tiny, variables, message):
    output = tiny.run("hurdle", "build", "--vars", variables, succeeds=False)
    assert output.splitlines()[-1].startswith(f"Error: {message}")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--as-of", "2023-02-30"], "is not a date"),
        (["--from", "2023-03-31"], "both --from and --to"),
        (["--from", "2023-04-01", "--to", "2023-05-31"], "no quarter end"),
        (["--as-of", "2023-03-31", "--vars", "{as_of: 2023-06-30}"], "Give it once"),
        (["--vars", "scale=2"], "Write it like"),
        (["--vars", "{as_of: 2023-02-30}"], "Write it like"),
        (["--vars", "[" * 1000], "limit of 20 levels"),
        (
            [
                "--vars",
                "a0: &a0 {b: 1}" + "".join(f"\na{n + 1}: &a{n + 1} {{<<: [{f'*a{n},' * 9}]}}" for n in range(9)),
            ],
            "limit",
        ),
        (["--data", "no such folder"], "does not exist"),
    ],
)
def test_bad_options_are_refused(arguments, message):
    result = CliRunner().invoke(main, ["build", *arguments])
    assert result.exit_code == 2
    assert message in result.output


def test_quarter_ends_include_both_limits():
    expected = [date(2022, 12, 31), date(2023, 3, 31), date(2023, 6, 30)]
    assert quarter_ends(date(2022, 12, 31), date(2023, 6, 30)) == expected


def test_the_demo_is_written_but_never_over_other_files(tmp_path):
    result = CliRunner().invoke(main, ["demo", str(tmp_path / "market"), "--companies", "60", "--seed", "3"])
    assert result.exit_code == 0, result.output
    [companies] = (tmp_path / "market").glob("companies.*")
    assert duckdb.execute(f"select count(*) from '{companies}'").fetchall() == [(60,)]

    result = CliRunner().invoke(main, ["demo", str(tmp_path)])
    assert result.exit_code == 1
    assert "already holds files" in result.output


def test_help_imports_nothing_slow():
    command = [sys.executable, "-X", "importtime", "-m", "hurdle", "--help"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "click" in imported
    assert not imported & {"dbt", "pandas", "scipy", "statsmodels", "matplotlib"}


def test_an_error_in_an_input_comes_before_dbt_starts(tiny):
    (tiny.data / "prices.csv").write_text("company_id,date\nA,2023-12-29\n")
    first, *_, last = tiny.run("hurdle", "build", succeeds=False).splitlines()
    assert first == f"Reading {tiny.data}"
    assert "prices.csv" in last
    assert not (tiny.warehouse / "logs").exists()
