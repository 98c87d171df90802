"""The vendors' own files, untouched, built as of 2023-12-31."""

import json

import pytest

from benchmarks.sec_accuracy import compare
from hurdle.inputs.vendors.sec_statements import statements


@pytest.fixture(scope="module")
def samples(build, shared_data):
    return build(shared_data / "vendor_files", {"as_of": "2023-12-31"})


def test_latest_sales_and_market_caps(samples):
    latest = "select company_id, arg_max(sales, period_end) as sales from stg_fundamentals group by all"
    sales = {row["company_id"]: row["sales"] / 1e6 for row in samples.scratch.rows(latest)}
    caps = {row["company_id"]: row["market_cap"] for row in samples.published.rows("from company_cost_of_capital")}
    companies = ("AAPL", "PG", "NVDA", "AMD", "GOOGL")
    assert [sales[company] for company in companies] == [383_285, 82_006, 26_974, 23_601, 282_836]
    assert [caps[company] / 1e9 for company in companies] == pytest.approx([2994, 345, 1223, 238, 1764], rel=0.05)


def test_nvidias_last_twelve_months(samples):
    ltm = samples.published.row("from company_accounts where company_id = 'NVDA' and period = 'ltm'")
    assert (str(ltm["period_end"]), ltm["sales"] / 1e6) == ("2023-10-29", 26_974 + 38_819 - 20_923)


@pytest.mark.parametrize(
    ("company", "month_end", "quoted_price", "millions_of_shares"),
    [
        ("AAPL", "2013-12-31", 561.02, 900),  # before 7 for 1 and 4 for 1
        ("AAPL", "2019-12-31", 293.65, 4443),
        ("AAPL", "2020-08-31", 129.04, 17102),  # the first day of the new shares, before any filing counts them
        ("NVDA", "2020-12-31", 522.20, 619),  # before 4 for 1; the prices predate the 10 for 1 of 2024
        ("GOOGL", "2021-12-31", 2897.04, 664),  # before 20 for 1
    ],
)
def test_earlier_market_caps_are_right_across_splits(samples, company, month_end, quoted_price, millions_of_shares):
    query = "select market_cap from market_caps where company_id = ? and month_end = ?"
    assert samples.scratch.value(query, company, month_end) == pytest.approx(
        quoted_price * millions_of_shares * 1e6, rel=0.01
    )


def test_betas_agree_with_the_panels_reference(samples):
    query = "from company_betas where lookback = '5y_monthly' and return_basis = 'excess' and estimator = 'ols'"
    betas = {row["company_id"]: row["beta"] for row in samples.published.rows(query)}
    assert [betas["AAPL"], betas["MSFT"], betas["XOM"]] == pytest.approx([1.290562, 0.874049, 0.977514], abs=0.002)


def test_the_score_counts_matches_and_names_silent_debts(samples, tmp_path):
    (tmp_path / "expected.csv").write_text(
        "company_id,period_end,field,value,alt_value\n"
        "AAPL,2023-09-30,total_debt,111088e6,\n"
        "AAPL,2023-09-30,sales,300000e6,383285e6\n"
        "NVDA,2023-01-31,sales,28000e6,\n"
        "NVDA,2023-01-31,total_debt,20000e6,\n"
        "NOBODY,2022-12-31,sales,1,\n"
    )
    with samples.published.connect() as connection:
        rows = compare(connection, tmp_path / "expected.csv")
    assert [(row["field"], row["company_id"], row["is_match"], row["is_silent_debt"]) for row in rows] == [
        ("sales", "AAPL", True, False),
        ("sales", "NOBODY", False, False),
        ("sales", "NVDA", False, False),
        ("total_debt", "AAPL", True, False),
        ("total_debt", "NVDA", False, True),
    ]


def test_a_real_ifrs_filer(shared_data):
    facts = json.loads((shared_data / "vendor_files/sec/companyfacts/lpa_facts.json").read_bytes())["facts"]
    [year] = [row for row in statements(facts) if row["period_end"] == "2024-12-31"]
    assert (year["sales"], year["short_term_debt"] + year["long_term_debt"]) == (43_862_372, 267_216_692)
