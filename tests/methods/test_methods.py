"""Every method, through the whole build, against pandas and statsmodels."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from click.testing import CliRunner
from pytest import approx
from scipy.stats import t

from hurdle.cli import main
from hurdle.lookup import find_industry
from hurdle.value import value_subject
from tests.markets import AS_OF, PREMIUM, RISK_FREE, TAX
from tests.methods.peer_market import CAPS, CASH, DEBTS, HOUSE_METHODS, LEASES, PEERS, SALVIDIO, peer_market


@pytest.fixture(scope="module")
def market(request):
    return peer_market(request.config.rootpath.parent / "shared/data")


@pytest.fixture(scope="module")
def book(market, build, tmp_path_factory):
    return build(market.write(tmp_path_factory.mktemp("methods"))).published


@pytest.fixture(scope="module")
def returns(market):
    """`returns("ME", 36)`: the last 36 months of every company and index, by pandas."""
    prices = market.frame("prices").pivot(index="date", columns="company_id", values="close")
    levels = prices.join(market.frame("indices").pivot(index="date", columns="index_id", values="level"))
    return lambda frequency, periods: levels.resample(frequency).last().pct_change().tail(periods)


def slopes(window, companies=PEERS, index="US"):
    return np.array([sm.OLS(window[name], sm.add_constant(window[index])).fit().params[index] for name in companies])


def published(book, method, variant="standard", industry="3571", region="global"):
    sql = "from industry_betas where method = ? and variant = ? and industry = ? and region = ?"
    return book.row(sql, method, variant, industry, region)


def house_betas(levered, averaging, keep=slice(None)):
    levered, caps, net_debt = levered[keep], CAPS[keep], (DEBTS - CASH)[keep]
    if averaging == "aggregate":
        return [levered.mean(), (levered.mean() * caps.sum() + 0.2 * net_debt.sum()) / (caps + net_debt).sum()]
    average = {"mean": np.mean, "median": np.median, "weighted": lambda betas: np.average(betas, weights=caps)}
    return [average[averaging](betas) for betas in (levered, (levered * caps + 0.2 * net_debt) / (caps + net_debt))]


@pytest.mark.parametrize("averaging", ["mean", "median", "weighted", "aggregate"])
def test_a_house_method_is_one_seed_row(book, returns, averaging):
    levered = slopes(returns("ME", 36))
    industry = published(book, "house", averaging)
    assert [industry["beta_levered"], industry["beta_unlevered"]] == approx(house_betas(levered, averaging))

    sql = "from industry_members where method = 'house' and variant = ? and industry = '3571' order by company_id"
    members = book.frame(sql, averaging)
    without_each = [house_betas(levered, averaging, np.arange(7) != n) for n in range(7)]
    assert members[["beta_levered_without", "beta_unlevered_without"]].values == approx(np.array(without_each))


def test_a_peer_group_is_just_another_industry(book, returns):
    expected = house_betas(slopes(returns("ME", 36)), "mean", slice(3))
    assert published(book, "house", "mean", "rivals")["beta_unlevered"] == approx(expected[1])


def test_frenchs_industries_come_from_sic_codes(book):
    sql = "select industry from company_classifications where scheme = 'french_49' and company_id = ?"
    expected = {"peer_0": "Hardw", "bank": "Banks", "broker": "Insur", "cash_pile": "Drugs", "reporter": "Util"}
    assert {company_id: book.value(sql, company_id) for company_id in expected} == expected
    assert book.value("select title from industries where industry = 'Hardw'") == "Computers"
    assert published(book, "damodaran", industry="Hardw")["n_companies"] == len([*PEERS, "thin"])
    with book.connect() as connection:
        typed = ["Hardw", "pharmaceutical products", "drugs"]
        keys = [find_industry(connection, date.fromisoformat(AS_OF), text).key for text in typed]
    assert keys == ["french_49:Hardw", "french_49:Drugs", "sic:283"]


def test_the_standard_error_is_the_jackknife_of_months(book, returns):
    window = returns("ME", 36)
    without_each = np.array([house_betas(slopes(window.drop(month)), "mean") for month in window.index])
    industry = published(book, "house", "mean")
    assert [industry["std_error"], industry["std_error_unlevered"]] == approx(np.sqrt(35 * without_each.var(axis=0)))
    assert industry["beta_levered_high"] - industry["beta_levered"] == approx(t.ppf(0.975, 35) * industry["std_error"])


def test_hurdle_shrinks_blumes_two_thirds_of_welchs_betas(book):
    welch = book.frame("from company_betas where estimator = 'welch_decay'").set_index("company_id").beta
    industry = published(book, "hurdle")
    own, parent = 1 / 3 + 2 / 3 * welch[PEERS].mean(), published(book, "hurdle", industry="357")["beta_levered"]
    assert industry["beta_levered"] == approx((7 * own + 5 * parent) / 12)
    command = ["explain", "3571", "--method", "hurdle", "--figure", "beta_levered", "--warehouse", str(book.path)]
    printed = " ".join(CliRunner().invoke(main, command).output.split())
    assert f"0.5833 x {own:.4f} (own) + 0.4167 x {parent:.4f} (parent)" in printed


def test_damodaran(book, returns):
    levered = (2 / 3 * slopes(returns("W", 104)) + 1 / 3 * slopes(returns("W", 260))).mean()
    debt = (DEBTS + LEASES).sum()
    unlevered = levered / (1 + (1 - TAX) * debt / CAPS.sum())
    industry = published(book, "damodaran")
    assert [industry["beta_levered"], industry["beta_unlevered_before_cash"]] == approx([levered, unlevered])
    assert industry["beta_unlevered"] == approx(unlevered / (1 - CASH.sum() / (CAPS.sum() + debt)))
    correlations = [returns("W", n).corr().US[PEERS].mean() for n in (104, 260)]
    assert industry["total_beta_levered"] == approx(levered / np.average(correlations, weights=[2, 1]))


def costs(book, method, variant="standard", industry="3571", region="global"):
    sql = "from method_cost_of_capital where method = ? and variant = ? and industry = ? and region = ?"
    return book.row(sql, method, variant, industry, region)


def own_rates(book, companies):
    return book.frame("from company_cost_of_capital").set_index("company_id").loc[companies]


def test_damodarans_wacc_is_on_the_levered_beta_and_summed_debt_with_leases(book, returns):
    levered = (2 / 3 * slopes(returns("W", 104)) + 1 / 3 * slopes(returns("W", 260))).mean()
    equity_cost, debt_cost = RISK_FREE + levered * PREMIUM, np.average(own_rates(book, PEERS).cost_of_debt, None, DEBTS)
    debt, equity = (DEBTS + LEASES).sum(), CAPS.sum()
    wacc = (equity * equity_cost + debt * debt_cost * (1 - TAX)) / (equity + debt)
    row = costs(book, "damodaran")
    assert [row["cost_of_equity"], row["cost_of_debt"], row["wacc"]] == approx([equity_cost, debt_cost, wacc])
    assert (row["currency"], row["reason"]) == ("USD", None)


def test_an_equal_weighted_method_weights_the_cost_of_debt_by_leverage_and_not_by_size(book):
    row = costs(book, "house", "debt_definition")
    assert row["debt_to_equity"] == approx((DEBTS / CAPS).mean())
    assert row["cost_of_debt"] == approx(np.average(own_rates(book, PEERS).cost_of_debt, weights=DEBTS / CAPS))
    assert costs(book, "salvidio", "5y_monthly")["tax_rate"] == approx(TAX)  # It unlevers at 4 / 14.


def test_an_average_of_variants_has_the_mean_of_their_costs_of_equity(book):
    parts = [costs(book, "kpmg", "1y_weekly" + ago) for ago in ["", *(f"_{n}y_ago" for n in range(1, 5))]]
    row = costs(book, "kpmg", "1y_weekly_average")
    for name in ("cost_of_equity", "debt_to_equity"):
        assert row[name] == approx(np.mean([part[name] for part in parts]))


def test_net_cash_earns_the_risk_free_rate_until_it_exceeds_the_market_cap(book):
    pile, box, hoard = (costs(book, "finexpert", "1y_daily_net", sic) for sic in ("2836", "2835", "3911"))
    assert (hoard["debt_to_equity"], hoard["wacc"], hoard["reason"]) == (approx(-0.85), None, "mostly_net_cash")
    assert pile["wacc"] == approx((200 * pile["cost_of_equity"] - 40 * RISK_FREE * (1 - TAX)) / 160)
    assert (box["wacc"], box["reason"]) == (None, "cash_exceeds_market_cap")


def test_a_wacc_that_mostly_reflects_cash_has_a_review_note(book):
    """SIC 283 has net cash of 260 and a market cap of 400, so equity is 400 / 140 of its capital."""
    notes = "select detail from review_notes where (rule, variant, industry) = ('extreme_leverage', '1y_daily_net', ?)"
    assert "weights equity at 286% of capital" in book.value(notes, "283")
    assert book.column(notes, "2836") == []


def test_a_bank_has_only_a_cost_of_equity_and_a_broker_a_wacc_on_its_gross_debt(book, returns):
    bank, broker = (costs(book, "house", "mean", sic) for sic in ("6021", "6411"))
    assert bank["cost_of_equity"] == approx(RISK_FREE + slopes(returns("ME", 36), ["bank"])[0] * PREMIUM)
    assert (bank["wacc"], bank["reason"]) == (None, "financial_industry")
    assert broker["wacc"] == approx((300 * broker["cost_of_equity"] + 90 * broker["cost_of_debt"] * (1 - TAX)) / 390)


def test_a_member_in_another_currency_brings_its_spread_and_not_its_yield(book):
    """SIC 28 has three members in dollars, none with debt, and two in euros."""
    euro = own_rates(book, ["german", "french"])
    row = costs(book, "house", "debt_definition", "28")
    assert (row["currency"], row["currency_share"], row["risk_free_rate"]) == ("USD", approx(3 / 5), RISK_FREE)
    assert euro.risk_free_rate.max() < RISK_FREE - 0.005
    assert row["cost_of_debt"] == approx(RISK_FREE + (euro.cost_of_debt - euro.risk_free_rate).mean())
    notes = "select rule from review_notes where method = 'house' and variant = 'debt_definition' and industry = ?"
    assert "mixed_currencies" in book.column(notes, "28")
    assert "mixed_currencies" not in book.column(notes, "3571")
    assert costs(book, "house", "debt_definition", "2821")["currency"] == "EUR"


def test_every_beta_has_its_costs_or_a_reason_and_krolls_are_the_books(book, demo):
    for built in (book, demo.published):
        rows = built.frame("from method_cost_of_capital")
        assert len(rows) == built.value("select count(*) from industry_betas")
        figures = rows[["cost_of_equity", "debt_to_equity", "cost_of_debt", "tax_rate", "wacc"]]
        assert (figures.isna().any(axis=1) == rows.reason.notna()).all()
        composites = built.frame("from industry_cost_of_capital where basis = 'sic_composite' order by sic")
        kroll = rows.query("method == 'kroll' and scheme == 'sic'").sort_values("industry")
        expected = composites[["cost_of_equity_capm", "cost_of_debt", "wacc_capm"]].values
        assert kroll[["cost_of_equity", "cost_of_debt", "wacc"]].values == approx(expected, nan_ok=True)


def test_the_whole_market_is_an_industry_but_never_the_one_to_use_instead(book):
    members = (
        "select count(*) from company_screening where method = 'finexpert' and variant = '1y_daily' and status = ?"
    )
    assert costs(book, "finexpert", "1y_daily", "all_companies")["n_companies"] == book.value(members, "healthy")
    assert "whole_market" not in book.column("select broader_scheme from broader_industries")


def test_salvidio_unlevers_net_cash_without_tax(book, returns):
    net_debt = DEBTS - (CASH - 2)
    unlevered = slopes(returns("ME", 60)) / (1 + np.where(net_debt > 0, 1 - 4 / 14, 1) * net_debt / CAPS)
    assert published(book, "salvidio", "5y_monthly")["beta_unlevered"] == approx(unlevered.mean())
    without = published(book, "salvidio", "5y_monthly_without_net_cash", region="north_america")
    assert (without["n_companies"], without["beta_unlevered"]) == (5, approx(unlevered[net_debt > 0].mean()))


@pytest.mark.parametrize("company_id", SALVIDIO)
def test_salvidio_filters(book, company_id):
    sql = "select reason from company_screening where method = 'salvidio' and variant = '5y_monthly' and company_id = ?"
    assert book.value(sql, company_id) == SALVIDIO[company_id][1]


def test_kpmg_averages_five_separate_years(book, returns):
    weeks = returns("W", 400)
    year_ends = ["2023-12-31", "2023-01-01", "2022-01-02", "2021-01-03", "2020-01-05"]
    yearly = [slopes(weeks[:end].tail(52)).mean() for end in year_ends]
    assert published(book, "kpmg", "1y_weekly_2y_ago")["beta_levered"] == approx(yearly[2])
    assert published(book, "kpmg", "1y_weekly_average")["beta_levered"] == approx(np.mean(yearly))


def test_kpmg_unlevers_net_debt_with_debt_betas(book, returns):
    net_debt = DEBTS + LEASES - CASH
    debt_betas = own_rates(book, PEERS).debt_beta.values
    unlevered = (slopes(returns("ME", 60)) * CAPS + debt_betas * net_debt) / (CAPS + net_debt)
    industry = published(book, "kpmg", "5y_monthly")
    assert industry["beta_unlevered"] == approx(unlevered[unlevered <= 2].mean())
    assert industry["debt_to_equity"] == approx((net_debt / CAPS)[unlevered <= 2].mean())


def portfolio_fit(market, returns, peers, months):
    prices = market.frame("prices").pivot(index="date", columns="company_id", values="close")[peers]
    window = returns("ME", 100)[months]
    weights = prices.resample("ME").last().shift()[months]
    return sm.OLS((window[peers] * weights).sum(axis=1) / weights.sum(axis=1), sm.add_constant(window.US)).fit()


def test_finexpert_regresses_the_cap_weighted_portfolio(book, market, returns):
    fit = portfolio_fit(market, returns, PEERS, slice("2019", "2023"))
    industry = published(book, "finexpert", "5y_monthly")
    assert [industry["beta_levered"], industry["r_squared"]] == approx([fit.params.US, fit.rsquared])
    assert industry["beta_unlevered"] == approx(fit.params.US / (1 + (1 - TAX) * DEBTS.sum() / CAPS.sum()))
    without_first = book.value(
        """select beta_levered_without from industry_members
        where method = 'finexpert' and variant = '5y_monthly' and industry = '3571' and company_id = 'peer_0'"""
    )
    assert without_first == approx(portfolio_fit(market, returns, PEERS[1:], slice("2019", "2023")).params.US)


def test_beta_over_time(book, market, returns):
    history = book.frame("from industry_beta_history where industry = '3571'").set_index(["lookback", "month_end"])
    fit = portfolio_fit(market, returns, PEERS, slice("2018-12", "2022-06"))
    assert history.loc["5y_monthly", "2022-06-30"][["beta", "r_squared"]].tolist() == approx(
        [fit.params.US, fit.rsquared]
    )
    # Returns start in December 2018, and 60% of five years is 36 of them.
    assert history.loc["5y_monthly"].index.min() == pd.Timestamp("2021-11-30")
    assert history.beta["2y_weekly", AS_OF] == approx(published(book, "finexpert", "2y_weekly")["beta_levered"])


def test_a_financial_industry_has_a_levered_beta_only(book):
    bank = published(book, "damodaran", industry="6021")
    assert (bank["beta_levered"], bank["beta_unlevered"], bank["reason"]) == (
        approx(1, abs=0.2),
        None,
        "financial_industry",
    )


def test_a_thin_industry_points_to_a_broader_one(book):
    broader = book.row("from broader_industries where method = 'damodaran' and industry = '3572'")
    assert (broader["broader_industry"], broader["broader_n_companies"]) == ("357", 8)
    thin = published(book, "damodaran", industry="3572")
    assert thin["beta_levered_blume"] == approx(1 / 3 + 2 / 3 * thin["beta_levered"])


def test_each_company_has_its_own_index_tax_rate_and_region(book, returns):
    eurozone = published(book, "kpmg", "5y_monthly", "2821", "eurozone")
    assert eurozone["beta_levered"] == approx(slopes(returns("ME", 60), ["german", "french"], "DE").mean())
    sql = "select tax_rate from company_cost_of_capital where company_id ~ 'french|german.*' order by company_id"
    assert book.column(sql) == approx([0.2, 0.3, 0.3])


def test_amounts_are_converted_before_they_are_added(book):
    # Two euro companies at 1.25 and an American without debt; the Swede has no rate.
    assert published(book, "damodaran", industry="2821")["debt_to_equity"] == approx(2 * 125 / (2 * 250 + 200))
    sql = "select unlevered_reason from company_screening where company_id = 'swede' and method = 'damodaran'"
    assert book.value(sql) == "no_exchange_rate"


def test_multiples_and_ratios(book):
    multiples = book.frame("from industry_multiples where region = 'global'").set_index(
        ["industry", "multiple", "timing"]
    )
    enterprise_value = (CAPS + DEBTS + LEASES - CASH).mean()
    assert multiples["mean"]["3571", "ev_to_ebitda", "trailing"] == approx(enterprise_value / 20)
    assert multiples["mean"]["3571", "ev_to_ebitda", "forward"] == approx(enterprise_value / 25)
    assert multiples["mean"]["2011", "price_to_earnings", "trailing"] == approx(200 / 0.41)
    assert set(multiples.loc["6021"].index.get_level_values(0)) == {"price_to_earnings", "price_to_book"}

    ratios = book.frame("from industry_ratios where industry = '3571'").set_index("ratio")["median"]
    assert ratios.return_on_capital == approx(np.median(15 * (1 - TAX) / (80 + DEBTS)))
    assert ratios.non_cash_return_on_equity == approx(np.median(10 / (80 - CASH)))
    assert [ratios.capex_to_depreciation, ratios.dividend_payout] == approx([6 / 5, 2 / 10])


def test_svensson_reproduces_the_federal_reserve(book, shared_data):
    yields = pd.read_csv(shared_data / "reference/fed_svensson_3_days.csv").filter(like="SVENY").values.ravel()
    sql = "select 100 * spot_rate from risk_free_curve where currency < 'D' order by currency, maturity_years"
    assert len(yields) == 90
    assert book.column(sql) == approx(yields, abs=0.0001)

    curve = book.frame("from risk_free_curve where currency = 'AUD' order by maturity_years")
    years = np.arange(1, 3001)
    discount = np.exp(-yields[np.minimum(years, 30) - 1] / 100 * years)
    assert curve.equivalent_rate[0] == approx(0.01 + 1 / (1.01 ** (years - 1) * discount).sum(), abs=1e-6)


def test_a_curve_that_compounds_yearly_is_not_compounded_again(book):
    assert book.column("select distinct equivalent_rate from risk_free_curve where currency = 'NOK'") == approx([0.03])


def test_the_three_month_average_serves_as_the_risk_free_rate(book):
    rate = book.value("select risk_free_rate from company_cost_of_capital where company_id = 'german'")
    assert rate == approx(np.exp((0.02 + 0.03) / 2) - 1)
    assert book.column("select distinct reason from risk_free_curve where currency = 'JPY'") == [
        "growth_exceeds_long_rate"
    ]


@pytest.mark.parametrize("variant", [variant for variant in HOUSE_METHODS if variant != "mean"])
def test_the_bridge_puts_a_difference_in_the_step_that_causes_it(book, variant):
    steps = book.frame("from beta_bridge('3571', 'house', 'house', from_variant := 'mean', to_variant := ?)", variant)
    cause = variant if variant in steps.step.values else "averaging"
    assert steps.step[steps.unlevered_change.abs() > 1e-12].tolist() == [cause]


def test_the_bridge_starts_and_ends_on_the_published_betas(book):
    chosen = "is_default and method != 'giants' or method = 'house'"
    variants = book.rows(f"select method, variant from methods where {chosen} order by all")
    for start, end in zip(variants, variants[1:] + variants[:1], strict=True):
        names = [start["method"], end["method"], start["variant"], end["variant"]]
        steps = book.frame("from beta_bridge('3', ?, ?, from_variant := ?, to_variant := ?)", *names)
        first, last = (published(book, **method, industry="3")["beta_unlevered"] for method in (start, end))
        assert steps.beta_unlevered[0] == approx(first)
        assert first + steps.unlevered_change[1:].sum(skipna=False) == approx(last)


def test_explain_prints_the_bridge(book):
    def explain(*arguments):
        return CliRunner().invoke(main, ["explain", *arguments, "--warehouse", str(book.path)]).output

    output = explain("3", "--from", "kroll", "--to", "damodaran")
    assert "portfolio -> aggregate" in output
    assert f"{published(book, 'damodaran', industry='3')['beta_unlevered']:.3f}" in output.splitlines()[-1]
    assert "nearest broader one is sic:3" in explain("3572", "--from", "kroll", "--to", "kpmg")
    assert "Use one of: damodaran" in explain("3", "--from", "krol", "--to", "kpmg")
    assert "Did you mean: mine:rivals" in explain("rivels", "--from", "kroll", "--to", "kpmg")


def test_multiples_have_both_bases_and_their_dates(book):
    query = "from industry_multiples where (industry, region, multiple) = ('4911', 'global', 'ev_to_ebitda')"
    assert {row["timing"]: (row["median"], str(row["median_accounts"])) for row in book.rows(query)} == {
        "trailing": (approx((200 + 20 - 8) / 20), "2023-03-31"),
        "ltm": (approx((200 + 60 - 8) / 25), "2023-09-30"),
    }


def test_the_kroll_book_stays_on_fiscal_years(book):
    query = "from company_statistics where (company_id, period, statistic) = ('reporter', 'latest', 'price_to_sales')"
    own = book.row(query)
    assert (own["value"], str(own["accounts_on"])) == (approx(200 / 100), "2023-03-31")
    query = "select distinct median_accounts::varchar from industry_statistics where statistic = 'price_to_sales'"
    assert book.column(query) == ["2023-09-30"]


def test_the_last_twelve_months_are_shown_and_valued(book):
    subject = {"industry": "sic:3571", "debt_to_equity": 0.2, "cost_of_debt": 0.05, "multiples": {"industry": "4911"}}
    subject |= {"tax_rate": TAX, "country": "US", "financials": {"ebitda": 10, "ltm_ebitda": 50}}
    rows = value_subject(subject, book.path)["multiples"]
    assert {row["timing"]: (row["enterprise_value"], row["oldest_accounts"]) for row in rows if row["driver"]} == {
        "trailing": (approx(10 * 212 / 20), "2023-03-31"),
        "ltm": (approx(50 * 252 / 25), "2023-09-30"),
    }
    for command, line in [
        (["show", "sic:4911"], "EV / EBITDA, ltm 1 10.1 10.1 2023-09-30"),
        (["explain", "reporter"], "EV / EBITDA 10.6 10.1"),
    ]:
        assert line in " ".join(CliRunner().invoke(main, [*command, "--warehouse", str(book.path)]).output.split())


def test_a_method_chooses_the_basis_of_its_leverage(book):
    query = "select debt from company_screening where company_id = 'reporter' and method = ? and variant = ?"
    assert book.value(query, "house", "mean") == approx((20 - 8) * 1e6)
    assert book.value(query, "latest", "ltm") == approx((60 - 8) * 1e6)


def test_a_method_that_cannot_apply_is_reported_once(book):
    [short] = book.column("select detail from data_issues where rule = 'short_leverage_history'")
    assert "decade averages leverage over 10 years, and no company has more than 5" in short
    [detail] = book.column("select detail from data_issues where rule = 'inapplicable_method'")
    assert "giants (standard) gives no industry betas" in detail and "low_market_cap" in detail
