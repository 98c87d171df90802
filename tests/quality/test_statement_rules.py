import pytest

from tests.quality.faulty_market import STATEMENT

LINES = {"debt" if line == "long_term_debt" else line: amount for line, amount in STATEMENT.items()}
SOUND = {line: amount for line, amount in LINES.items() if line not in ("cogs", "sga")}


def years(faulty, company_id):
    rows = faulty.rows("select * from company_years where company_id = ?", company_id)
    return {row["period_end"].year: {line: row[line] for line in SOUND} for row in rows}


@pytest.mark.parametrize(
    ("company_id", "finding"),
    [
        ("MILLIONS", ("statement_scale", "repaired")),
        ("THOUSANDTHS", ("statement_scale", "repaired")),
        ("BIG_BALANCE", ("statement_scale", "repaired")),
        ("MOSTLY_WRONG", ("statement_scale", "repaired")),
        ("REDATED", ("overlapping_year", "excluded")),
        ("REPEATED", ("repeated_statement", "warned")),
        ("EARLY_FILING", ("early_filing_date", "warned")),
    ],
)
def test_all_five_years_come_out_right(faulty, findings, company_id, finding):
    assert findings(company_id) == {finding}
    assert years(faulty, company_id) == {year: pytest.approx(SOUND) for year in range(2018, 2023)}


@pytest.mark.parametrize(
    ("company_id", "rule", "year", "lines"),
    [
        ("BIG_SALES", "impossible_amount", 2020, ["sales"]),
        ("SMALL_SALES", "impossible_amount", 2020, ["sales"]),
        ("BIG_ASSETS", "impossible_amount", 2022, ["total_assets"]),
        ("SMALL_ASSETS", "impossible_amount", 2022, ["total_assets"]),
        ("BIG_DEBT", "impossible_amount", 2022, ["debt"]),
        ("DEBT_BEYOND_EQUITY", "impossible_amount", 2018, ["debt"]),
        ("BIG_CASH", "impossible_amount", 2022, ["cash"]),
        ("NEGATIVE_DIVIDENDS", "negative_amount", 2022, ["dividends"]),
        ("SHELL", "statement_mismatch", 2018, list(SOUND)),
    ],
)
def test_only_the_wrong_amounts_are_withheld_and_are_not_read_as_zero(faulty, findings, company_id, rule, year, lines):
    expected = dict.fromkeys(range(2018, 2023), SOUND) | {year: SOUND | dict.fromkeys(lines)}
    assert findings(company_id) == {(rule, "excluded")}
    assert years(faulty, company_id) == {year: pytest.approx(amounts) for year, amounts in expected.items()}


@pytest.mark.parametrize("company_id", ["PESOS", "IN_THOUSANDS", "KRONOR_AS_POUNDS"])
def test_statements_that_cannot_belong_with_the_market_cap_are_withheld(faulty, findings, company_id):
    assert findings(company_id) == {("market_cap_mismatch", "excluded")}
    assert years(faulty, company_id) == {year: dict.fromkeys(SOUND) for year in range(2018, 2023)}


def test_real_growth_and_a_kept_statement_stay(faulty, findings):
    assert years(faulty, "REAL_GROWTH")[2019]["sales"] == pytest.approx(500e6 / 300)
    assert {action for _, action in findings("REAL_GROWTH")} <= {"warned"}
    assert years(faulty, "KEPT_SCALE")[2020]["depreciation"] == 20e9


def test_a_wild_amount_is_withheld_though_the_year_beside_it_is_blank(faulty):
    capex = faulty.column("select capex from company_years where company_id = 'LONE_CAPEX' order by years_ago")
    assert capex == [None, None, 25e6, 25e6, 25e6]


def test_debt_beyond_the_assets_stays_beside_negative_equity(faulty):
    assert years(faulty, "INSOLVENT")[2022]["debt"] == 20 * 150e6


def test_a_financial_companys_ebitda_reads_a_blank_depreciation_as_zero_but_not_a_withheld_one(faulty):
    ebitda = faulty.column("select ebitda from operating_results where company_id = 'INSURER' order by years_ago")
    assert ebitda[:3] == [None, 70e6 + 10e6 + 20e6, 70e6 + 10e6]


def test_a_new_year_end_starts_a_new_run_of_years(faulty, findings):
    assert findings("NEW_YEAR_END") == {("overlapping_year", "warned")}
    assert list(years(faulty, "NEW_YEAR_END")) == [2023]


def test_assets_that_jump_without_sales_are_reported(findings):
    assert findings("ANOTHER_COMPANY") == {("statement_jump", "warned")}


@pytest.mark.parametrize(
    ("company_id", "debt", "action"),
    [
        ("DEBT_BLANK", None, "excluded"),
        ("DEBT_AND_INTEREST_BLANK", None, "excluded"),
        ("DEBT_ALWAYS_BLANK", None, "excluded"),
        ("DEBT_ZERO_FILLED", None, "excluded"),
        ("DEBT_MAIN_PART_BLANK", None, "excluded"),
        ("DEBT_REPAID", 0, "warned"),
        ("KEPT_BLANK_DEBT", 0, "warned"),
        ("DEBT_NOW_DUE", 150e6, None),
        ("DEBT_IN_TOTAL", 150e6, None),
        ("DEBT_FREE", 0, None),
    ],
)
def test_blank_debt_is_zero_only_where_nothing_contradicts_it(faulty, findings, company_id, debt, action):
    latest = faulty.row(
        "select debt, debt_reason from company_years where company_id = ? and years_ago = 0", company_id
    )
    assert latest == {"debt": debt, "debt_reason": "unknown_debt" if debt is None else None}
    assert findings(company_id) - {("override", "warned")} == ({("unknown_debt", action)} if action else set())


def test_blank_cash_is_unknown(faulty, findings):
    assert findings("CASH_BLANK") == {("unknown_cash", "excluded")}
    assert years(faulty, "CASH_BLANK")[2022] == pytest.approx(SOUND | {"cash": None})


@pytest.mark.parametrize(
    ("company_id", "whole_years"),
    [("QUARTERS", []), ("QUARTERS_SINCE", range(2018, 2023)), ("ONE_QUARTER_SINCE", range(2018, 2023))],
)
def test_quarters_never_pass_as_years(faulty, findings, company_id, whole_years):
    assert findings(company_id) == {("overlapping_year", "excluded")}
    assert years(faulty, company_id) == {year: pytest.approx(SOUND) for year in whole_years}


def test_a_code_for_a_missing_tax_rate_gives_way_to_the_assumption(faulty, findings):
    assert findings("TAX_CODE") == {("impossible_rate", "excluded")}
    assert faulty.value("select tax_rate from company_profiles where company_id = 'TAX_CODE'") == 0.25
