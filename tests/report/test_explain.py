import hashlib
import re
from statistics import mean

import pytest


def failing(demo, method, reason):
    query = "select min(company_id) from company_screening inner join methods using (method, variant) "
    return demo.published.value(query + "where method = ? and is_default and reason = ?", method, reason)


def number(text):
    return float(text.replace(",", "").replace("%", "e-2"))


def test_a_member_is_told_its_industries_and_sets(hurdle, demo, cells):
    company = demo.published.value("select min(company_id) from industry_members where industry = '28' and is_large")
    output = hurdle("explain", company)
    assert cells(output, "kroll", "By method")[0] == "included"
    assert cells(output, "sic:28 (Chemicals And Allied Products)")[0].startswith("kroll (large)")
    assert cells(output, "sic:283 (Drugs)")[1] == "kroll"  # A duplicate code, which kroll does not publish.


def test_a_risky_company_counts_only_where_its_basis_is_published(hurdle, demo, cells):
    company = demo.published.value(
        "select min(company_id) from industry_members where industry = '20' and status != 'healthy'"
    )
    output = hurdle("explain", company, "--method", "kroll")
    assert cells(output, "sic:20 (Food And Kindred Products)") == ["none", "kroll"]
    assert cells(output, "sic:2 (Manufacturing (Major Groups 20 To 29))") == ["kroll (high risk)"]


def test_a_failed_screen_gives_the_figure_in_the_input_file(hurdle, demo):
    company = failing(demo, "kroll", "negative_book_equity")
    statements = demo.published.column(
        "select round(book_equity)::bigint from read_csv(?) where company_id = ? and book_equity < 0",
        str(demo.inputs / "fundamentals.csv"),
        company,
    )
    assert number(re.search(r"lowest book equity USD (\S+)", hurdle("explain", company))[1]) in statements


@pytest.mark.parametrize(
    ("method", "reason", "pattern", "limit"),
    [
        ("kroll", "high_leverage", r"debt / total capital (?P<high>\S+); limit (?P<low>[\d.]+%)", 0.8),
        ("kroll", "short_price_history", r"(?P<low>\d+) monthly returns of (?P<high>\d+)", 60),
        ("salvidio", "high_leverage", r"debt / equity (?P<high>\S+); limit (?P<low>\S+)", 1.5),
        ("salvidio", "low_market_cap", r"lowest EUR (?P<low>\S+); minimum (?P<high>\S+)", 50e6),
        ("salvidio", "low_traded_value", r"(?P<low>\S+) of market cap a day; minimum (?P<high>\S+)", 1e-4),
    ],
)
def test_a_failed_screen_shows_a_figure_beyond_its_limit(hurdle, demo, method, reason, pattern, limit):
    found = re.search(pattern, hurdle("explain", failing(demo, method, reason), "--method", method))
    assert number(found["low"]) < number(found["high"])
    assert limit in map(number, found.groups())


def test_overrides_and_data_issues_are_quoted(hurdle, demo, edit, cells):
    company = failing(demo, "kroll", "excluded_by_user")
    path = edit(
        "insert into data_issues by name select as_of, "
        f"'{company}' as company_id, 'price_spike' as rule, 'repaired' as action, 'A spike.' as detail from builds"
    )
    output = hurdle("explain", company, on=path)
    assert "under a takeover offer" in cells(output, "override", "Overrides")[1]
    assert cells(output, "price spike", "Data issues") == ["repaired", "A spike."]


def test_a_ticker_that_is_also_a_code_must_be_settled(hurdle, edit):
    path = edit("update companies set ticker = '28', name = 'Acme Anvils' where company_id = 'SIM00001'")
    clash = hurdle("explain", "28", on=path, fails=True)
    assert "sic:28" in clash
    assert "company:SIM00001" in clash
    for words in ("company:28", "company:SIM00001", "sim00001", "anvils acme"):
        assert "Acme Anvils (company:SIM00001)" in hurdle("explain", words, on=path)
    assert "by kroll" in hurdle("explain", "sic:28", on=path)
    assert "Did you mean: company:SIM00001" in hurdle("explain", "Acme Anvels", on=path, fails=True)


@pytest.mark.parametrize(
    "figure", ["wacc_capm", "wacc_dcf_one_stage", "beta_unlevered_blume", "beta_unlevered_blume_two_thirds"]
)
def test_the_working_recomputes_to_the_published_figure(hurdle, demo, figure):
    published = demo.published.value(
        "select value from industry_statistics where (sic, basis, statistic) = ('28', 'large_composite', ?)", figure
    )
    output = hurdle("explain", "28", "--figure", figure, "--basis", "large_composite")
    steps = re.findall(r"^ += ([-+x/()\d.% ]+)\n += (\S+)$", output, re.MULTILINE)
    assert len(steps) == 2
    assert number(steps[0][1]) == pytest.approx(published, rel=1e-4)
    for arithmetic, result in steps:
        assert eval(arithmetic.replace("x", "*").replace("%", "e-2")) == pytest.approx(number(result), rel=3e-4)


def test_a_ratio_is_traced_to_sums_over_its_members(hurdle, cells):
    output = hurdle("explain", "28", "--figure", "ev_to_ebitda")
    top, bottom = map(number, cells(output, "Sum"))
    assert top / bottom == pytest.approx(number(cells(output, "Latest")[1]), abs=1e-3)


def test_a_mean_beta_is_the_mean_of_the_members_listed(hurdle, demo, cells):
    output = hurdle("explain", "28", "--method", "salvidio/2y_weekly", "--figure", "beta_levered")
    members = demo.published.column(
        "select company_id from industry_members where (method, variant, industry) = ('salvidio', '2y_weekly', '28')"
    )
    betas = [number(cells(output, company, "Members (")[1]) for company in members]
    assert f"Members ({len(members)})" in output
    assert mean(betas) == pytest.approx(number(re.search(r"\(beta_levered\): (\S+)", output)[1]), abs=1e-4)


def test_a_trace_names_its_files_settings_and_assumptions(hurdle, demo, cells):
    output = hurdle("explain", "28")
    assert hashlib.sha256((demo.inputs / "fundamentals.csv").read_bytes()).hexdigest() in output
    assert "pure_play_share=0.75" in output
    assert cells(output, "equity risk premium", "Assumptions")[:4] == ["USD", "5.500%", "all", "2023-09-30"]
    assert "no earlier date is published" in output


def test_changes_since_the_previous_quarter(hurdle, two_quarters, cells):
    changes = hurdle("explain", "28", on=two_quarters.path).partition("Changes since 2023-09-30")[2]
    assert cells(changes, "Levered beta")[2] == "+0.1000"
    assert cells(changes, "Debt / equity")[2] == "-5.000%"
    assert cells(changes, "in")[::2] == [two_quarters.joiner, "before: under five years of prices"]
    assert cells(changes, "out")[::2] == [two_quarters.leaver, "now: negative EBITDA over five years"]
    assert cells(changes, two_quarters.mover, "moved most")[1] == "3.00"
    assert cells(changes, "risk_free_rate (USD)")[0] == "1.000%"
    assert cells(changes, "formula") == ["hamada", "miles_ezzell"]
    assert cells(changes, "pure_play_share") == ["0.9", "0.75"]
    assert cells(changes, "input prices.parquet")[0] == "0" * 16
    assert "Versions: no change." in changes


def test_every_method_and_basis_can_be_traced(hurdle, demo, two_quarters):
    for method in demo.published.column(
        "select method || '/' || variant from methods where is_default or average_of is not null"
    ):
        assert "Changes since" in hurdle("explain", "60", "--method", method, on=two_quarters.path)
    for basis in demo.published.column("select basis from industry_cost_of_capital where sic = '28'"):
        assert f"Members of {basis}" in hurdle("explain", "28", "--basis", basis, on=two_quarters.path)


def test_an_older_quarter_gives_reasons_without_their_facts(hurdle, two_quarters):
    output = hurdle("explain", two_quarters.joiner, "--as-of", "2023-09-30", on=two_quarters.path)
    assert "under five years of prices\n" in output


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("28 --figure wac", "wacc_capm"),
        ("28 --method kpmg --figure wacc_capm", "need --method kroll"),
        ("283 --figure wacc_capm", "try sic:28"),
        ("20 --basis large_composite", "needs 15 healthy companies"),
        ("28 --from kroll", "--from and --to together"),
        ("28 --as-of 2020-12-31", "Choose one of 2023-12-31"),
    ],
)
def test_a_figure_that_does_not_exist_gets_advice(hurdle, arguments, advice):
    assert advice in " ".join(hurdle("explain", *arguments.split(), fails=True).split())


def test_debt_that_is_dearer_than_equity_is_warned_of(hurdle, edit):
    path = edit(
        "update industry_cost_of_capital set is_debt_dearer_than_equity = (sic, basis) = ('28', 'median');"
        "update company_cost_of_capital set is_debt_dearer_than_equity = company_id = 'SIM00001', "
        "rating = 'CCC', rating_source = 'own'"
    )

    def printed(*arguments):
        return " ".join(hurdle(*arguments, on=path).split())

    warning = "the cost of debt exceeds the CAPM cost of equity"
    for command in ("show", "explain"):
        assert f"{warning} (Median)." in printed(command, "28")
        assert warning not in printed(command, "7372")
    assert warning in printed("explain", "SIM00001")
    assert warning not in printed("explain", "SIM00002")


def test_a_default_date_is_listed_among_the_settings(hurdle, edit):
    path = edit("""update builds set settings = replace(settings, '"2023-12-31"', 'null')""")
    assert "Settings: as_of=2023-12-31," in hurdle("explain", "28", on=path)


def test_a_bridge_to_an_average_names_variants_as_they_are_typed(hurdle):
    output = hurdle("explain", "28", "--from", "kroll", "--to", "kpmg/1y_weekly_average", fails=True)
    assert "Choose one of them: kpmg/1y_weekly, kpmg/1y_weekly_1y_ago," in output
