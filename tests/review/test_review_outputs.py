"""The notes stand beside their figures in every output, and a date without them does not pass as reviewed."""

import json
import re
import shutil

import duckdb
import openpyxl
import pytest
from click.testing import CliRunner

from hurdle.cli import main

GIANT = "Giant Inc (C3571_0) is 60.0% of the market cap"
STALE = "The risk-free rate for USD, 4.00%, dates from 2023-09-29"
SKEWED = "The mean trailing price / earnings of the 5 companies is 56.00"
SUBJECT = {"country": "US", "debt_to_equity": 0.2, "cost_of_debt": 0.05}


def run(file, *arguments):
    result = CliRunner().invoke(main, [*map(str, arguments), "--warehouse", str(file)], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def paragraphs(output):
    return [" ".join(block.split()) for block in output.split("\n\n")]


def block(output, start):
    return next(text for text in paragraphs(output) if text.startswith(start))


def sheet(workbook, name):
    _, header, *rows = workbook[name].values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def edited(reviewed, tmp_path):
    def edit(sql):
        file = shutil.copy(reviewed.path, tmp_path / "hurdle.duckdb")
        with duckdb.connect(file) as connection:
            connection.execute(sql)
        return file

    return edit


@pytest.fixture
def value(reviewed, tmp_path):
    def text_and_notes(file=reviewed.path, **subject):
        (path := tmp_path / "subject.yml").write_text(json.dumps(SUBJECT | subject))
        return run(file, "value", path), json.loads(run(file, "value", path, "--json"))["review_notes"]

    return text_and_notes


def test_show_and_explain_put_each_note_under_its_table(reviewed):
    output = run(reviewed.path, "show", "sic:3")
    assert f"! Composite: {GIANT}" in block(output, "Cost of capital")
    assert f"! finexpert: {GIANT}" in block(output, "The methods compared")
    assert output.index(f"! {STALE}") < output.index("Cost of capital")
    assert "EUR exchange rate" not in output
    assert f"! {SKEWED}" in block(run(reviewed.path, "show", "sic:8"), "Trading multiples")
    assert GIANT in block(run(reviewed.path, "explain", "sic:3"), "WACC")
    assert GIANT in block(run(reviewed.path, "explain", "sic:3", "--method", "finexpert"), "Unlevered beta")
    assert GIANT not in run(reviewed.path, "explain", "sic:3", "--method", "kpmg")


def test_value_has_the_notes_on_what_it_used_and_no_others(value):
    text, notes = value(industry="sic:3", equity_risk_premium=0.05, multiples={"industry": "sic:8"})
    assert [(note["part"], note["rule"]) for note in notes] == [
        ("rates", "stale_rate"),
        ("beta", "dominant_member"),
        ("beta", "stale_rate"),  # The factors behind kroll's excess returns.
        ("multiples", "skewed_multiple"),
    ]
    blocks = paragraphs(text)
    for above, note in [("Input", STALE), ("Unlevered beta", f"sic:3: {GIANT}"), ("Cross-check", SKEWED)]:
        assert blocks[blocks.index(block(text, above)) + 1].startswith(f"! {note}")
    assert value(industry="sic:3", method="damodaran", risk_free_rate=0.04, equity_risk_premium=0.05)[1] == []


def test_value_queries_its_own_cost_of_equity(value):
    # 4% + 5% * -0.2, and 4% + 5% * 0.1.
    assert "cost of equity (3.00%) is below the risk-free rate" in value(beta_unlevered=-0.2, debt_to_equity=0)[0]
    assert "debt (5.00%) is above the cost of equity (4.50%)" in value(beta_unlevered=0.1, debt_beta=0.1)[0]


def test_a_peers_findings_and_the_caveat_on_the_beta_in_use_are_shown(edited, value):
    file = edited(
        "alter table company_betas add column if not exists caveat varchar;"
        "update company_betas set caveat = if(lookback = '5y_monthly', 'rests_on_one_return', 'mistimed_returns') "
        "where company_id = 'C2011_0'"
    )
    _, notes = value(file, peers=["C2011_0", "C2011_1", "C0100_0"])
    assert [(note["about"], note["rule"]) for note in notes if note["part"] == "beta"] == [
        ("C2011_0", "rests_on_one_return"),
        ("C0100_0", "open_finding"),
    ]
    explained = block(run(file, "explain", "C2011_0", "--method", "kpmg"), "By method")
    assert explained.endswith("! kpmg/5y_monthly: Take care with the beta: it rests on one return.")


def test_the_tear_sheet_marks_the_headline_and_lists_the_note_above_the_tables(reviewed, tmp_path):
    run(reviewed.path, "report", tmp_path, "--industry", "sic:3", "--industry", "sic:2")
    doubted, sound = ((tmp_path / f"industries/sic-{sic}.html").read_text().split("<table>")[0] for sic in "32")
    assert re.search(rf'<dt>Levered beta</dt><dd><mark title="{re.escape(GIANT)}', doubted)
    assert f"<li>Composite: {GIANT}" in doubted
    assert f"<li>{STALE}" in sound
    assert "<dt>Levered beta</dt><dd><mark" not in sound
    assert GIANT in (tmp_path / "index.html").read_text()


def test_the_workbook_has_each_note_in_its_figures_row(reviewed, tmp_path):
    run(reviewed.path, "export", "excel", tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx", data_only=True)

    def noted(name, text, *columns):
        return {tuple(row[key] for key in columns) for row in sheet(book, name) if text in (row["Review notes"] or "")}

    assert len(sheet(book, "Review notes")) == reviewed.value("select count(*) from review_notes")
    assert noted("Cost of capital", GIANT, "SIC", "Basis") == {("3", "sic_composite")}
    assert noted("Betas", GIANT, "Method") == {("kroll",), ("finexpert",)}
    assert noted("Industry multiples", SKEWED, "Multiple") == {("price_to_earnings",)}
    assert noted("Assumptions", STALE, "Currency") == {("USD",)}
    lookups = {(row["Industry"], row["Method"]): row["Notes on beta"] for row in sheet(book, "Calculator betas")}
    assert (lookups["3", "kroll"][: len(GIANT)], lookups["3", "kpmg"]) == (GIANT, "None")
    assert STALE in {row[0]: row[1] for row in book["Calculator"].values}["Review notes on the rates"]


@pytest.mark.parametrize(
    "change",
    [
        "drop table review_notes; delete from meta.tables where table_name = 'review_notes'",
        """delete from review_notes; update builds set settings = replace(settings, '"review_', '"other_')""",
    ],
    ids=["old_file", "old_date"],
)
def test_a_date_without_notes_says_that_it_was_not_reviewed(edited, value, tmp_path, change):
    file = edited(change)
    text, notes = value(file, industry="sic:3")
    assert notes is None
    run(file, "report", tmp_path / "report", "--industry", "sic:3")
    run(file, "export", "excel", tmp_path / "book.xlsx")
    book = openpyxl.load_workbook(tmp_path / "book.xlsx", data_only=True, read_only=True)
    outputs = [text, run(file, "show", "sic:3"), (tmp_path / "report/industries/sic-3.html").read_text()]
    outputs += [str(list(book[name].values)) for name in ("Read me", "Calculator")]
    assert all("Not reviewed" in output for output in outputs)
    assert "Review notes" not in book.sheetnames


def test_findings_from_before_every_window_come_last(edited, tmp_path):
    file = edited(
        "insert into data_issues by name select as_of, 'C0100_0' as company_id, 'ancient' as rule, "
        "'warned' as action, 'Long ago.' as detail, false as is_current from builds"
    )
    shown = block(run(file, "show", "sic:01"), "Data issues")
    assert "ancient" not in shown
    assert "1 finding from before every window" in shown
    assert re.search("repeated statement.*Before every window ancient", block(run(file, "explain", "C0100_0"), "Data"))
    run(file, "export", "excel", tmp_path / "book.xlsx")
    assert sheet(openpyxl.load_workbook(tmp_path / "book.xlsx"), "Data issues")[-1]["Rule"] == "ancient"


def test_a_missing_market_cap_or_leverage_names_its_own_cause(edited):
    file = edited(
        "alter table companies add column if not exists market_cap_reason varchar;"
        "update companies set market_cap = null, market_cap_reason = 'stale_share_count' where company_id = 'C2011_0';"
        "update company_screening set debt = null, unlevered_reason = 'unknown_debt' where company_id = 'C2011_1'"
    )
    assert "market cap not known (the latest share count is too old)." in paragraphs(run(file, "explain", "C2011_0"))[1]
    assert block(run(file, "explain", "C2011_1", "--method", "kpmg"), "By method").endswith(
        "-(a) -(a) (a) debt is unknown, and cannot be taken as zero"
    )
