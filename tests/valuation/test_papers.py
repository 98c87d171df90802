"""The example files against van der Veer's manual and Gleissner and Ernst's case study. None needs a warehouse."""

import json
from math import exp
from pathlib import Path

import numpy as np
import pytest
import yaml
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.value import value_subject
from valuation.risk_adequate import grade_of

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def value(name):
    return value_subject(EXAMPLES / f"{name}.yml", EXAMPLES / "no warehouse")


@pytest.mark.parametrize(
    ("name", "formula", "beta", "wacc", "printed", "unrounded", "printed_shields"),
    [
        ("manual_fixed_debt", "hamada", 0.92, 0.0714, 14011.27, 14011.36, 726.51),
        ("manual_fixed_ratio", "harris_pringle", 0.93, 0.0718, 13927.16, 13927.18, 402.87),
        ("manual_fixed_debt_growth", "myers", 0.89, 0.0697, 20116.40, 20116.59, 2024.79),
        ("manual_fixed_ratio_growth", "harris_pringle", 0.93, 0.0718, 19304.22, 19304.26, 765.46),
    ],
)
def test_the_manuals_table_10(name, formula, beta, wacc, printed, unrounded, printed_shields):
    result = value(name)
    costs, values = result["cost_of_capital"], result["value"]
    assert (costs["formula"], round(costs["beta_levered"], 2), round(costs["wacc"], 4)) == (formula, beta, wacc)
    assert round(values["by_wacc"], 2) == round(values["by_apv"], 2) == unrounded
    assert values["by_wacc"] == pytest.approx(printed, rel=2e-5)
    assert values["tax_shield_value"] == pytest.approx(printed_shields, abs=0.03)
    assert (result["warnings"], result["as_of"], result["is_simulated"]) == ([], None, False)


def test_the_manuals_inconsistent_case_is_valued_and_flagged():
    result = value("manual_inconsistent")
    # The manual prints 13,208.89, from rates that it has rounded to 8.42% and 4.13%.
    wacc = (0.025 + 0.91 * 0.065 + 0.04125 * (1 - 0.1536) * 0.2086) / 1.2086
    assert round(wacc, 4) == 0.0757
    assert result["value"]["by_wacc"] == pytest.approx(1000 / wacc)
    assert result["value"]["by_apv"] == pytest.approx(13635.01, abs=0.5)
    assert not result["cost_of_capital"]["is_consistent"]
    [warning] = result["warnings"]
    assert "implies a debt beta of 0.250" in warning


def test_the_case_study():
    simulation = value("gleissner_ernst")["simulation"]
    status_quo, outsourcing, table_4 = simulation["strategies"]
    assert round(simulation["capm_value"], 2) == 163.27
    assert round(status_quo["insolvency_probability"], 5) == round(outsourcing["insolvency_probability"], 5) == 0.01266
    assert (round(status_quo["discount_rate"], 5), round(outsourcing["discount_rate"], 5)) == (0.07634, 0.08707)
    assert (round(status_quo["value"], 2), round(outsourcing["value"], 2)) == (99.84, 99.00)
    assert status_quo["implied_beta"] == pytest.approx(0.92, abs=0.01)
    assert (round(status_quo["diversification"], 2), round(table_4["diversification"], 2)) == (0.50, 0.52)


@pytest.mark.parametrize(("fixed_costs", "ebit_volatility"), [(300, 0.40), (50, 0.15)])
def test_the_manuals_operating_leverage(fixed_costs, ebit_volatility):
    subject = {"beta_unlevered": 1, "debt_to_equity": 0, "risk_free_rate": 0.03, "equity_risk_premium": 0.05}
    financials = {"ebit": 100, "fixed_costs": fixed_costs, "sales_volatility": "10%"}
    result = value_subject(subject | {"tax_rate": 0, "financials": financials})
    assert result["operating_leverage"]["ebit_volatility"] == pytest.approx(ebit_volatility)


def test_the_command_prints_text_or_the_same_figures_as_python():
    arguments = ["value", str(EXAMPLES / "manual_fixed_debt_growth.yml")]
    text = CliRunner().invoke(main, arguments).output
    assert all(figure in text for figure in ("0.773", "myers", "8.256%", "6.971%", "20,116.59", "Sensitivity"))
    assert json.loads(CliRunner().invoke(main, [*arguments, "--json"]).output) == value("manual_fixed_debt_growth")


def test_the_stress_rating_of_their_table_2():
    status_quo, outsourcing, _ = value("gleissner_ernst")["simulation"]["strategies"]
    assert (status_quo["stress_rating"], outsourcing["stress_rating"]) == ("BB", "BB")
    ebit = 9 - 2.32635 * 3.1 + 1.5
    expected = 0.265 / (1 + exp(-0.41 + 7.42 * 0.3 + 11.2 * ebit / 100))
    assert status_quo["stress_insolvency_probability"] == pytest.approx(expected, rel=1e-5)
    assert grade_of(0.05) == "B"  # Their supplier.


def case_study(**simulation):
    subject = yaml.safe_load((EXAMPLES / "gleissner_ernst.yml").read_text())
    subject["simulation"] |= simulation
    return value_subject(subject)["simulation"]["strategies"]


def test_a_loss_in_the_bad_year_comes_out_of_the_equity():
    loss = 2.32635 * 8 - 9
    expected = 0.265 / (1 + exp(-0.41 + 7.42 * (30 - loss) / 100 + 11.2 * (1.5 - loss) / 100))
    status_quo = case_study(std_dev=8)[0]
    assert status_quo["stress_insolvency_probability"] == pytest.approx(expected, rel=1e-5)
    assert (status_quo["rating"], status_quo["stress_rating"]) == ("BB", "CCC")


@pytest.mark.parametrize("years", [slice(0, 13), slice(1, 14)])
def test_diversification_from_their_table_3(years):
    """Our copy has 13 of the market's 14 years, so both alignments are tried."""
    company = [6.6, 4, 4, -1, 6, 4.5, 5.5, 6, 5, -4, 3, 7, 8, 9][years]
    market = [47, 12, -13, 14, 45, 69, 86, 99, 33, 4, 87, 80, 87]
    status_quo, _, table_4 = case_study(earnings_history=company, market_earnings=market)
    assert (round(status_quo["diversification"], 1), status_quo["diversification_source"]) == (0.5, "market_earnings")
    assert status_quo["diversification"] == pytest.approx(np.corrcoef(np.diff(company), np.diff(market))[0, 1])
    assert table_4["diversification"] == pytest.approx(2.2 / 4.2)
