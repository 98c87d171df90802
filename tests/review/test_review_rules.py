"""Each rule of review_notes, on the market of conftest.py."""

import pytest

DEFAULTS = "(variant is null or (method, variant) in (select (method, variant) from methods where is_default))"


@pytest.fixture
def notes(reviewed):
    def find(industry, rule):
        query = f"from review_notes where (industry, rule, region) = (?, ?, 'global') and {DEFAULTS}"
        return reviewed.rows(query, industry, rule)

    return find


def by_method(notes):
    return {note["method"]: note["detail"] for note in notes}


def test_a_sound_industry_has_no_note(reviewed):
    assert reviewed.value("select count(*) from industry_betas where industry = '2'") > 10
    assert reviewed.rows("from review_notes where industry like '2%'") == []


def test_one_company_over_half_of_a_cap_weighted_figure_is_named(notes):
    # 1,200 / (1,200 + 4 * 200). The methods that take a plain mean have no note.
    found = notes("3", "dominant_member")
    assert {(note["method"], note["basis"], note["company_id"]) for note in found} == {
        ("kroll", "sic_composite", "C3571_0"),
        ("finexpert", None, "C3571_0"),
    }
    assert all(note["detail"].startswith("Giant Inc (C3571_0) is 60.0% of the market cap of the 5 ") for note in found)


def test_an_unlevered_beta_on_two_of_five_members(notes):
    found = by_method(notes("7", "few_unlevered"))
    assert found.keys() == {"kpmg", "finexpert", "damodaran", "hurdle"}
    assert "only 2 of the 5 members behind the levered beta. " in found["kpmg"]
    assert "with 40.0% of their market cap" in found["finexpert"]


def test_five_year_leverage_on_two_years(notes):
    sentence = "Leverage is meant to be a 5-year mean, but rests on only 2 years for 3 of the 5 members unlevered."
    assert by_method(notes("5", "short_leverage_history")) == {"kpmg": sentence, "salvidio": sentence}


def test_a_negative_beta_puts_equity_below_debt_and_the_risk_free_rate(reviewed, notes):
    row = reviewed.row("from industry_cost_of_capital where sic = '4' and basis = 'sic_composite'")
    capm = f"{0.04 + 0.05 * row['beta_levered']:.2%}"
    low = {(note["basis"], note["figure"]): note["detail"] for note in notes("4", "low_cost_of_equity")}
    assert low["sic_composite", "cost_of_equity_capm"].endswith(f"{capm}, is below the risk-free rate of 4.00%.")
    dear = {note["basis"]: note["detail"] for note in notes("4", "debt_dearer_than_equity")}
    assert dear.keys() == {"median", "sic_composite", None}
    assert by_method(notes("4", "debt_dearer_than_equity")).keys() == {"kroll", "finexpert", "damodaran"}
    assert f"{row['cost_of_debt']:.2%} before tax, more than the CAPM cost of equity of {capm}" in dear["sic_composite"]
    assert by_method(notes("4", "negative_beta")).keys() == {"kroll", "finexpert", "damodaran"}


def test_a_cost_of_equity_above_the_limit(reviewed, notes):
    # A beta near 4 gives about 4% + 4 * 5%, and this build's limit is 18%.
    assert ("sic_composite", "cost_of_equity_capm") in {
        (note["basis"], note["figure"]) for note in notes("1", "high_cost_of_equity")
    }
    assert ("damodaran", "cost_of_equity") in {(n["method"], n["figure"]) for n in notes("1", "high_cost_of_equity")}
    doubted = reviewed.column("select distinct industry from review_notes where rule = 'high_cost_of_equity'")
    assert set(doubted) == {"1", "13", "131", "1311", "Oil"}  # French puts SIC 1311 in Oil.


def test_a_mean_multiple_far_from_its_median(notes):
    # (200 / 1 + 4 * 200 / 10) / 5.
    [note] = notes("8", "skewed_multiple")
    assert (
        note["detail"] == "The mean trailing price / earnings of the 5 companies is 56.00, against a median of 20.00."
    )
    assert (note["figure"], note["timing"]) == ("price_to_earnings", "trailing")


def test_a_finding_is_noted_only_if_it_is_open_and_moves_the_figure(reviewed, notes):
    warned = "select distinct company_id from data_issues where (rule, action) = ('repeated_statement', 'warned')"
    assert set(reviewed.column(warned)) == {"C0100_0", "C0200_0", "C0700_0"}
    betas = reviewed.frame(
        "select company_id, beta_levered from company_screening "
        "where (method, variant) = ('kpmg', '5y_monthly') and company_id like 'C0100%'"
    ).set_index("company_id")["beta_levered"]
    assert by_method(notes("01", "open_finding"))["kpmg"] == (
        "C0100_0 has an open finding in data_issues (repeated statement). It is one of 10 members, "
        f"and without it the levered beta would be {betas.drop('C0100_0').mean():.2f}, not {betas.mean():.2f}."
    )
    assert notes("02", "open_finding") == notes("07", "open_finding") == []


def test_a_beta_that_rests_on_one_return_is_noted_only_where_its_window_is_used(notes):
    found = by_method(notes("08", "open_finding"))
    assert found["kpmg"].startswith("C0800_0 has an open finding in data_issues (rests on one return).")
    assert "finexpert" not in found


def test_old_rates_are_dated_and_fresh_ones_and_tax_rates_are_not(reviewed):
    rows = reviewed.rows("from review_notes where rule = 'stale_rate'")
    assert {(row["figure"], row["currency"]): row["detail"].split(" dates from ")[1][:-23] for row in rows} == {
        ("risk_free_rate", "USD"): "2023-09-29, 93 days",
        ("equity_risk_premium", "USD"): "2019-01-01, 1825 days",
        ("cost_of_debt", "USD"): "2023-06-30, 184 days",
        ("exchange_rate", "EUR"): "2023-08-31, 122 days",
        ("size_premium", None): "2018-12-31, 1826 days",
        ("factors", "USD"): "2023-10-31, 61 days",
    }


def test_the_real_books_dominated_composites_are_those_that_pandas_finds(real_panel):
    caps = real_panel.published.frame(
        "select industry, market_cap_usd from industry_members inner join companies using (company_id) "
        "where (method, scheme, status) = ('kroll', 'sic', 'healthy')"
    ).groupby("industry")["market_cap_usd"]
    largest = caps.max() / caps.sum()
    noted = "select industry from review_notes where rule = 'dominant_member' and basis = 'sic_composite'"
    assert set() < set(real_panel.published.column(noted)) == set(largest.index[largest > 0.5])
