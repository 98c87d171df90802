"""The accounts as used. A fiscal year has sales of 500 and debt of 150, and an interim balance sheet debt of 170."""

import pytest
from pytest import approx

from tests.quality.faulty_market import STATEMENT

FLOWS = ["sales", "operating_income", "ebitda", "net_income"]


@pytest.fixture
def latest(faulty):
    query = "from company_accounts where company_id = ? and period = ? order by period_end desc limit 1"
    return lambda company_id, period="ltm": faulty.row(query, company_id, period)


@pytest.mark.parametrize(
    ("company_id", "period_end", "found"),
    [
        ("YEAR_TO_DATE", "2023-09-30", None),
        ("FOUR_QUARTERS", "2023-09-30", None),
        ("ONLY_QUARTERS", "2023-09-30", None),
        ("TWO_HALVES", "2023-06-30", None),
        ("QUARTERS_SINCE_YEAR", "2023-06-30", None),
        ("ROLLING", "2023-09-30", None),
        ("ALL_ROLLING", "2023-09-30", None),
        ("WEEKS", "2023-09-09", None),
        ("FILED_LATE", "2023-06-30", None),
        ("RESTATED", "2023-09-30", ("restated_comparative", "warned")),
    ],
)
def test_interim_statements_add_up_to_twelve_months(latest, findings, company_id, period_end, found):
    ltm = latest(company_id)
    assert str(ltm["period_end"]) == str(ltm["balance_sheet_on"]) == period_end
    assert [ltm[line] for line in FLOWS] == approx([1.2 * STATEMENT[line] for line in FLOWS])
    assert ltm["debt"] == approx(170e6)
    assert findings(company_id) == ({found} if found else set())


def test_an_interim_statement_in_thousands_is_repaired_as_far_as_is_certain(latest, findings):
    ltm = latest("INTERIM_IN_THOUSANDS")
    assert [ltm["sales"], ltm["debt"], ltm["capex"]] == [approx(600e6), approx(170e6), None]
    assert findings("INTERIM_IN_THOUSANDS") == {("statement_scale", "repaired"), ("statement_scale", "excluded")}


@pytest.mark.parametrize("company_id", ["YEAR_TO_DATE", "ROLLING", "ALL_ROLLING", "INTERIM_IN_THOUSANDS"])
def test_interim_statements_leave_the_fiscal_years_alone(faulty, company_id):
    years = faulty.rows("from company_years where company_id = ? order by years_ago", company_id)
    assert [str(year["period_end"]) for year in years[:4]] == [f"{year}-12-31" for year in (2022, 2021, 2020, 2019)]
    assert years[0]["sales"] == 500e6


@pytest.mark.parametrize(
    ("company_id", "debt", "rules"),
    [
        ("SOUND", 150e6, set()),
        ("NO_COMPARATIVE", 170e6, {"incomplete_ltm"}),
        ("A_MONTH_OUT", 170e6, {"incomplete_ltm"}),
        ("NEW_CURRENCY", 150e6, {"incomplete_ltm"}),
        ("INTERIM_IN_PESOS", 150e6, {"incomplete_ltm", "market_cap_mismatch"}),
    ],
)
def test_otherwise_the_fiscal_year_stands_under_its_own_date(latest, findings, company_id, debt, rules):
    ltm = latest(company_id)
    assert (str(ltm["period_end"]), ltm["sales"], ltm["debt"], ltm["currency"]) == ("2022-12-31", 500e6, debt, "USD")
    assert {rule for rule, _ in findings(company_id)} == rules


@pytest.mark.parametrize(
    ("company_id", "amount", "rule"),
    [
        ("INTERIM_BIG_SALES", "sales", "impossible_amount"),
        ("INTERIM_SMALL_SALES", "sales", "impossible_amount"),
        ("INTERIM_NO_DEPRECIATION", "depreciation", None),
        ("INTERIM_NO_DEBT", "debt", "unknown_debt"),
        ("DOUBTED_BLANK", "debt", "unknown_debt"),
        ("INTERIM_NO_CASH", "cash", "unknown_cash"),
        ("LTM_BELOW_ZERO", "dividends", "negative_amount"),
    ],
)
def test_an_amount_that_one_piece_lacks_is_null(latest, findings, company_id, amount, rule):
    ltm = latest(company_id)
    assert (ltm[amount], ltm["net_income"]) == (None, approx(60e6))
    assert ltm["reason"]
    assert findings(company_id) == ({(rule, "excluded")} if rule else set())


def test_the_balance_sheet_is_the_latest_there_is(latest, findings):
    ltm = latest("INTERIM_NO_BALANCE")
    assert (str(ltm["period_end"]), str(ltm["balance_sheet_on"]), ltm["debt"]) == ("2023-09-30", "2023-06-30", 170e6)
    assert ltm["built_from"] == "year to 2022-12-31 + 9 months to 2023-09-30 - 9 months to 2022-09-30"
    assert not findings("INTERIM_NO_BALANCE")


def test_leases_that_only_the_year_discloses_are_carried_forward(latest):
    ltm = latest("INTERIM_NO_LEASES")
    assert (ltm["lease_liabilities"], ltm["carried_forward"]) == (9e6, "lease_liabilities")


def test_an_interim_share_count_is_used(faulty):
    caps = dict(faulty.frame("select company_id, market_cap from company_profiles").values)
    assert caps["INTERIM_COUNT"] == approx(1.1 * caps["SOUND"])


def test_the_sources_doubt_makes_blank_debt_unknown_and_warns_of_an_amount(latest, findings):
    assert latest("DOUBTED_BLANK", "fiscal_year")["debt"] is None
    assert latest("DEBT_DOUBTED", "fiscal_year")["debt"] == 150e6
    assert findings("DEBT_DOUBTED") == {("unknown_debt", "warned")}


@pytest.mark.parametrize(
    ("company_id", "expected"),
    [
        ("RESEARCH", [70e6 + 10e6, 100e6, "pretax_income_plus_interest"]),
        ("ONLY_PARTS", [500e6 - 300e6 - 100e6 - 20e6, 100e6, "parts"]),
        ("PARTS_OMIT_COSTS", [None, None, None]),
    ],
)
def test_profit_comes_from_the_costs_only_if_they_are_all_listed(latest, company_id, expected):
    year = latest(company_id, "fiscal_year")
    assert [year["operating_income"], year["ebitda"], year["operating_income_basis"]] == expected


def test_a_financial_company_is_known_by_its_industrys_name(faulty, findings):
    assert faulty.value("select is_financial from company_profiles where company_id = 'BROKER'")
    assert not findings("BROKER")


def test_an_override_closes_the_warning_that_it_names(faulty):
    details = dict(faulty.frame("select rule, detail from data_issues where company_id = 'CLOSED_WARNING'").values)
    assert details["statement_jump"].startswith("Kept as given by an override (It sold a division)")
    assert details["override"].startswith("Kept by the user against statement_jump")
