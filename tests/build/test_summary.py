"""The lines that end a build, from the stored warehouse of seven drug makers with parts of it taken away."""

import lzma
from pathlib import Path

import duckdb
import pytest

from hurdle.build.summary import summarise
from hurdle.locations import Warehouse

STORED = Path(__file__).parents[1] / "stored" / "format_1.duckdb.xz"
AS_SCRATCH = """
    create table method_cost_of_capital (scheme varchar, industry varchar, wacc double);
    create schema inputs;
    create table inputs.fundamentals as select unnest([date '2019-09-30', date '2023-09-30']) as period_end;
    create table inputs.assumptions (effective_on date, currency varchar, country varchar, name varchar);
    alter table data_issues add column is_current boolean default true;
"""
NO_COSTS = "; ".join(
    f"update {table}_cost_of_capital set cost_of_equity_capm = null, wacc_capm = null"
    for table in ("company", "industry")
)
NO_STATEMENTS = """
    update company_screening set status = 'excluded', reason = 'no_recent_statement';
    update industry_betas set beta_unlevered = null;
    update company_cost_of_capital set wacc_capm = null;
    delete from industry_cost_of_capital;
"""


@pytest.fixture
def summary(tmp_path):
    def run(*changes):
        file = tmp_path / "build.duckdb"
        file.write_bytes(lzma.decompress(STORED.read_bytes()))
        with duckdb.connect(file) as scratch:
            scratch.execute("; ".join([AS_SCRATCH, *changes]))
            tables = [name for (name,) in scratch.execute("show tables").fetchall()]
            return [" ".join(line.split()) for line in summarise(scratch, tables, Warehouse(tmp_path)).splitlines()]

    return run


def missing(lines):
    return [line.removeprefix("Missing: ") for line in lines if line.startswith("Missing: ")]


def test_a_whole_build_misses_nothing(summary, tmp_path):
    assert summary(
        "update builds set is_simulated = true",
        "insert into data_issues by name select 'excluded' as action, n < 2 as is_current from range(1202) t(n)",
        "create table review_notes as from range(3)",
        "insert into method_cost_of_capital values ('a', '1', 0.1), ('a', '1', 0.2), ('b', '1', 0), ('b', '2', null)",
    ) == [
        "Published 2023-12-31 from SIMULATED data: these are not real figures",
        "Betas: 7 of 7 companies; 4 industries levered, 4 unlevered",
        "Industries: 1 with a cost of capital, 1 with a WACC in the kroll book; 2 with a WACC by any method",
        "Companies: 6 with a cost of equity, 6 with a WACC",  # The seventh is too young for a five-year beta.
        "Screens: 6 healthy, 0 high financial risk, 1 excluded (method kroll)",
        "Data issues: 0 repaired, 2 excluded, 1 warned; 1,200 more before every window (findings in table data_issues)",
        "To review: 3 doubts about the figures (table review_notes)",
        f"Results: {tmp_path / 'demo.duckdb'}",
    ]


def test_null_costs_are_not_counted_and_their_assumptions_are_named(summary):
    lines = summary(
        NO_COSTS,
        "delete from assumptions_used where name != 'marginal_tax_rate'",
        "insert into inputs.assumptions values ('2024-06-30', 'USD', null, 'Risk_Free_Rate'), "
        "('2024-01-31', 'EUR', null, 'equity_risk_premium'), ('2024-01-31', 'USD', 'CA', 'equity_risk_premium')",
    )
    assert "Industries: 0 with a cost of capital, 0 with a WACC in the kroll book; 0 with a WACC by any method" in lines
    assert missing(lines) == [
        "risk_free_rate for 7 companies in USD. The first row in assumptions starts on 2024-06-30, after this date. "
        "Add it to assumptions, effective on or before 2023-12-31.",
        "equity_risk_premium for 7 companies in USD. Add it to assumptions, effective on or before 2023-12-31.",
    ]


def test_prices_alone_give_betas_and_the_inputs_to_add(summary):
    lines = summary(NO_STATEMENTS, "delete from inputs.fundamentals", "update companies set market_cap = null")
    assert "Betas: 7 of 7 companies; 4 industries levered, 0 unlevered" in lines
    statements, market_caps, _ = missing(lines)
    assert "Add fundamentals" in statements
    assert "to shares" in market_caps


@pytest.mark.parametrize(
    ("change", "advice"),
    [
        (NO_STATEMENTS, "run from 2019-09-30 to 2023-09-30, and none is usable on 2023-12-31"),
        ("delete from company_classifications", "Add sic to companies"),
        ("update company_betas set beta = null, reason = 'too_few_returns'", "too few returns"),
        (
            "create table inapplicable_methods as select 'kpmg' as method, 'unlevered betas' as lacking, "
            "[{code: 'no_rating', n_failing: 7}] as reasons",
            "Unlevered betas by the method kpmg: no credit rating, given or estimated (7 companies)",
        ),
        ("delete from industry_betas", "no industry has enough members"),
        ("delete from industry_cost_of_capital", "no industry has enough healthy companies"),
        ("update company_screening set status = 'excluded', reason = 'not_us_company'", "a US company"),
        (
            "update company_cost_of_capital set wacc_capm = null; update company_statistics set reason = 'no_rating'",
            "no credit rating",
        ),
        ("update companies set currency = 'EUR' where company_id = 'C0'", "for 1 company in EUR. Add each"),
        ("update companies set currency = company_id", "More assumptions in C3, C4, C5, C6"),
    ],
)
def test_each_gap_has_its_advice(summary, change, advice):
    assert sum(advice in line for line in missing(summary(change))) == 1
