"""What a study writes: the workbook, the page and its own file, and a valuation from that."""

import re
import shutil
import subprocess

import openpyxl
import pytest
import yaml
from click.testing import CliRunner
from python_calamine import CalamineWorkbook

from hurdle import HurdleError
from hurdle.cli import main
from hurdle.value import value_subject
from tests.export.conftest import unavailable as unavailable
from tests.markets import PREMIUM, RISK_FREE, TAX
from tests.peers.conftest import HOSTILE_NAME
from tests.report.conftest import browser as browser

PEERS = ["A", "B", "C", "D"]
# Between them: every levering formula but Myers', net cash, blended windows, a cash correction and an adjusted beta.
CHOICES = {
    "default": {"not_picked": {"GIANT": "Twenty times the size"}},
    "damodaran": {"method": "damodaran", "rules": {"averaging": "median"}},
    "salvidio": {"method": "salvidio", "rules": {"estimator": "blume_two_thirds", "formula": "miles_ezzell"}},
}


@pytest.fixture(scope="module")
def studies(study_of, small):
    return {name: study_of(PEERS, as_of="2023-12-13", data=small, **choices) for name, choices in CHOICES.items()}


@pytest.fixture
def study(studies):
    return studies["default"]


@pytest.fixture(scope="module")
def recalculated(studies, tmp_path_factory, unavailable):
    """Saving with openpyxl drops the stored results, so LibreOffice has to work each one out."""
    if not shutil.which("soffice"):
        unavailable("LibreOffice is not installed.")
    folder = tmp_path_factory.mktemp("recalculated")
    for name, study in studies.items():
        study.to_excel(folder / f"{name}.xlsx")
        openpyxl.load_workbook(folder / f"{name}.xlsx").save(folder / f"{name}.xlsx")
    book = openpyxl.load_workbook(folder / "default.xlsx")
    for company_id, _, _, stock, market in book["Returns"].rows:
        if company_id.value == "A":
            stock.value = 1.5 * market.value
    book.save(folder / "edited.xlsx")
    options = [f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    command = ["soffice", *options, "--outdir", folder / "out", *folder.glob("*.xlsx")]
    subprocess.run(command, check=True, capture_output=True)

    def sheet(name, title):
        rows = CalamineWorkbook.from_path(folder / "out" / f"{name}.xlsx").get_sheet_by_name(title).to_python()
        return {row[0]: row for row in rows}

    return sheet


@pytest.mark.parametrize("name", CHOICES)
def test_the_workbooks_formulas_reproduce_the_study(studies, recalculated, name):
    study, result, peers = studies[name], recalculated(name, "Result"), recalculated(name, "Peers")
    for label, figure in (("Unlevered beta", "beta_unlevered"), ("Cost of equity", "cost_of_equity"), ("WACC", "wacc")):
        assert result[label][1] == pytest.approx(study.cost_of_capital[figure], abs=1e-9)
    column = peers["Peer"].index("Unlevered beta")
    expected = study.peers["beta_unlevered"][:3]
    assert [peers[peer][column] for peer in "ABC"] == pytest.approx(list(expected), abs=1e-9)
    assert peers["A"][1] == HOSTILE_NAME


def test_changing_a_return_moves_the_wacc(study, recalculated):
    assert recalculated("edited", "Peers")["A"][2] == pytest.approx(1.5)
    assert recalculated("edited", "Result")["WACC"][1] > study.cost_of_capital["wacc"] + 0.001


def test_the_cost_of_capital_is_at_the_peers_own_financing(study):
    used = study.peers[:3]
    ratio, unlevered = used["debt_to_equity"].mean(), used["beta_unlevered"].mean()
    equity = RISK_FREE + PREMIUM * (unlevered + (unlevered - used["debt_beta"].mean()) * ratio)
    debt = (RISK_FREE + used["credit_spread"].mean()) * (1 - TAX)
    assert study.cost_of_capital["wacc"] == pytest.approx((equity + ratio * debt) / (1 + ratio))


def test_a_peer_without_a_beta_keeps_its_row_and_is_named(study):
    assert list(study.peers["in_levered"]) == [True, True, True, False]
    assert any(warning.startswith("Left out of every average of betas: D (") for warning in study.warnings)
    assert "The result rests on only 3 of the peers." in study.warnings


def test_candidates_are_of_the_peers_industry_and_size_or_were_turned_down(study):
    why = study.candidates.set_index("company_id")["why_not_picked"].fillna("")
    assert dict(why) == {"NEAR": "", "GIANT": "Twenty times the size"}


def test_the_page_draws_each_peer_offline_and_prints(study, browser, tmp_path):
    study.to_html(tmp_path / "peers.html")
    page = browser.new_page(offline=True, viewport={"width": 800, "height": 900})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / "peers.html").as_uri())
    first = page.locator("section.peer").first
    assert first.locator("h2").inner_text() == f"A: {HOSTILE_NAME}"
    scatter, rolling = first.locator("svg").all()
    assert scatter.locator("circle").count() == 60
    assert "Rolling" in rolling.get_attribute("aria-label")
    assert f"WACC {study.cost_of_capital['wacc']:.2%}" in page.inner_text(".headline")
    assert page.evaluate("document.documentElement.scrollWidth") <= 800
    assert page.pdf().startswith(b"%PDF")
    assert requests == [page.url]


def test_someone_elses_file_is_never_replaced(study, tmp_path):
    for write, name in ((study.to_excel, "mine.xlsx"), (study.to_html, "mine.html"), (study.save, "mine.yml")):
        write(tmp_path / name)
        write(tmp_path / name)
        (tmp_path / name).write_text("a week's work")
        with pytest.raises(HurdleError, match="not from an earlier study"):
            write(tmp_path / name)
        assert (tmp_path / name).read_text() == "a week's work"


def test_a_saved_study_reruns_to_the_same_result_and_publishes_nothing(studies, tmp_path):
    studies["salvidio"].save(tmp_path / "study.yml")
    arguments = ["peers", tmp_path / "study.yml", "--save", tmp_path / "again.yml", "--warehouse", tmp_path / "w"]
    outcome = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    assert outcome.stdout.strip() == repr(studies["salvidio"])
    assert (tmp_path / "again.yml").read_text() == (tmp_path / "study.yml").read_text()
    assert [path.name for path in (tmp_path / "w").iterdir()] == ["cache"]


def test_a_valuation_takes_a_studys_beta_date_and_multiples_and_says_if_they_moved(study, tmp_path, session_folder):
    study.save(tmp_path / "study.yml")
    saved = yaml.safe_load((tmp_path / "study.yml").read_text())
    saved["result"] |= {"beta_unlevered": 0.5, "inputs": "other"}
    (tmp_path / "study.yml").write_text(yaml.safe_dump(saved))
    subject = {"study": "study.yml", "debt_to_equity": 0.3, "rating": "BBB", "financials": {"ltm_sales": 10}}
    (tmp_path / "subject.yml").write_text(yaml.safe_dump(subject))

    result = value_subject(tmp_path / "subject.yml", session_folder / "studies")
    assert result["as_of"] == "2023-12-13"
    assert result["beta"]["beta_unlevered"] == pytest.approx(study.peers["beta_unlevered"].mean())
    [multiple] = [row for row in result["multiples"] if (row["multiple"], row["timing"]) == ("ev_to_sales", "ltm")]
    assert multiple["enterprise_value"] == pytest.approx(10 * study.peers["ev_to_sales"].median())
    assert re.match(r"This is not the saved result: the unlevered beta was 0.5 .* input files", result["warnings"][0])
