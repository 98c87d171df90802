"""The costs of capital by method, and the dates and sources of rates, in show, explain and the report."""

import re

from pytest import approx

BY_METHOD, RATES = "Cost of capital by method", "Where the rates come from"
GROUP = "peer_group:Machinery"
ROW = "from method_cost_of_capital where industry = ? and method = 'damodaran' and region = 'global'"
CITED = """
    update assumptions_used set effective_on = '2023-12-28', source = 'Board minutes' where name = 'risk_free_rate';
    update credit_terms set effective_on = '2023-11-30', source = 'Treasury desk', spread = 0.02
"""
PREMIA = """
    delete from market_premia_by_start_year; delete from market_premia;
    insert into market_premia_by_start_year by name
    select as_of, series, first_year, 0.06 as value,
        (first_year - 1900) / 1000 as std_error, first_year = 1927 as is_chosen
    from builds, (values ('market'), ('decile_5'), ('decile_10')) as names (series),
        range(1927, 1930) as years (first_year);
    insert into market_premia by name
    select as_of, 'USD' as currency, 'implied' as kind, 0.046 as value, as_of as effective_on from builds
    union all by name
    select as_of, 'USD' as currency, 'historical' as kind, 0.06 as value, 0.02 as std_error from builds;
    delete from market_rate_history;
    insert into market_rate_history
    select as_of, 'USD', 'long_bond_yield', day::date, rate, 'FRED'
    from builds, (values ('2023-11-30', 0.048), ('2023-10-31', 0.051)) as yields (day, rate)
"""


def test_a_peer_group_shows_its_wacc_and_a_bank_why_it_has_none(hurdle, demo, cells):
    row = demo.published.row(ROW, "Machinery")
    shown = cells(hurdle("show", GROUP), "damodaran", BY_METHOD)
    assert shown[0] == f"{row['currency']}, {row['country']}"
    assert (shown[5], shown[-1]) == (f"{row['cost_of_equity']:.2%}", f"{row['wacc']:.2%}")
    banks = hurdle("show", "peer_group:Banks")
    assert cells(banks, "damodaran", BY_METHOD)[-1].startswith("-(")
    assert "lenders and insurers have no WACC" in " ".join(banks.split())


def test_explain_fills_in_the_wacc(hurdle, demo):
    row = demo.published.row(ROW, "Machinery")
    output = hurdle("explain", GROUP, "--method", "damodaran", "--figure", "wacc")
    assert (
        f"= ({row['cost_of_equity']:.3%} + {row['debt_to_equity']:.3%} x {row['cost_of_debt']:.3%} "
        f"x (1 - {row['tax_rate']:.3%})) / (1 + {row['debt_to_equity']:.3%})"
    ) in output
    assert "estimated by Hurdle" in output
    assert "(wacc_capm)" in hurdle("explain", "sic:28", "--figure", "wacc")


def test_rates_have_their_dates_and_sources(hurdle, edit, cells):
    path = edit(CITED)
    for output, title in [(hurdle("show", GROUP, on=path), RATES), (hurdle("explain", "28", on=path), "Assumptions")]:
        assert cells(output, "risk free rate", title)[-2:] == ["2023-12-28", "Board minutes"]
        assert cells(output, "credit spreads", title)[1:] == ["2.00%", "all", "2023-11-30", "Treasury desk"]
    assert "is of 2023-11-30, from: Treasury desk." in " ".join(hurdle("explain", "SIM00001", on=path).split())


def test_a_date_without_the_costs_says_so(hurdle, edit, cells):
    path = edit("delete from method_cost_of_capital; update assumptions_used set effective_on = null, source = null")
    output = hurdle("show", "28", on=path)
    assert BY_METHOD not in output
    assert cells(output, "risk free rate", RATES)[-2:] == ["not recorded"] * 2
    assert "not published for this date" in hurdle("explain", "28", "--method", "kpmg", "--figure", "wacc", on=path)


def test_the_premia_are_drawn_in_bands_of_two_standard_errors(hurdle, edit, browser, tmp_path):
    hurdle("report", tmp_path / "book", "--industry", GROUP, on=edit(PREMIA))
    page = browser.new_page()
    page.goto((tmp_path / "book/market.html").as_uri())
    page.wait_for_selector("#sizes-chart .scatterlayer .trace")
    drawn = "id => document.getElementById(id).data.map(trace => trace.y[0])"
    assert page.evaluate(drawn, "premium-chart") == approx([0.06 - 2 * 0.027, 0.06 + 2 * 0.027, 0.06, 0.046])
    assert page.locator("#sizes-chart .legendtext").all_text_contents() == ["D5", "D10"]
    assert "2.00% to 10.00%" in page.inner_text("tr:has-text('historical')")
    assert page.evaluate("document.getElementById('rates-chart').data[0].y") == [0.051, 0.048]


def test_the_market_page_queries_a_negative_spread(hurdle, edit, book, tmp_path):
    path = edit("update credit_terms set spread = -0.002 where (currency, rating) = ('USD', 'AAA')")
    hurdle("report", tmp_path / "book", "--industry", GROUP, on=path)
    assert "USD AAA: The yield is below" in (tmp_path / "book/market.html").read_text("utf-8")
    assert "The yield is below" not in (book / "market.html").read_text("utf-8")


def test_the_market_page_has_the_rates_of_earlier_dates_and_of_no_later_one(hurdle, two_quarters, tmp_path):
    for day in ("2023-09-30", "2023-12-31"):
        hurdle("report", tmp_path / day, "--industry", GROUP, "--as-of", day, on=two_quarters.path)
    earlier, later = (page.read_text("utf-8") for page in sorted(tmp_path.glob("*/market.html")))
    assert "The rates of each published date" not in earlier
    assert re.search(r'2023-09-30</td><td class="t">USD, US</td><td>1.00%', later)
