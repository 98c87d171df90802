"""The publishers' own tables from their own inputs, and their results beside ours."""

import pandas as pd
import pytest
from pytest import approx

from benchmarks.beta_accuracy import french_betas, industries, markets
from python_udfs.levering import unlever_beta

# Van der Veer (2014), Table 6: Damodaran's European betas of January 2011.
# Beta, debt to equity, tax rate, cash to firm value; unlevered, and corrected for cash.
TABLE_6 = [
    (0.60, 0.2950, 0.1784, 0.0910, 0.48, 0.53),
    (0.67, 0.3818, 0.1601, 0.1410, 0.51, 0.59),
    (0.97, 0.9422, 0.1338, 0.1517, 0.53, 0.63),
    (0.74, 0.1255, 0.1377, 0.0457, 0.67, 0.70),
    (1.09, 1.2752, 0.1756, 0.1386, 0.53, 0.62),
    (1.31, 0.5328, 0.1838, 0.0840, 0.92, 1.00),
    (1.29, 8.5222, 0.1902, 0.1021, 0.16, 0.18),
    (0.45, 5.6431, 0.1673, 0.0265, 0.08, 0.08),
    (0.31, 0.3748, 0.2016, 0.0573, 0.24, 0.25),
]
# finexpert, Q1 2017: one-year beta; gross leverage and asset beta; net leverage and operating beta.
FINEXPERT = {
    "Automobiles": (1.27, 1.71, 0.60, 1.35, 0.68),
    "Basic Resources": (1.07, 0.78, 0.71, 0.47, 0.82),
    "Chemicals": (0.97, 0.32, 0.80, 0.28, 0.82),
    "Construction": (1.09, 0.44, 0.85, 0.25, 0.94),
    "Consumer": (0.70, 0.03, 0.68, 0.01, 0.69),
    "Food & Beverages": (0.66, 0.55, 0.48, 0.42, 0.52),
    "Industrial": (1.01, 0.42, 0.79, 0.26, 0.86),
    "Media": (0.79, 0.22, 0.69, 0.14, 0.72),
    "Pharma & Healthcare": (0.87, 0.33, 0.72, 0.29, 0.73),
    "Retail": (0.85, 0.29, 0.71, 0.10, 0.79),
    "Software": (0.85, 0.12, 0.79, 0.03, 0.84),
    "Technology": (1.13, 0.19, 1.01, 0.04, 1.10),
    "Telecommunication": (0.91, 0.72, 0.62, 0.63, 0.64),
    "Transportation & Logistics": (1.00, 0.55, 0.73, 0.39, 0.79),
    "Utilities": (1.24, 1.73, 0.58, 1.05, 0.73),
}


@pytest.mark.parametrize(("beta", "leverage", "tax", "cash", "unlevered", "corrected"), TABLE_6)
def test_table_6(beta, leverage, tax, cash, unlevered, corrected):
    found = unlever_beta(beta, leverage, tax)
    assert [found, found / (1 - cash)] == approx([unlevered, corrected], abs=0.01)


@pytest.mark.parametrize("industry", FINEXPERT)
def test_finexpert_asset_betas(industry):
    beta, gross, asset, net, operating = FINEXPERT[industry]
    assert unlever_beta(beta, [gross, net], 0.35) == approx([asset, operating], abs=0.01)


def test_damodarans_2023_table(shared_data):
    table = pd.read_csv(shared_data / "reference/damodaran_betas_2023-01.csv")
    unlevered = unlever_beta(table.beta, table.de_ratio, 0.25)
    assert unlevered == approx(table.unlevered_beta.values)
    assert unlevered / (1 - table.cash_to_firm_value.values) == approx(table.unlevered_beta_cash_corrected.values)


def test_damodaran_betas_are_close_to_his_own(real_panel, shared_data):
    his = pd.read_csv(shared_data / "reference/damodaran_wacc_2024-01.csv")
    ours = real_panel.published.frame(
        "from industry_betas where method = 'damodaran' and scheme = 'damodaran' and n_companies >= 10"
    )
    both = ours.merge(his, on="industry")
    assert len(both) == approx(70, abs=3)
    assert both.beta_levered.corr(both.beta) >= 0.82
    assert (both.beta_levered - both.beta).abs().median() <= 0.10


def test_portfolio_betas_are_close_to_frenchs(real_panel, shared_data):
    file = shared_data / "public_series/french/49_Industry_Portfolios.csv.gz"
    his = french_betas(file, markets(shared_data / "us_2023q4")["our index"])
    ours = industries(real_panel.published.frame("from industry_betas"), "finexpert", "5y_monthly", "french_49")
    assert len(ours) >= 35
    assert ours.beta_levered.corr(his) >= 0.93
    assert (ours.beta_levered - his).abs().median() <= 0.06


def test_every_industry_of_two_companies_has_a_hurdle_beta_and_interval(real_panel):
    pairs = real_panel.published.frame("from industry_betas where method = 'hurdle' and n_companies = 2")
    assert len(pairs) > 50
    assert pairs.beta_levered.between(0.5, 1.6).all()
    assert (pairs.beta_levered_high - pairs.beta_levered_low).between(0.2, 1).all()


def test_no_outlier_turns_a_small_gap_into_large_steps(real_panel):
    """Chemicals and drugs hold companies with cash near their market cap, whose unlevered betas run to hundreds."""
    steps = real_panel.published.frame("from beta_bridge('28', 'kpmg', 'damodaran')")
    assert steps.unlevered_change.abs().max() < 0.3


def test_every_portfolio_member_is_weighted(real_panel):
    sql = """select count(*) from industry_members join industry_betas using (method, variant, scheme, industry)
        where method = 'finexpert' and n_companies >= 10 and beta_levered_without is null"""
    assert real_panel.published.value(sql) == 0


def test_the_kroll_method_row_agrees_with_the_kroll_book(real_panel):
    both = real_panel.published.frame(
        """select book.*, pipeline.beta_levered as row_levered, pipeline.beta_unlevered as row_unlevered
        from industry_cost_of_capital as book
        left join industry_betas as pipeline on method = 'kroll' and scheme = 'sic' and industry = sic
        where basis = 'sic_composite'"""
    )
    assert both.row_levered.values == approx(both.beta_levered.values)
    assert both.row_unlevered.values == approx(both.beta_unlevered.values, nan_ok=True)
