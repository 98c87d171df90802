"""A warehouse stored by the first release opens, takes a new quarter, and serves every command for every date."""

import json
import lzma
from pathlib import Path

import duckdb
import openpyxl
import pytest
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.warehouse import open_published, published_dates, published_tables
from tests.stored.market import two_quarters

STORED = Path(__file__).with_name("format_1.duckdb.xz")
OLD, NEW = "2023-12-31", "2024-03-31"
SUBJECT = "country: US\ndebt_to_equity: 25%\nrating: BBB\ncash_flows: {plan: [12, 14]}\nfinancials: {ebitda: 26}\n"


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    file = tmp_path_factory.mktemp("format_1") / "hurdle.duckdb"
    file.write_bytes(lzma.decompress(STORED.read_bytes()))
    return file


@pytest.fixture(scope="module")
def extended(stored, build, tmp_path_factory):
    inputs = two_quarters().write(tmp_path_factory.mktemp("two_quarters"))
    return build(inputs, {"as_of": NEW}, after=stored).published.path


class Quarter:
    def __init__(self, file, as_of):
        self.file, self.as_of = file, as_of

    def run(self, *arguments):
        arguments = [*map(str, arguments), "--warehouse", str(self.file), "--as-of", self.as_of]
        result = CliRunner().invoke(main, arguments, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.output

    def value(self, column, table, condition):
        with open_published(self.file) as connection:
            query = f"select {column} from {table} where as_of = ? and {condition}"
            [(value,)] = connection.execute(query, [self.as_of]).fetchall()
        return value

    @property
    def wacc(self):
        return self.value("wacc_capm", "industry_cost_of_capital", "sic = '2' and basis = 'sic_composite'")


@pytest.fixture(params=[("stored", OLD), ("extended", OLD), ("extended", NEW)], ids="-".join)
def quarter(request):
    file, as_of = request.param
    return Quarter(request.getfixturevalue(file), as_of)


def test_a_new_quarter_leaves_every_old_row_as_it_was(stored, extended):
    with open_published(stored) as before, open_published(extended) as after:
        assert list(map(str, published_dates(after))) == [OLD, NEW]
        for table in published_tables(before):
            old = before.table(table)
            kept = after.table(table).filter(f"as_of = '{OLD}'").select(*map(duckdb.ColumnExpression, old.columns))
            assert kept.types == old.types, table
            assert sorted(map(repr, kept.fetchall())) == sorted(map(repr, old.fetchall())), table


def test_a_new_quarter_keeps_every_macro(stored, extended):
    macros = "select distinct function_name from duckdb_functions() where not internal"
    with open_published(stored) as before, open_published(extended) as after:
        assert set() < set(before.execute(macros).fetchall()) <= set(after.execute(macros).fetchall())


@pytest.mark.parametrize("command", ["show", "value"])
def test_damage_that_only_a_query_meets_is_explained(stored, tmp_path, command):
    content, block = bytearray(stored.read_bytes()), 3 * 4096 + 3 * 256 * 1024  # Past the headers and three blocks.
    content[block + 100 : block + 106] = b"damage"
    (tmp_path / "hurdle.duckdb").write_bytes(content)
    open_published(tmp_path).close()
    (tmp_path / "subject.yml").write_text(SUBJECT + "peers: [C0, C1]")
    argument = {"show": "2", "value": str(tmp_path / "subject.yml")}[command]
    result = CliRunner().invoke(main, [command, argument, "--warehouse", str(tmp_path)], catch_exceptions=False)
    assert f"{tmp_path / 'hurdle.duckdb'} is damaged" in result.output


def test_show(quarter):
    sheet = quarter.run("show", "2")
    assert quarter.as_of in sheet
    assert f"{100 * quarter.wacc:.2f}" in sheet


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("C0", "Company 0"),
        ("C6", "Company 6"),
        ("C1 --method damodaran", "damodaran"),
        ("sic:2834", "Company 5"),
        ("sic:2 --figure wacc_capm --basis median", "WACC"),
        ("sic:2 --figure ev_to_ebitda", "EBITDA"),
        ("sic:2 --method salvidio", "salvidio"),
        ("sic:2 --from kroll --to damodaran", "damodaran"),
    ],
)
def test_explain(quarter, arguments, expected):
    assert expected in quarter.run("explain", *arguments.split())


@pytest.mark.parametrize(
    "source", ["industry: '2834'\nmultiples: {transaction_industry: Drugs}", "peers: [C0, C1, C2]"]
)
def test_value(quarter, tmp_path, source):
    subject = tmp_path / "subject.yml"
    subject.write_text(SUBJECT + source)
    assert quarter.as_of in quarter.run("value", subject)
    assert json.loads(quarter.run("value", subject, "--json"))["as_of"] == quarter.as_of


def test_report(quarter, tmp_path):
    quarter.run("report", tmp_path)
    sheets = [sheet.read_text() for sheet in tmp_path.rglob("*.html")]
    assert any("Company 5" in sheet and f"{100 * quarter.wacc:.2f}" in sheet for sheet in sheets)
    assert f"{quarter.wacc:.2%}" in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize("form", ["parquet", "csv"])
def test_export_to_files(quarter, tmp_path, form):
    quarter.run("export", form, tmp_path, "--bi-keys")
    rows = duckdb.sql(f"from '{tmp_path}/industry_cost_of_capital.{form}' where sic = '2' and basis = 'sic_composite'")
    assert rows.select("wacc_capm").fetchall() == [(pytest.approx(quarter.wacc),)]


def test_export_to_excel(quarter, tmp_path):
    quarter.run("export", "excel", tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx", data_only=True)
    numbers = [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, float)]
    assert pytest.approx(quarter.wacc) in numbers
