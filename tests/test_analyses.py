"""The example queries, on the published file, and dbt's documentation site."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from python_udfs.levering import relever_beta

PROJECT = Path(__file__).resolve().parents[1]
ANALYSES = {file.stem: file.read_text() for file in (PROJECT / "analyses").glob("*.sql")}
DRUGS = "scheme = 'sic' and industry = '2834'"


@pytest.fixture
def rows(demo, request):
    """The answer of the query that the test is named after."""
    found = demo.published.frame(ANALYSES[request.node.name.removeprefix("test_")])
    assert len(found) > 1
    return found


@pytest.fixture(scope="module")
def betas(demo):
    """Each method's default variant, over all regions."""
    query = "from industry_betas join methods using (method, variant) where is_default and region = 'global'"
    return demo.published.frame(query).set_index(["scheme", "industry", "method"]).sort_index()


def test_each_query_starts_with_its_question_and_has_a_test():
    for name, text in ANALYSES.items():
        assert text.startswith("-- ") and text.splitlines()[0].endswith("?"), name
        assert f"test_{name}" in globals()


def test_industry_cost_of_capital_by_basis(rows):
    assert {"median", "sic_composite", "large_composite", "small_composite"} <= set(rows.basis)
    healthy = rows[rows.basis != "high_financial_risk"]
    assert healthy.wacc_capm.between(healthy.cost_of_debt * 0.75, healthy.cost_of_equity_capm).all()


def test_relevered_beta(rows):
    assert list(rows.method) == ["damodaran", "finexpert", "hurdle", "kpmg", "kroll", "salvidio"]
    expected = relever_beta(rows.beta_unlevered, 0.4, 0.25, list(rows.formula), [0, 0, 0.1, 0.1, 0.1, 0], 0.06, 0.02)
    assert list(rows.beta_relevered) == pytest.approx(expected)


def test_methods_compared(rows, betas):
    assert rows.gap.is_monotonic_decreasing
    widest = rows.iloc[0]
    own = betas.loc[widest.scheme, widest.industry].query("n_companies >= 5").beta_unlevered
    assert (widest.lowest_method, widest.highest_method) == (own.idxmin(), own.idxmax())
    assert widest.gap == pytest.approx(own.max() - own.min())


def test_bridge_between_methods(rows, betas):
    own = betas.loc["sic", "2834"].beta_unlevered
    assert rows.unlevered_change.sum() == pytest.approx(own["damodaran"] - own["kroll"])


def test_influential_members(rows, betas):
    assert len(rows) == betas.n_companies["sic", "2834", "kpmg"]
    # kpmg takes a mean, and leaving x out of a mean of n moves it by (mean - x) / (n - 1).
    own = rows.dropna(subset="beta_unlevered")
    expected = (own.beta_unlevered.mean() - own.beta_unlevered) / (len(own) - 1)
    assert list(own.change_if_left_out) == pytest.approx(list(expected))


def test_companies_left_out(rows, demo, betas):
    assert rows.reason.notna().all()
    everyone = demo.published.value(f"select n_companies from industries where {DRUGS}")
    assert len(rows) == everyone - betas.n_companies["sic", "2834", "kroll"]


def test_change_since_previous_date(demo, tmp_path):
    with duckdb.connect(shutil.copy(demo.published.path, tmp_path)) as connection:
        for as_of, fall in [("2020-03-31", 0.03), ("2020-06-30", 0.01)]:
            connection.execute(
                f"insert into builds select * replace ('{as_of}' as as_of) from latest_builds;"
                f"insert into industry_cost_of_capital select * replace ('{as_of}' as as_of, "
                f"wacc_capm - if(sic = '2834', {fall}, 0) as wacc_capm) from latest_industry_cost_of_capital"
            )
        rows = connection.execute(ANALYSES["change_since_previous_date"]).df()
    assert rows.sic.is_unique
    assert rows.sic[0] == "2834"
    assert list(rows.wacc_change[:2]) == pytest.approx([0.01, 0])


def test_beta_against_its_history(rows, betas, demo):
    newest = f"select beta from industry_beta_history where {DRUGS} and month_end = as_of order by lookback"
    assert list(rows.latest_beta) == demo.published.column(newest)
    assert (rows.lowest_beta < rows.median_beta).all() and (rows.median_beta < rows.highest_beta).all()


def test_value_from_multiples(rows):
    assert list(rows.multiple) == ["ev_to_ebit", "ev_to_ebitda", "ev_to_sales"]
    # The example's margins are near the demo drug makers', so the three values should roughly agree.
    assert 1 <= rows.enterprise_value.max() / rows.enterprise_value.min() < 2


def test_small_against_large(rows, demo):
    book = demo.published.frame("from industry_cost_of_capital").set_index(["basis", "sic"]).cost_of_equity_capm
    expected = (book["small_composite"] - book["large_composite"]).dropna()
    assert dict(zip(rows.sic, rows.gap, strict=True)) == pytest.approx(expected.to_dict())


def test_broader_industry_to_use(rows):
    assert (rows.n_companies < 5).all() and (rows.broader_n_companies >= 5).all()
    assert all(thin.startswith(broad) for thin, broad in zip(rows.industry, rows.broader_industry, strict=True))


def test_dbt_documents_the_project_with_its_exposures(demo, tmp_path):
    for folder in ("warehouse/scratch", "target"):
        (tmp_path / folder).mkdir(parents=True)
    shutil.copy(demo.scratch.path, tmp_path / "warehouse" / "scratch")
    shutil.copy(demo.warehouse.parent / "target" / "partial_parse.msgpack", tmp_path / "target")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("HURDLE_")}
    environment |= dict.fromkeys(("PYTHONPATH", "DBT_PROJECT_DIR", "DBT_PROFILES_DIR"), str(PROJECT))
    environment |= {"DBT_TARGET_PATH": str(tmp_path / "target"), "DBT_LOG_PATH": str(tmp_path / "logs")}
    command = [sys.executable, "-c", "from dbt.cli.main import cli; cli()", "docs", "generate"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr

    manifest, catalog = (json.loads((tmp_path / "target" / f"{n}.json").read_text()) for n in ("manifest", "catalog"))
    assert (tmp_path / "target" / "index.html").exists()
    assert "beta_levered" in catalog["nodes"]["model.hurdle.industry_betas"]["columns"]
    assert {f"analysis.hurdle.{name}" for name in ANALYSES} <= set(manifest["nodes"])
    for exposure in ("excel_workbook", "html_report", "bi_model", "example_queries"):
        assert f"exposure.hurdle.{exposure}" in manifest["child_map"]["model.hurdle.industry_betas"]
    assert not list((tmp_path / "warehouse").glob("*.duckdb"))
