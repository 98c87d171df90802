import pytest


@pytest.mark.parametrize(
    ("query", "expected", "reported"),
    [
        (
            "select risk_free_rate, equity_risk_premium from market_assumptions where currency = 'USD'",
            [0.042, 0.055],
            "risk_free_rate for USD",
        ),
        (
            "select distinct rf, mkt_rf, smb from stg_factors where currency = 'USD'",
            [2e-4, 0.015, -0.006],
            "factors.rf",
        ),
        (
            "select yield from stg_bond_yields where currency = 'USD' order by notch",
            [0.006, 0.055],
            "bond_yields.yield",
        ),
        ("select long_term_growth from stg_estimates order by company_id", [0.08, 0.005], "estimates.long_term_growth"),
        ("select premium_over_capm from stg_size_premia order by lower_bound", [0.047, 0.005], "size_premia"),
        ("select marginal_tax_rate from company_years where marginal_tax_rate > 0", [0.21], "2022-12-31 is 21"),
        ("select beta2, tau1 from clean_yield_curves where currency = 'USD'", [-0.02, 1.5], "USD curves"),
        ("select beta0, beta1 from clean_yield_curves where currency = 'CHF'", [-0.001, -0.006], "CHF curves"),
    ],
)
def test_rates_in_percent_become_decimals(faulty, query, expected, reported):
    assert faulty.column(query) == pytest.approx(expected)
    finding = faulty.row("select rule, action from data_issues where contains(detail, ?)", reported)
    assert finding == {"rule": "rate_in_percent", "action": "repaired"}


def test_large_betas_that_offset_each_other_are_not_percent(faulty):
    assert faulty.value("select beta2 from clean_yield_curves where currency = 'EUR'") == -5


@pytest.mark.parametrize(
    ("query", "given", "reported"),
    [
        ("select value from stg_assumptions where currency = 'JPY'", 0.6, "for JPY"),
        ("select value from stg_assumptions where (currency, name) = ('CHF', 'risk_free_rate')", 0.1, "rate for CHF"),
        ("select yield from stg_bond_yields where currency = 'SEK'", 0.4, "SEK yield"),
        ("select beta0 from clean_yield_curves where currency = 'DKK'", 0.5, "DKK curve"),
    ],
)
def test_a_rate_that_could_be_either_is_left_and_reported(faulty, query, given, reported):
    assert faulty.value(query) == given
    assert faulty.value("select action from data_issues where contains(detail, ?)", reported) == "warned"


def test_one_month_in_percent_is_withheld_and_the_others_stay(faulty):
    returns = faulty.column("select mkt_rf from stg_factors where currency = 'EUR' order by mkt_rf nulls last")
    assert returns == [0.015] * 71 + [None]
    assert "2020-04" in faulty.value("select detail from data_issues where rule = 'impossible_factor'")


@pytest.mark.parametrize(
    ("company_id", "rule"),
    [
        ("STRANGER", "unknown_company"),
        ("NO_PRICES", "no_prices"),
        ("NO_INDEX", "no_market_index"),
        ("WRONG_INDEX", "no_market_index"),
        ("NO_CURRENCY", "blank_currency"),
        ("NO_RATE", "no_exchange_rate"),
        ("NOBODY", "override"),
    ],
)
def test_a_reference_to_nothing_is_reported(findings, company_id, rule):
    assert findings(company_id) == {(rule, "warned")}


def test_unknown_names_are_reported(faulty):
    assert faulty.column("select company_id from data_issues where rule = 'unknown_rating'") == ["UNWANTED"]
    far, near = faulty.column("select detail from data_issues where rule = 'unknown_assumption' order by detail")
    assert "nearest" not in far and "risk_free_rate" in far
    assert near.endswith("The nearest known name is long_term_growth.")


@pytest.mark.parametrize(
    ("company_id", "rule", "action", "words"),
    [
        ("UNWANTED", "override", "excluded", "In merger talks"),
        ("KEPT_SPLICE", "price_break", "warned", "A takeover bid"),
        ("KEPT_SCALE", "statement_scale", "warned", "Checked against the filing"),
        ("SPLICE", "override", "warned", "no effect: price_braek"),
    ],
)
def test_overrides_are_published_with_their_reasons(faulty, company_id, rule, action, words):
    finding = faulty.row("select action, detail from data_issues where company_id = ? and rule = ?", company_id, rule)
    assert finding["action"] == action
    assert words in finding["detail"]
