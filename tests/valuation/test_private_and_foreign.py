"""Private and foreign subjects, on a copy of the demo with round rates. Each is valued by the command and the macro."""

import lzma
import shutil

import duckdb
import numpy as np
import pytest
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.errors import HurdleError
from hurdle.value import value_subject
from tests.conftest import PROJECT, Database

ROUND_RATES = """
update assumptions_used set value = 0.04, source = 'Treasury', effective_on = '2023-12-29'
where (currency, name) = ('USD', 'risk_free_rate');
update assumptions_used set value = 0.05 where (currency, name) = ('USD', 'equity_risk_premium');
delete from assumptions_used where name = 'expected_inflation';
insert into assumptions_used (as_of, currency, country, name, value, effective_on, source)
values ('2023-12-31', 'USD', 'US', 'expected_inflation', 0.02, '2023-12-28', 'Break-even');
update credit_terms set yield = 0.06, spread = 0.02 where (currency, rating) = ('USD', 'BBB');
update industry_betas set beta_unlevered = 1, correlation = 0.5 where industry = '28';
delete from country_risk where country in ('BR', 'US');
insert into country_risk (
    as_of, country, default_spread, country_premium, tax_rate,
    default_spread_on, country_premium_on, tax_rate_on, default_spread_source, country_premium_source, tax_rate_source
) values
('2023-12-31', 'BR', 0.032, 0.043, 0.34, '2023-07-01', '2023-07-01', '2023-01-01', 'Spreads', 'Premia', 'Statute'),
('2023-12-31', 'US', 0.002, 0.003, 0.25, '2023-07-01', '2023-07-01', '2023-01-01', 'Spreads', 'Premia', 'Statute');
insert into usd_rates values ('2023-12-31', 'BRL', 0.2, '2023-12-29');
delete from size_bands;
insert into size_bands (as_of, study, measure, lower_bound, premium_over_capm, effective_on, source)
select '2023-12-31', 'french_deciles', 'market_cap', bound, premium, '2022-12-31', 'Hurdle''s estimate'
from (values (0, 0.03), (1e8, 0.01), (1e9, 0.02), (1e10, 0)) as bands (bound, premium);
"""
# Its beta is 1, so without debt or premia its rate is 9%. The method's debt beta is 0.
BASE = {"industry": "28", "method": "damodaran", "country": "US", "debt_to_equity": 0, "rating": "BBB"}
BRAZIL = {"country": "BR", "debt_to_equity": 0.5}
IN_REAIS = BRAZIL | {"currency": "BRL", "inflation": 0.071}  # 1.071 / 1.02 is 1.05.


@pytest.fixture(scope="module")
def book(demo, tmp_path_factory):
    file = shutil.copy(demo.published.path, tmp_path_factory.mktemp("round_rates"))
    with duckdb.connect(file) as connection:
        connection.execute(ROUND_RATES)
    return file


@pytest.fixture
def both(book):
    def value(cash_flow=None, **keys):
        subject = BASE | keys
        flows = {"cash_flows": {"perpetuity": cash_flow}, "size_premium": "from_value"} if cash_flow else {}
        result = value_subject(flows | subject, book)
        arguments = {"cash_flow": cash_flow} | subject
        first = [arguments.pop(name, None) for name in ("industry", "debt_to_equity", "tax_rate")]
        named = ", ".join(f"{name} := ?" for name in arguments)
        macro = Database(book).row(f"from industry_wacc(?, ?, ?, {named})", *first, *arguments.values())
        for name in ("beta_levered", "cost_of_equity", "cost_of_debt", "wacc"):
            assert macro[name] == pytest.approx(result["cost_of_capital"][name]), name
        assert bool(macro["warning"]) == any("also agrees" not in warning for warning in result["warnings"])
        return result | result["cost_of_capital"] | {"macro": macro}

    return value


@pytest.mark.parametrize(
    ("cash_flow", "premium", "warning"),
    [
        (6, 0.03, None),  # 6 / 10% is below 100.
        (11, 0.01, "3.00% also agrees"),  # 11 / 10% is above 100, and 11 / 12% below.
        (50, 0.01, None),
        (105, 0.01, "flips between size bands"),  # 105 / 10% is above 1,000, and 105 / 11% below.
        (120, 0.02, None),
        (2000, 0, None),
    ],
)
def test_the_size_premium_is_that_of_the_subjects_own_value(both, cash_flow, premium, warning):
    result = both(cash_flow, unit="millions")
    assert result["value"]["equity_value"] == pytest.approx(cash_flow / (0.09 + premium))
    assert result["macro"]["equity_value_usd"] == pytest.approx(1e6 * cash_flow / (0.09 + premium))
    assert [warning in each for each in result["warnings"]] == [True] * bool(warning)
    assert "Hurdle's estimate" in result["rates"]["size_premium"]["source"]


def test_the_size_is_that_of_the_equity_in_dollars(both):
    assert both(50_000, unit="thousands")["macro"]["size_premium"] == pytest.approx(0.01)
    # At the WACC of 9.25% that a premium of 1% gives, the business is worth 130 and its equity 65.
    assert both(12, unit="millions", debt_to_equity=1, tax_rate=0.25)["macro"]["size_premium"] == pytest.approx(0.03)
    result = both(50, unit="millions", growth=0.08, **IN_REAIS)
    assert result["value"]["equity_value"] > 100 > 0.2 * result["value"]["equity_value"]
    assert result["rates"]["size_premium"]["before_conversion"] == 0.03
    assert result["rates"]["usd_rate"]["effective_on"] == "2023-12-29"


def test_the_users_deciles_win(book, tmp_path):
    own = shutil.copy(book, tmp_path)
    with duckdb.connect(own) as connection:
        connection.execute(
            "insert into size_bands (as_of, study, measure, lower_bound, premium_over_capm) "
            "values ('2023-12-31', 'crsp_deciles', 'market_cap', 1e12, 0.07)"
        )
    assert value_subject(BASE | {"market_cap_usd": 5e8}, own)["rates"]["size_premium"]["value"] == 0.07
    assert Database(own).value("select size_premium from industry_wacc('28', 0, 0, market_cap_usd := 5e8)") == 0.07


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ({"unit": "millions", "financials": {"sales": 40}}, "small, with sales of USD 40,000,000"),
        ({"unit": "millions", "cash_flows": {"perpetuity": 9}}, "small, with equity value of USD 100,000,000"),
        ({"cash_flows": {"perpetuity": 9}}, "suits only a large company"),
        ({"unit": "billions", "cash_flows": {"perpetuity": 9}}, None),
    ],
)
def test_a_small_subject_without_a_size_premium_is_warned(book, keys, warning):
    assert [warning in each for each in value_subject(BASE | keys, book)["warnings"]] == [True] * bool(warning)


def test_a_company_premium_is_shown_with_its_reason(both):
    result = both(company_premium=0.02, company_premium_reason="one customer")
    assert result["cost_of_equity"] == pytest.approx(0.11)
    assert result["rates"]["company_premium"]["source"] == "subject file: one customer"
    assert "company_premium: one customer" in result["macro"]["sources"]


def test_the_total_and_the_median_beta(both, demo):
    assert both(beta_basis="total")["cost_of_equity"] == pytest.approx(0.04 + 1 / 0.5 * 0.05)
    assert "twice" in both(beta_basis="total", size_premium=0.01)["warnings"][0]
    result = both(beta_basis="median", method="kroll", industry="2834")
    assert result["beta"]["beta_unlevered"] == pytest.approx(
        demo.published.value(
            "select beta_unlevered from industry_cost_of_capital where sic = '2834' and basis = 'median'"
        )
    )
    assert result["beta"]["low"] is result["macro"]["beta_unlevered_low"] is None


def test_the_median_of_peers():
    peers = [{"name": f"P{beta}", "beta": beta, "debt_to_equity": 0, "tax_rate": 0} for beta in (0.5, 0.7, 3)]
    rates = {"risk_free_rate": 0.04, "equity_risk_premium": 0.05, "tax_rate": 0, "debt_to_equity": 0}
    assert value_subject(rates | {"peers": peers, "beta_basis": "median"})["beta"]["beta_unlevered"] == 0.7


def test_country_risk_beyond_the_premiums_own_is_in_equity_and_in_debt(both):
    result = both(**BRAZIL)
    equity, debt = 0.04 + 1.5 * 0.05 + (0.043 - 0.003), 0.06 + (0.032 - 0.002)
    assert (result["cost_of_equity"], result["cost_of_debt"]) == pytest.approx((equity, debt))
    assert result["wacc"] == pytest.approx((equity + 0.5 * debt * (1 - 0.34)) / 1.5)
    assert {name: (rate["source"], rate["effective_on"]) for name, rate in result["rates"].items()}.items() >= {
        "risk_free_rate": ("warehouse (USD): Treasury", "2023-12-29"),
        "tax_rate": ("warehouse (BR): Statute", "2023-01-01"),
        "country_premium": ("warehouse (BR less US): Premia", "2023-07-01"),
    }.items()
    assert both(debt_to_equity=0.5)["cost_of_debt"] == 0.06


def test_a_local_yield_holds_the_spread_once(both):
    result = both(**BRAZIL, currency="BRL", risk_free_rate=0.11)
    assert result["cost_of_equity"] == pytest.approx(0.11 - 0.03 + 1.5 * 0.05 + 0.04)
    assert result["cost_of_debt"] == pytest.approx(0.11 + 0.02)


@pytest.mark.parametrize("keys", [BRAZIL, IN_REAIS])
def test_a_typed_cost_of_debt_is_the_whole_cost(both, keys):
    assert both(**keys, method="kroll", rating=None, cost_of_debt=0.13)["cost_of_debt"] == 0.13


def test_rates_are_converted_by_inflation(both):
    dollars, reais = both(**BRAZIL, method="kroll"), both(**IN_REAIS, method="kroll")
    for name in ("cost_of_equity", "cost_of_debt"):
        assert reais[name] == pytest.approx((1 + dollars[name]) * 1.05 - 1)
    assert reais["rates"]["risk_free_rate"]["before_conversion"] == 0.04
    assert "nominal and in BRL" in both(50, unit="millions", growth=0.02, **IN_REAIS)["warnings"][0]


def test_a_typed_rate_is_in_the_base_currency(both, book):
    result = both(**IN_REAIS, equity_risk_premium=0.06)
    assert result["cost_of_equity"] == pytest.approx((1.04 + 1.5 * 0.06 + 0.04) * 1.05 - 1)
    typed = {"beta_unlevered": 1, "debt_to_equity": 0, "country": "BR", "risk_free_rate": 0.045}
    assert value_subject(typed, book)["cost_of_capital"]["wacc"] == pytest.approx(0.045 + 0.05 + 0.04)


def test_without_debt_a_value_is_the_same_in_either_currency(book):
    flows = np.array([10, 12, 13])
    subject = BASE | IN_REAIS | {"debt_to_equity": 0, "growth": 1.02 * 1.05 - 1}
    reais = value_subject(subject | {"cash_flows": {"plan": (flows * 1.05 ** np.arange(1, 4)).tolist()}}, book)
    dollars = value_subject(BASE | {"country": "BR", "growth": 0.02, "cash_flows": {"plan": flows.tolist()}}, book)
    assert reais["value"]["by_wacc"] == pytest.approx(dollars["value"]["by_wacc"])


@pytest.mark.parametrize(
    "financing",
    [
        {},
        {"policy": "yearly_ratio", "method": "kroll"},
        {"policy": "fixed_debt", "debt": [200, 150], "debt_to_equity": None},
        {"rating": None, "debt_beta": 0.2},
        {"rating": None, "industry": None, "method": None, "beta_unlevered": 1, "cost_of_debt": 0.14},
    ],
)
def test_wacc_and_apv_agree_abroad(book, financing):
    private = {"size_premium": "from_value", "unit": "millions", "company_premium": 0.01, "company_premium_reason": "x"}
    result = value_subject(BASE | IN_REAIS | private | {"cash_flows": {"plan": [60, 70]}} | financing, book)
    assert result["cost_of_capital"]["is_consistent"]
    assert result["value"]["by_apv"] == pytest.approx(result["value"]["by_wacc"])


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ({"country": "GB", "tax_rate": 0.25}, "No country risk is added for GB"),
        ({"country": "GB", "currency": "GBP", "tax_rate": 0.25}, "taken to hold it"),
        (BRAZIL | {"equity_risk_premium": 0.09}, "added to your equity_risk_premium"),
        (BRAZIL | {"country_premium": 0.04}, "without country_spread"),
        (BRAZIL | {"risk_free_rate": 0.045}, "give currency"),
    ],
)
def test_doubtful_country_risk_is_never_silent(both, keys, warning):
    [found] = both(**keys)["warnings"]
    assert warning in found


def test_the_dollars_tax_rate_is_not_passed_off_as_a_countrys(book):
    result = value_subject(BASE | {"country": "GB"}, book)
    assert "(USD, not GB)" in result["rates"]["tax_rate"]["source"]
    assert "Give tax_rate" in result["warnings"][0]


@pytest.mark.parametrize(
    ("keys", "message", "in_the_macro"),
    [
        ({"country": "BRAZIL", "tax_rate": 0.3}, "no country risk for BRAZIL", "lacks that two-letter code"),
        ({"country": "CL", "country_premium": 0.01}, "no marginal_tax_rate for USD, CL", "give tax_rate"),
        ({"company_premium": 0.02}, "go together", "go together"),
        ({"inflation": 0.04, "currency": "USD"}, "nothing to convert", "other than the base currency"),
        (IN_REAIS | {"risk_free_rate": 0.11}, "as base_currency", "as base_currency"),
        (BRAZIL | {"currency": "BRL", "base_currency": "USD"}, "Give inflation", "give inflation"),
        ({"cash_flow": 5}, "and their unit", "needs unit"),
        (IN_REAIS | {"currency": "CLP", "cash_flow": 5, "unit": "millions"}, "Give usd_rate", "give usd_rate"),
    ],
)
def test_what_cannot_be_known_is_refused(book, both, keys, message, in_the_macro):
    with pytest.raises(HurdleError, match=message):
        both(**keys)
    named = {name: value for name, value in keys.items() if name not in ("tax_rate", "debt_to_equity")}
    query = f"from industry_wacc('28', 0, ?, {', '.join(f'{name} := ?' for name in named)})"
    with pytest.raises(duckdb.InvalidInputException, match=in_the_macro):
        Database(book).rows(query, keys.get("tax_rate"), *named.values())


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("private_trucker", ["Median unlevered beta", "one shipper", "Hurdle's estimate"]),
        ("brazilian_subsidiary", ["In USD", "In BRL", "2023-12-28  warehouse (USD): Break-even", "Statute", "Spreads"]),
    ],
)
def test_an_example_shows_its_sources(book, name, shown):
    output = CliRunner().invoke(main, ["value", str(PROJECT / f"examples/{name}.yml"), "--warehouse", book]).output
    assert [text for text in [*shown, "2023-12-29  warehouse (USD): Treasury"] if text not in output] == []


def test_a_file_of_the_first_release_says_what_it_lacks(tmp_path):
    file = tmp_path / "hurdle.duckdb"
    file.write_bytes(lzma.decompress((PROJECT / "tests/stored/format_1.duckdb.xz").read_bytes()))
    subject = BASE | IN_REAIS | {"industry": "2834", "tax_rate": 0.34, "base_inflation": 0.02}
    with pytest.raises(HurdleError, match="no country risk for BR"):
        value_subject(subject, file)
    rates = value_subject(subject | {"country_premium": 0.04, "country_spread": 0.03}, file)["rates"]
    assert rates["risk_free_rate"]["source"] == "warehouse (USD): source not recorded"
    assert rates["country_spread"]["value"] == pytest.approx(0.03 * 1.05)
