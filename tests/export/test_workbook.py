"""The Excel workbook. LibreOffice recalculates the calculator, and python_udfs.levering says what it should give."""

import shutil
import subprocess
import zipfile
from itertools import pairwise

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from hurdle.export.workbook import tables
from python_udfs.levering import FORMULAS, relever_beta

INPUTS = ["Unlevered beta", "Debt to equity", "Debt beta", "Tax rate", "Risk-free rate", "Equity risk premium"]
INPUTS += ["Size or other premium", "Cost of debt, before tax", "Long-term growth"]
RESULTS = ["Leverage factor k", "Relevered beta", "Cost of equity", "WACC"]
HOSTILE_INDUSTRIES = {"Automotive": "=1+1*", "Machinery": "=1+1", "Transport": "OIL AND GAS"}
DRUGS = "sic: 2834 Pharmaceutical Preparations"
SCENARIOS = {
    "untouched": {},
    "chosen": {"Industry": DRUGS, "Method": "kpmg", "Market": "EUR DE"},
    "overridden": dict(zip(INPUTS, [0.8, 0.5, 0.1, 0.3, 0.03, 0.06, 0.02, 0.055, 0.02], strict=True)),
    "net_cash_and_fast_growth": {"Debt to equity": -0.2, "Tax rate": 0, "Long-term growth": 0.2},
    "bank": {"Industry": "peer_group: Banks", "Method": "damodaran"},
    "not_covered": {"Industry": "peer_group: Banks", "Method": "none"},
    "wildcard": {"Industry": "peer_group: =1+1*", "Method": "damodaran"},
    "other_case": {"Industry": "peer_group: Oil and gas", "Method": "damodaran"},
}


@pytest.fixture(scope="module")
def published(whole, tmp_path_factory):
    """With hostile names for industries too, and without the rows that only make the workbook slow to load."""
    copy = type(whole)(shutil.copy(whole.path, tmp_path_factory.mktemp("workbook") / "demo.duckdb"))
    statements = [
        f"update {table} set industry = '{new}' where industry = '{old}'"
        for old, new in HOSTILE_INDUSTRIES.items()
        for table in ("industries", "industry_betas", "industry_members")
    ]
    statements += [
        "update industries set title = industry where scheme != 'sic'",
        "delete from industry_members where industry not in ('2834', '3') and scheme != 'peer_group'",
        "delete from industry_betas where region != 'global' or variant like '1y_weekly%'",
        "delete from method_cost_of_capital where region != 'global' or industry != '2834'",
        "update assumptions_used set effective_on = '2023-12-28', source = 'Minutes of ' || country",
        "insert into data_issues by name select as_of, company_id, 'x' as rule, 'warned' as action from companies",
    ]
    statements += [
        f"delete from {table} where hash({key[-1]}, {key[-2]}, {key[-3]}) % 10 > 0"
        for table, key in whole.tables.items()
        if len(key) > 3 and table not in ("industry_betas", "industry_members", "industry_statistics")
        if table != "method_cost_of_capital"
        if not table.startswith(("company", "assumptions"))
    ]
    copy.run(";".join(statements))
    return copy


@pytest.fixture(scope="module")
def file(published):
    published.export("excel")
    [file] = (published.path.parent / "exports").glob("demo-20*.xlsx")
    return file


@pytest.fixture(scope="module")
def workbook(file):
    return openpyxl.load_workbook(file)


@pytest.fixture(scope="module")
def recalculated(file, tmp_path_factory, unavailable):
    """Saving with openpyxl drops the stored results, so LibreOffice has to work each one out."""
    if not shutil.which("soffice"):
        unavailable("LibreOffice is not installed.")
    folder = tmp_path_factory.mktemp("recalculated")
    book = openpyxl.load_workbook(file)
    for sheet in book.worksheets:
        if not sheet.title.startswith("Calculator"):
            book.remove(sheet)
    rows = {row[0].value: row for row in book["Calculator"].rows}
    for name, entries in SCENARIOS.items():
        cells = {rows[label][2 if label in INPUTS else 1]: value for label, value in entries.items()}
        original = {cell: cell.value for cell in cells}
        for values in (cells, original):
            for cell, value in values.items():
                cell.value = value
            if values is cells:
                book.save(folder / f"{name}.xlsx")
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    command = ["soffice", *options, "--outdir", folder / "out", *folder.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True)
    return {name: calculator(folder / "out" / f"{name}.xlsx") for name in SCENARIOS}


def cells(file, sheet):
    return CalamineWorkbook.from_path(file).get_sheet_by_name(sheet).to_python()


def records(file, sheet):
    _, header, *rows = cells(file, sheet)
    return [dict(zip(header, row, strict=True)) for row in rows]


def calculator(file):
    return {label: [np.nan if value == "n/a" else value for value in row] for label, *row in cells(file, "Calculator")}


def used(sheet):
    return [sheet[label][2] for label in INPUTS]


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_the_calculator_agrees_with_the_udfs(recalculated, scenario):
    sheet = recalculated[scenario]
    asset_beta, leverage, debt_beta, tax, risk_free, premium, extra, debt_cost, growth = used(sheet)
    betas = relever_beta(asset_beta, leverage, tax, np.array(FORMULAS), debt_beta, debt_cost, growth)
    equity_costs = risk_free + betas * premium + extra
    debt_weight = leverage / (1 + leverage)
    waccs = (1 - debt_weight) * equity_costs + debt_weight * debt_cost * (1 - tax)
    np.testing.assert_allclose([sheet[label][:4] for label in RESULTS[1:]], [betas, equity_costs, waccs], rtol=1e-12)
    assert np.isfinite(waccs).sum() == {"net_cash_and_fast_growth": 3, "bank": 0, "not_covered": 0}.get(scenario, 4)


def test_the_calculator_starts_from_the_published_figures_and_takes_overrides(published, recalculated):
    betas = "select beta_unlevered, debt_to_equity from industry_betas join methods using (method, variant) "
    betas += "where is_default and industry = ? and method = ?"
    for scenario, industry, method in [
        ("chosen", "2834", "kpmg"),
        ("wildcard", "=1+1*", "damodaran"),
        ("other_case", "Oil and gas", "damodaran"),
    ]:
        assert used(recalculated[scenario])[:2] == pytest.approx(published.run(betas, industry, method)[0])
    rates = dict(published.run("select name, value from assumptions_used where country = 'DE' and currency = 'EUR'"))
    expected = [rates[name] for name in ("marginal_tax_rate", "risk_free_rate", "equity_risk_premium")]
    assert used(recalculated["chosen"])[3:6] == pytest.approx(expected)
    assert used(recalculated["overridden"]) == list(SCENARIOS["overridden"].values())
    # By Hamada: 0.8 + (0.8 - 0.1) * (1 - 0.3) * 0.5.
    assert recalculated["overridden"]["Relevered beta"][0] == pytest.approx(1.045)


def test_the_costs_by_method_and_the_rates_sources_reach_the_calculator(published, file, recalculated):
    [(spread, wacc)] = published.run(
        "select credit_spread, wacc from method_cost_of_capital where method = 'kpmg' and variant = '5y_monthly'"
    )
    [row] = [
        row for row in records(file, "Cost by method") if (row["Method"], row["Variant"]) == ("kpmg", "5y_monthly")
    ]
    assert row["WACC"] == pytest.approx(wacc)
    chosen = recalculated["chosen"]
    assert chosen["Cost of debt, before tax"][2] == pytest.approx(chosen["Risk-free rate"][2] + spread)
    assert chosen["Risk-free rate: source"][0] == "2023-12-28: Minutes of DE"
    assert {row["Source"] for row in records(file, "Rate sources") if row["Country"] == "DE"} == {"Minutes of DE"}


def test_a_viewer_that_does_not_recalculate_shows_the_same_figures(file, recalculated):
    for label, values in calculator(file).items():
        assert values == pytest.approx(recalculated["untouched"][label], nan_ok=True), label


def test_the_drop_down_lists_every_industry(published, workbook):
    lists = {str(rule.sqref): rule.formula1 for rule in workbook["Calculator"].data_validations.dataValidation}
    [cell] = [row[1] for row in workbook["Calculator"].rows if row[0].value == "Industry"]
    sheet, area = lists[cell.coordinate].split("!")
    choices = [choice.value for (choice,) in workbook[sheet.strip("'")][area]]
    assert DRUGS in choices
    assert [(len(choices),)] == published.run("select count(distinct (scheme, industry)) from industry_betas")


def test_figures_are_numbers_and_codes_are_text(published, file, workbook):
    book = {(row["SIC"], row["Basis"]): row["WACC CAPM"] or None for row in records(file, "Cost of capital")}
    expected = published.run("select sic, basis, wacc_capm from industry_cost_of_capital")
    assert book == pytest.approx({(sic, basis): wacc for sic, basis, wacc in expected}, rel=1e-15)
    formats = {head.value: cell.number_format for head, cell in zip(*workbook["Cost of capital"][2:3], strict=True)}
    assert (formats["WACC CAPM"], formats["Beta levered"], formats["Number of companies"]) == ("0.00%", "0.00", "#,##0")

    [drugs] = [row for row in records(file, "Betas by method") if row["Industry"] == "2834"]
    [(beta,)] = published.run("select beta_unlevered from industry_betas where (industry, method) = ('2834', 'kroll')")
    assert drugs["Beta unlevered kroll"] == pytest.approx(beta)


def test_the_book_prints_at_a_readable_size(published, workbook):
    sheet = workbook["Cost of capital to print"]
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    # A character of width is 7 pixels, or 5.25 points, and 730 points fit across the page.
    width = 5.25 * sum(span.width * (span.max - span.min + 1) for span in sheet.column_dimensions.values())
    assert sheet["A2"].font.size * 730 / width >= 7.5
    capm = [cell.value for cell in sheet[2]].index("CAPM")
    printed = [under[capm] for row, under in pairwise(sheet.values) if row[0] == "Composite"]
    expected = published.run(
        "select wacc_capm from industry_cost_of_capital where basis = 'sic_composite' order by sic"
    )
    assert printed == pytest.approx(["-" if value is None else value for (value,) in expected])
    assert {sheet.cell(row.id + 1, 1).value[:4] for row in sheet.row_breaks.brk} == {"SIC "}
    wide = workbook["Cost of capital"]
    assert (wide.page_setup.scale, wide.print_title_cols[:3]) == (tables.SMALLEST_SCALE, "$A:")


def test_every_sheet_is_labelled_listed_and_frozen(workbook):
    readme = [cell.value for cell in workbook["Read me"]["A"]]
    assert readme[2].startswith("SIMULATED")
    assert {"kroll", "damodaran", *workbook.sheetnames[1:]} <= set(readme)
    assert {"Members", "Assumptions", "Methods", "Build inputs"} <= set(workbook.sheetnames)
    for sheet in workbook.worksheets[2:]:
        assert "SIMULATED" in sheet["A1"].value
        assert sheet.freeze_panes.endswith("3")


def test_hostile_names_stay_text(file, workbook, hostile_names):
    assert set(hostile_names) <= {row["Name"] for row in records(file, "Data issues")}
    assert set(HOSTILE_INDUSTRIES.values()) <= {row["Industry"] for row in records(file, "Members")}
    with_formulas = {sheet.title for sheet in workbook for row in sheet.rows for cell in row if cell.data_type == "f"}
    assert with_formulas == {"Calculator"}


def test_a_long_table_continues_on_further_sheets(published, file, tmp_path, monkeypatch):
    members = records(file, "Members")
    monkeypatch.setattr(tables, "EXCEL_ROWS", len(members) // 2 + 3)
    longer = shutil.copy(file, tmp_path / "book.xlsx")  # An earlier export, so it may be replaced.
    published.export("excel", longer)
    assert len(cells(longer, "Members 1")) == tables.EXCEL_ROWS
    assert records(longer, "Members 1") + records(longer, "Members 2") == members


def test_a_workbook_that_someone_has_saved_is_kept(published, file, tmp_path):
    saved = shutil.copy(file, tmp_path / "mine.xlsx")
    with zipfile.ZipFile(saved, "a") as archive:
        archive.comment = b""
    before = saved.read_bytes()
    assert "is not an earlier export" in published.export("excel", saved, succeeds=False)
    assert saved.read_bytes() == before


def test_a_real_warehouse_with_no_industries_gives_a_workbook_with_no_figures(editable, file, tmp_path):
    editable.run(";".join(f"delete from {table}" for table in editable.tables if table != "builds"))
    editable.run("update builds set is_simulated = false")
    assert "holds simulated figures" in editable.export("excel", file, succeeds=False)
    editable.export("excel", tmp_path / "empty.xlsx")
    assert np.isnan(calculator(tmp_path / "empty.xlsx")["WACC"][:4]).all()
    assert "SIMULATED" not in str(cells(tmp_path / "empty.xlsx", "Read me"))
