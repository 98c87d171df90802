"""The worked examples of Duff & Phelps' 2019 methodology, and the rules around them, through the whole build."""

import pytest
from pytest import approx

from tests.markets import MILLION, PREMIUM, RISK_FREE, TAX, YEARS, Market

EXHIBIT_4 = [
    ([1, 2, 3, 4, 5], [12, 23, 35, 45, 57]),
    ([6, 7, 8, 9, 10], [9, 21, 32, 44, 54]),
    ([11, 12, 13, 14, 15], [8, 18, 30, 41, 53]),
]
SEGMENTS = {
    "exhibit2_1": {"1311": 5, "1321": 12, "1382": 83},
    "exhibit2_2": {"1311": 33, "1321": 33, "1382": 34},
    "at_75": {"3571": 75, "5812": 25},
    "at_74": {"3571": 74, "5812": 26},
}
SIZES = {"2011": 14, "2111": 15, "2211": 64}
BANK = {"operating_income": -5, "pretax_income": -3, "interest_expense": 9, "long_term_interest_expense": 2}
SCREENED = {
    "sixty_returns": ({"listed": "2018-12-31"}, None),
    "fifty_nine_returns": ({"listed": "2019-01-01"}, "short_price_history"),
    "no_exchange": ({"profile": {"exchange": None}}, "not_on_major_exchange"),
    "amex": ({"profile": {"exchange": "Nyse Mkt"}}, None),
    "missed_a_year": ({"years": [2018, 2019, 2021, 2022, 2023]}, "short_statement_history"),
    "weeks_52_53": ({"years": ["2018-12-29", "2019-12-28", "2021-01-02", "2022-01-01", "2022-12-31"]}, None),
    "eighteen_months_old": ({"years": [f"{year}-06-30" for year in range(2018, 2023)]}, None),
    "nineteen_months_old": ({"years": [f"{year}-05-31" for year in range(2018, 2023)]}, "no_recent_statement"),
    "filed_on_the_day": ({"filed": [f"{year}-12-31" for year in YEARS]}, None),
    "filed_a_day_late": ({"filed": [f"{year + 1}-01-01" for year in YEARS]}, "short_statement_history"),
    "unfiled_61_days": ({"years": [f"{year}-10-31" for year in YEARS]}, "short_statement_history"),
    "one_small_year": ({"sales": [0.9, 3, 10, 30, 100]}, "low_sales"),
    "one_bad_year": ({"net_income": [10, 10, -39, 10, 10]}, None),
    "preferred_takes_all": ({"preferred_dividends": 11}, "negative_net_income"),
    "old_deficit": ({"book_equity": [-1, 20, 40, 60, 80]}, "negative_book_equity"),
    "debt_79": ({"caps": 21, "long_term_debt": 79, "book_equity": 30}, None),
    "debt_81": ({"caps": 19, "long_term_debt": 81, "book_equity": 30}, "high_leverage"),
    # Operating income by proxy: -3 + 2 for a bank, -3 + 9 for an insurer, and -3 + 2 + 2 before a special charge.
    "bank": ({"sic": "6021", **BANK}, "negative_operating_income"),
    "insurer": ({"sic": "6311", **BANK}, None),
    "bank_with_charge": ({"sic": "6021", "special_items": -2, **BANK}, None),
}


@pytest.fixture(scope="module")
def book(build, tmp_path_factory):
    market = Market()
    market.assume(real_gdp_growth=0.0322, dilution=0.02, nominal_bond_yield=0.0263, inflation_linked_bond_yield=0.0072)
    # Twice over to reach the five-company minimum, which changes no median and no ratio.
    for n, (debt, equity) in enumerate(EXHIBIT_4 * 2):
        market.company(f"exhibit4_{n}", "4911", long_term_debt=debt, caps=equity, book_equity=20)
    for company_id, segments in SEGMENTS.items():
        market.company(company_id, next(iter(segments)))
        sales = [value * MILLION for value in segments.values()]
        market.add("segments", company_id=company_id, period_end="2023-09-30", sic=[*segments], sales=sales)
    for sic, count in SIZES.items():
        for n in range(count):
            market.company(f"{sic}_{n:02}", sic, sales=100 + n)
    for company_id, (changes, _) in SCREENED.items():
        market.company(company_id, **{"sic": "8711"} | changes)
    for n, earnings in enumerate([-10, 5, 10, 20, 40]):
        market.company(f"retail_{n}", "5311", net_income=[10, 10, 10, 10, earnings], current_liabilities=10,
                       current_assets=[20, 30, 40, 50, None][n])  # fmt: skip
    for n in range(5):
        market.company(f"risky_{n}", "5311", profile={"is_bankrupt": True}, long_term_debt=50)
        market.company(f"few_{n}", "0111", profile={"is_bankrupt": n == 0})
    market.company("unlisted_code", "7370")
    market.company("lender", "6021", interest_expense=20, pretax_income=14)
    market.add("estimates", company_id="retail_0", date="2023-12-01", long_term_growth=0.3)
    market.company("blank_nonpayer", "0711", dividends=None)
    market.company("blank_payer", "0711", dividends=None)
    payer = market.tables["prices"][-1]
    payer.loc[payer.date < "2023-03-15", "adj_close"] *= 0.98
    rated = [f"2011_{n:02}" for n in range(5)]
    market.add("ratings", company_id=rated, date="2023-01-01", rating=["A", "A", "Baa2", "BBB", "BBB-"])
    market.add("bond_yields", date="2023-12-29", rating="BBB", **{"yield": 0.06})
    return build(market.write(tmp_path_factory.mktemp("exhibits")))


def statistic(book, sic, basis, name, period="latest"):
    sql = "select value from industry_statistics where sic = ? and basis = ? and period = ? and statistic = ?"
    return book.published.value(sql, sic, basis, period, name)


@pytest.mark.parametrize(
    ("company_id", "codes"),
    [
        ("exhibit2_1", {"1382", "138", "13", "1"}),
        ("exhibit2_2", {"13", "1"}),
        ("at_75", {"3571", "357", "35", "3"}),
        ("at_74", set()),
        ("unlisted_code", {"737", "73", "7"}),
    ],
)
def test_exhibit_2_pure_plays(book, company_id, codes):
    assert set(book.scratch.column("select sic from pure_plays where company_id = ?", company_id)) == codes


@pytest.mark.parametrize(("sic", "size"), [("20", 0), ("21", 5), ("22", 6)])
def test_exhibit_3_large_and_small_sets(book, sic, size):
    sql = "select * from industry_members where method = 'kroll' and industry = ? order by company_id"
    members = book.published.rows(sql, sic)
    others = [False] * (len(members) - size)
    assert [member["is_large"] for member in members] == others + [True] * size
    assert [member["is_small"] for member in members] == [True] * size + others


@pytest.mark.parametrize(
    ("basis", "period", "expected"),
    [
        ("median", "latest", 10 / 54),
        ("median", "five_year", 40 / 160),
        ("sic_composite", "latest", 30 / 164),
        ("sic_composite", "five_year", 120 / 482),
    ],
)
def test_exhibits_5_to_8_debt_to_equity(book, basis, period, expected):
    assert statistic(book, "4", basis, "debt_to_equity", period) == approx(expected)


def test_long_term_growth_example(book):
    assert book.published.value("select value from assumptions_used where name = 'long_term_growth'") == approx(0.03)


@pytest.mark.parametrize("company_id", SCREENED)
def test_screens(book, company_id):
    sql = "select reason from company_screening where method = 'kroll' and company_id = ?"
    assert book.published.value(sql, company_id) == SCREENED[company_id][1]


def test_duplicates_and_thin_industries_are_dropped(book):
    published = book.published.column("select distinct sic from industry_cost_of_capital where sic < '6'")
    assert sorted(published) == ["0", "2", "20", "21", "22", "4", "5"]


def test_high_financial_risk_needs_five_and_stays_out_of_the_composite(book):
    assert book.published.column("select sic from industry_cost_of_capital where basis = 'high_financial_risk'") == [
        "5"
    ]
    assert statistic(book, "5", "high_financial_risk", "debt_to_equity") == approx(50 / 200)
    assert statistic(book, "5", "sic_composite", "debt_to_equity") == approx(20 / 200)


def test_median_price_multiples_rank_a_loss_as_dearest(book):
    assert statistic(book, "5", "median", "price_to_earnings") == approx(200 / 10)
    assert statistic(book, "5", "sic_composite", "price_to_earnings") == approx(1000 / 65)


def test_a_blank_dividend_is_zero_only_if_the_prices_show_none(book):
    sql = """select value from company_statistics
        where company_id like 'blank%' and statistic = 'dividend_yield' and period = 'latest' order by company_id"""
    assert book.published.column(sql) == [0, None]


def test_a_composite_sums_only_the_companies_that_have_both_sides(book):
    assert statistic(book, "5", "sic_composite", "current_ratio") == approx(140 / 40)


def test_a_companys_own_rating_prices_its_debt(book):
    company = book.published.row("select * from company_cost_of_capital where company_id = '2011_02'")
    assert (company["rating"], company["rating_source"]) == ("BBB", "own")
    assert [company["cost_of_debt"], company["debt_beta"]] == approx([0.06, 0.10])
    cost_of_equity = RISK_FREE + company["beta_levered"] * PREMIUM
    assert company["wacc_capm"] == approx((200 * cost_of_equity + 20 * 0.06 * (1 - TAX)) / 220)


def test_one_growth_estimate_does_not_speak_for_an_industry(book):
    sql = "select basis, value, reason from industry_statistics where sic = '5' and statistic = 'wacc_dcf_one_stage'"
    assert {row["basis"]: (row["value"], row["reason"]) for row in book.published.rows(sql)} == {
        "median": (None, "too_few_companies"),
        "sic_composite": (None, "no_growth_estimate"),
        "high_financial_risk": (None, "no_growth_estimate"),
    }


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("cost_of_equity_capm_size", "no_size_premia"),
        ("cost_of_equity_fama_french", "no_factors"),
    ],
)
def test_a_model_without_its_input_is_null_with_a_reason(book, name, reason):
    sql = "select distinct value, reason from industry_statistics where statistic = ?"
    assert book.published.rows(sql, name) == [{"value": None, "reason": reason}]
