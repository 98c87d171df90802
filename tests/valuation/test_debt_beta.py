"""One debt beta, from unlevering to relevering."""

from itertools import pairwise

import pandas as pd
import pytest

from hurdle.value import value_subject
from tests.conftest import PROJECT
from valuation.case import Case
from valuation.debt_beta import Rung, nearest_rung, rated_debt_beta

RATINGS = list(pd.read_csv(PROJECT / "seeds/rating_scale.csv").rating)
SUBJECT = {"industry": "28", "country": "US", "tax_rate": 0.25, "debt_to_equity": 0.3}
LADDER = [Rung("A", 0.05, 0.05), Rung("BBB", 0.052, 0.10), Rung("BB", 0.07, 0.17)]


@pytest.mark.parametrize(("cost", "expected"), [(0.045, 0.05), (0.052, 0.05 + 0.002 * 0.75 / 0.05), (0.07, 0.17)])
def test_a_debt_beta_rises_no_faster_than_its_spread_pays_for(cost, expected):
    rates = {"risk_free_rate": 0.04, "equity_risk_premium": 0.05, "tax_rate": 0.25}
    case = Case(beta_unlevered=1, debt_beta=0, cost_of_debt=cost, **rates)
    assert rated_debt_beta(LADDER, nearest_rung(LADDER, cost), case) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("method", ["kroll", "damodaran"])
@pytest.mark.parametrize("formula", ["harris_pringle", "miles_ezzell", "hamada"])
def test_a_worse_rating_never_lowers_the_wacc(demo, method, formula):
    query = f"""
        select wacc from unnest(?) with ordinality as ratings (rated, place),
            industry_wacc('28', 0.3, 0.25, rating := rated, method := '{method}', formula := '{formula}')
        order by place
    """
    waccs = demo.published.column(query, RATINGS)
    assert all(better <= worse for better, worse in pairwise(waccs))
    assert waccs[-1] > waccs[0] + 0.01


@pytest.mark.parametrize("debt", [{"rating": "BBB-"}, {"rating": "B1"}, {"cost_of_debt": 0.085}])
@pytest.mark.parametrize("method", ["kroll", "salvidio"])
def test_the_command_and_the_macro_agree(demo, debt, method):
    [(name, given)] = debt.items()
    macro = demo.published.row(f"from industry_wacc('28', 0.3, 0.25, method := ?, {name} := ?)", method, given)
    result = value_subject(SUBJECT | debt | {"method": method}, demo.published.path)
    assert result["rates"]["debt_beta"]["value"] == pytest.approx(macro["debt_beta"])
    assert result["cost_of_capital"]["wacc"] == pytest.approx(macro["wacc"])
    assert (macro["debt_beta"] == 0) == (method == "salvidio")


def test_a_composite_relevered_on_its_own_terms_has_its_own_beta(demo):
    query = """
        select book.beta_levered as own, relevered.beta_levered as again
        from industry_cost_of_capital as book, industry_wacc(
            book.sic, book.debt_weight / (1 - book.debt_weight - book.preferred_weight), book.tax_rate,
            formula := 'miles_ezzell', debt_beta := book.debt_beta, cost_of_debt := book.cost_of_debt
        ) as relevered
        where basis = 'sic_composite' and book.beta_unlevered is not null
    """
    betas = demo.published.frame(query)
    assert len(betas) > 10
    assert list(betas.again) == pytest.approx(list(betas.own))


@pytest.mark.parametrize(
    "financing",
    [{}, {"policy": "yearly_ratio"}, {"policy": "fixed_debt", "debt": [60, 50, 40], "debt_to_equity": None}],
)
def test_the_apv_deducts_the_price_of_default_and_equals_the_value_by_wacc(demo, financing):
    flows = {"growth": 0.02, "size_premium": 0.02, "cash_flows": {"plan": [12, 14, 15]}}
    result = value_subject(SUBJECT | flows | {"rating": "B"} | financing, demo.published.path)
    assert result["cost_of_capital"]["is_consistent"]
    assert result["value"]["default_cost_value"] > 0
    assert result["value"]["by_apv"] == pytest.approx(result["value"]["by_wacc"])
