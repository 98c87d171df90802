import pytest


def test_the_demo_has_no_finding_but_its_override(demo):
    assert demo.published.column("select rule from data_issues where action != 'warned'") == ["override"]


@pytest.mark.parametrize(
    ("company_id", "rule"),
    [
        ("PANL", "statement_scale"),
        ("AHCO", "statement_scale"),
        ("AMC", "statement_scale"),
        ("IIIN", "statement_scale"),
        ("TEO", "statement_scale"),
        ("HIMX", "impossible_amount"),
        ("ADT", "share_count"),
        ("CHRD", "price_break"),
        ("VATE", "negative_adj_close"),
    ],
)
def test_known_faults_of_the_real_panel_are_acted_on(real_panel, company_id, rule):
    query = "select rule from data_issues where company_id = ? and action != 'warned'"
    assert rule in real_panel.published.column(query, company_id)


def test_true_extremes_stay(real_panel):
    query = "select rule from data_issues where company_id in ('GME', 'MRNA', 'CCL') and action != 'warned'"
    assert real_panel.published.column(query) == []
    january = "select stock_return from stock_returns where company_id = 'GME' and frequency = 'monthly'"
    assert real_panel.scratch.value(f"{january} and period_end = '2021-01-31'") == pytest.approx(325 / 18.84 - 1, 1e-3)


def test_a_diluted_micro_cap_does_not_outweigh_the_car_makers(real_panel):
    query = """
        select beta_levered from industry_betas
        where method = 'finexpert' and variant = '5y_monthly' and scheme = 'sic' and industry = '3711'
    """
    # The portfolio of the other members, by pandas, has a beta of 1.53.
    assert real_panel.published.value(query) == pytest.approx(1.53, abs=0.03)
    assert real_panel.published.value("select min(beta) from industry_beta_history where industry = '371'") > 0


def test_debt_that_goes_blank_beside_interest_gives_no_wacc(real_panel):
    row = real_panel.published.row("select wacc_capm, reason from company_cost_of_capital where company_id = 'VEON'")
    assert row == {"wacc_capm": None, "reason": "unknown_debt"}


@pytest.mark.parametrize(
    ("statistic", "lowest", "highest"),
    [
        ("sales", 1e7, 5e12),
        ("dividend_yield", 0, 0.15),
        ("operating_margin", -0.5, 1),
        ("net_margin", -1, 1),
        ("return_on_assets", -0.5, 0.5),
        ("debt_to_equity", 0, 5),
        ("price_to_sales", 0.1, 20),
        ("price_to_book", 0.3, 60),
        ("beta_ols", 0, 3.5),
    ],
)
def test_no_composite_is_absurd(real_panel, statistic, lowest, highest):
    query = "select min(value), max(value) from industry_statistics where statistic = ?"
    least, most = real_panel.published.column(query, statistic)
    assert lowest <= least <= most <= highest
