import re
import subprocess
import sys
from pathlib import Path

import pytest

from hurdle.tear_sheet.reasons import REASONS, in_words, reason_codes

BASES = ["median", "sic_composite", "large_composite", "small_composite", "high_financial_risk"]


def flowed(output):
    return " ".join(output.split())


def test_the_five_bases_stand_side_by_side(hurdle, demo, cells):
    output = hurdle("show", "28")
    rows = {row["basis"]: row for row in demo.published.rows("from industry_cost_of_capital where sic = '28'")}
    for heading, label, column, pattern in [
        ("Cost of capital", "Companies", "n_companies", "d"),
        ("Cost of equity", "Build-up", "cost_of_equity_build_up", ".2%"),
        ("\nWACC", "CAPM", "wacc_capm", ".2%"),
        ("Inputs", "Risk-free rate", "risk_free_rate", ".2%"),
        ("\nUnlevered", "Vasicek", "beta_unlevered", ".2f"),
    ]:
        assert cells(output, label, heading) == [format(rows[basis][column], pattern) for basis in BASES]


def test_latest_and_five_year_amounts_are_in_millions(hurdle, demo, cells):
    query = "select value from industry_statistics where (sic, statistic, period, basis) = ('28', 'sales', ?, ?)"
    sales = [demo.published.value(query, period, basis) for period in ("latest", "five_year") for basis in BASES]
    assert cells(hurdle("show", "28"), "Sales") == [f"{value / 1e6:,.0f}" for value in sales]


def test_each_method_has_its_beta_and_interval(hurdle, demo, cells):
    output = hurdle("show", "28")
    rows = demo.published.rows(
        "from industry_betas inner join methods using (method, variant) "
        "where industry = '28' and region = 'global' and is_default"
    )
    assert len(rows) == 6
    for row in rows:
        assert cells(output, row["method"], "The methods compared")[1:5] == [
            str(row["n_companies"]),
            f"{row['beta_levered']:.2f}",
            f"{row['beta_levered_low']:.2f} to {row['beta_levered_high']:.2f}",
            f"{row['beta_unlevered']:.2f}",
        ]


def test_thin_trading_is_shown(hurdle, demo, cells):
    share = demo.published.value("select thin_share from industry_thin_trading where industry = '2'")
    assert cells(hurdle("show", "2"), "Thinly traded, by number") == [f"{share:.1%}"]


def test_a_null_gives_its_reason(hurdle, cells):
    assert "Not shown under Unlevered (all lines): does not apply to financial companies" in hurdle("show", "60")
    small = hurdle("show", "20")
    assert cells(small, "Companies")[2:] == ["-(a)", "-(a)", "-(b)"]
    assert "(a) needs 15 healthy companies" in small


def test_every_reason_that_is_shown_has_its_words(demo):
    tables = [
        "company_screening",
        "company_statistics",
        "company_thin_trading",
        "industry_statistics",
        "industry_betas",
    ]
    queries = [f"select distinct columns('reason') from {table}" for table in tables]
    codes = {code for query in queries for text in demo.published.column(query) for code in reason_codes(text)}
    assert len(codes) > 20
    assert codes - set(REASONS) == set()


def test_an_unknown_reason_is_still_readable():
    assert in_words("bankrupt, some_new_screen") == "in bankruptcy; some new screen"


def test_an_industry_outside_the_book_says_why_and_where_to_look(hurdle):
    output = flowed(hurdle("show", "peer_group:Drug makers"))
    assert "for SIC codes only" in output
    assert "The nearest industry that has them is sic:2834 " in output
    assert "The methods compared" in output


def test_a_duplicate_code_takes_its_parents_figures_only_for_the_same_members(hurdle, cells, edit):
    narrow, broad = hurdle("show", "283"), hurdle("show", "28")
    assert "The figures shown are those of sic:28 " in flowed(narrow)
    assert cells(narrow, "CAPM", "WACC")[:2] == cells(broad, "CAPM", "WACC")[:2]
    assert cells(narrow, "kroll", "The methods compared") == cells(broad, "kroll", "The methods compared")

    larger = edit("update industry_betas set n_companies = n_companies + 1 where industry = '28'")
    assert "The figures shown are those of" not in flowed(hurdle("show", "283", on=larger))


def test_a_thin_code_says_how_many_companies_it_lacks(hurdle, edit):
    thin = edit(
        "delete from industry_cost_of_capital where sic = '2836'; delete from industry_betas where industry = '2836';"
        "update company_screening set status = 'excluded', reason = 'adr'"
    )
    output = flowed(hurdle("show", "2836", on=thin))
    assert "they need 5 healthy companies, and it has 0 of" in output
    assert "no company passes the method's screens" in output


def test_words_find_one_industry_or_list_several(hurdle):
    assert "sic:7372 (Prepackaged Software), as of 2023-12-31" in hurdle("show", "software", "prepack")
    listing = hurdle("show", "software", fails=True)
    assert re.search(r"sic:7372 +\d+ +Prepackaged Software", listing)
    assert "peer_group:Software and services" in listing
    assert "Did you mean: sic:283" in hurdle("show", "2839", fails=True)


@pytest.mark.parametrize(
    "command",
    [["show", "28"], ["explain", "28"], ["explain", "SIM00001"], ["explain", "28", "--from", "kroll", "--to", "kpmg"]],
)
def test_only_simulated_figures_are_labelled(hurdle, edit, command):
    assert hurdle(*command).startswith("SIMULATED DATA")
    assert "SIMULATED" not in hurdle(*command, on=edit("update builds set is_simulated = false"))


def test_names_reach_the_terminal_as_text(hurdle, hostile):
    outputs = [hurdle(command, "28", on=hostile.path) for command in ("show", "explain")]
    outputs += [hurdle("explain", "O'Brien; --", on=hostile.path)]
    assert all("O'Brien; -- {{ 7 * 7 }} {name} =1+1" in output for output in outputs)
    outputs += [hurdle(command, "bold", on=hostile.path) for command in ("show", "explain")]
    outputs += [hurdle("show", "<b>bald</b>", on=hostile.path, fails=True)]
    assert all(line.isprintable() and "[2J" in output for output in outputs for line in output.split("\n"))


def test_an_older_quarter_or_file_shows_what_it_has(hurdle, two_quarters, edit):
    older_file = edit(
        "drop table company_thin_trading; delete from meta.tables where table_name = 'company_thin_trading'"
    )
    for output in (
        hurdle("show", "28", "--as-of", "2023-09-30", on=two_quarters.path),
        hurdle("show", "28", on=older_file),
    ):
        assert "Cost of equity" in output
        assert "not published for this date" in output


def test_show_imports_nothing_slow_and_suits_any_encoding(hostile):
    script = (
        "import sys; from hurdle.cli import main; sys.stdout.reconfigure(encoding='cp1252');"
        "main(sys.argv[1:], standalone_mode=False);"
        "print({'pandas', 'numpy', 'pyarrow', 'dbt', 'plotly', 'jinja2'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, "show", "28", "--warehouse", hostile.path]
    output = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True).stdout
    assert "?ód?" in output.decode("cp1252")
    assert output.split()[-1] == b"set()"


def test_a_company_is_sent_to_explain(hurdle):
    assert "It is a company: `hurdle explain`" in hurdle("show", "SIM00001", fails=True)


def test_a_market_without_industries_says_what_to_supply(hurdle, edit, tmp_path):
    path = edit("delete from industries")
    for command in (["show", "28"], ["report", tmp_path / "book"]):
        assert "supply companies.sic or classifications" in hurdle(*command, on=path, fails=True)
