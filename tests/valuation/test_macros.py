"""The published macros, in a client that has no Python function registered."""

import duckdb
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from python_udfs import levering

SEEDED = settings(max_examples=100, derandomize=True, deadline=None, database=None)
ARGUMENTS = "$2, $3, formula := $4, debt_beta := $5, cost_of_debt := $6, growth := $7"


@pytest.fixture(scope="module")
def client(demo):
    """Attached under another name, as beside an analyst's own database."""
    with duckdb.connect() as connection:
        connection.execute(f"attach '{demo.published.path}' as book (read_only)")
        yield connection


def number(low, high):
    return st.floats(low, high) | st.sampled_from([None, 0.0, np.nan])


@SEEDED
@given(
    st.tuples(
        number(-1, 3),
        number(-2, 5) | st.sampled_from([-1.0, np.inf]),
        number(0, 0.6),
        st.sampled_from(levering.FORMULAS),
        number(0, 0.5),
        st.sampled_from([None, np.nan, 0.0, 0.02, 0.021, 0.05, 0.12]),
        st.sampled_from([None, np.nan, -0.01, 0.0, 0.02, 0.06]),
    )
)
def test_the_macros_equal_the_udfs_nulls_included(client, row):
    results = client.execute(f"select book.unlever_beta($1, {ARGUMENTS}), book.relever_beta($1, {ARGUMENTS})", row)
    for result, function in zip(results.fetchone(), (levering.unlever_beta, levering.relever_beta), strict=True):
        with np.errstate(all="ignore"):
            expected = float(function(*(np.nan if value is None else value for value in row)))
        assert result == (pytest.approx(expected, rel=1e-9, abs=1e-9) if np.isfinite(expected) else None)


@SEEDED
@given(st.floats(-1, 3), st.floats(-0.9, 5), st.floats(0, 0.6), st.sampled_from(levering.FORMULAS), st.floats(0, 0.5))
def test_unlevering_then_relevering_is_the_identity(client, beta, leverage, tax_rate, formula, debt_beta):
    query = f"select book.relever_beta(book.unlever_beta($1, {ARGUMENTS}), {ARGUMENTS})"
    [result] = client.execute(query, [beta, leverage, tax_rate, formula, debt_beta, 0.06, 0.02]).fetchone()
    assert result == pytest.approx(beta, abs=1e-9)


def test_the_manuals_first_case_from_decimal_literals(client):
    [wacc] = client.execute(
        "select book.wacc(book.cost_of_equity(book.relever_beta(book.unlever_beta(0.91, 0.2086, 0.1536), "
        "0.35, 0.2, debt_beta := 0.25), 0.025, 0.065), 0.04125, 0.35, 0.2)"
    ).fetchone()
    assert round(1000 / wacc, 2) == 14011.36
    assert client.execute("select book.wacc(0.1, null, 0, null), book.wacc(0.1, 0.05, -1, 0)").fetchone() == (0.1, None)


def test_the_table_macro_takes_columns_as_arguments(demo):
    terms = "debt_beta := 0.4, risk_free_rate := 0.04, equity_risk_premium := 0.05"
    query = f"select w.wacc from (values (0), (0.5)) as t (d), industry_wacc('28', d, 0.25, {terms}) as w"
    higher, lower = sorted(demo.published.column(query), reverse=True)
    # Under Harris-Pringle, debt at its CAPM return of 6% lowers the WACC by its tax shield and no more.
    assert higher - lower == pytest.approx(0.25 * 0.06 / 3)


def test_a_financial_industry_has_a_reason_instead_of_a_wacc(demo):
    row = demo.published.row("from industry_wacc('6022', 0.5, 0.25)")
    assert (row["wacc"], row["reason"], row["is_simulated"]) == (None, "financial_industry", True)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("select unlever_beta(1, 0.5, 0.25, formula := 'hamda')", "Unknown formula 'hamda': use hamada"),
        ("select relever_beta(1, 0.5, 0.25, formula := null)", "Unknown formula"),
        ("select wacc(0.1, 0.05, 0.5, 25)", "0.25 for 25%"),
        ("select wacc from industry_wacc('28', 0.5, 25)", "0.25 for 25%"),
        ("select wacc from industry_wacc('28', 0.5, 0.25, size_premium := 2)", "0.25 for 25%"),
        ("select wacc from industry_wacc('none', 0.5, 0.25)", "see the table industry_betas"),
        ("select wacc from industry_wacc('28', 0.5, 0.25, method := 'krol')", "see the table methods"),
        ("select wacc from industry_wacc('28', 0.5, 0.25, rating := 'Z')", "no such rating"),
        ("select wacc from industry_wacc('28', 0.5, 0.25, currency := 'CHF')", "no single rate"),
        ("select wacc from industry_wacc('28', 0.5, 0.25, as_of := '2001-12-31')", "Nothing is published"),
    ],
)
def test_a_mistake_is_an_error(demo, query, message):
    with pytest.raises(duckdb.InvalidInputException, match=message):
        demo.published.rows(query)
