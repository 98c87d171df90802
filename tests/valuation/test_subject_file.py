"""Each mistake in a subject file gets one line that says where it is and what to do."""

import json

import pytest
import yaml
from click.testing import CliRunner

from hurdle.cli import main
from hurdle.errors import HurdleError
from hurdle.value import value_subject
from hurdle.value.reading import read_subject

SOUND = {
    "beta_unlevered": 1,
    "risk_free_rate": 0.03,
    "equity_risk_premium": 0.05,
    "tax_rate": 0.25,
    "debt_to_equity": 0.5,
    "debt_beta": 0.2,
    "cash_flows": {"perpetuity": 100},
}
STATED = {"expected_earnings": 9, "std_dev": 3, "diversification": 1, "insolvency_probability": 0}


def refusal(path):
    outcome = CliRunner().invoke(main, ["value", str(path), "--warehouse", str(path.parent)])
    assert (outcome.exit_code, type(outcome.exception)) == (1, SystemExit)
    [line] = outcome.output.splitlines()
    assert path.name in line
    return line


def simulating(**keys):
    return {"simulation": {"insolvency_probability": 0, "market_volatility": 0.2} | keys}


def nested_aliases(levels):
    lines = ["- &a0 [x]", *(f"- &a{n + 1} [{f'*a{n}, ' * 9}]" for n in range(levels))]
    return "\n".join(["growth:", *lines]).encode()


def with_plan(tmp_path, plan):
    path = tmp_path / "subject.yml"
    path.write_text(f"beta_unlevered: 1\ndebt_to_equity: 0\ncash_flows:\n  plan: {plan}\n")
    return path


def with_risk(**risk):
    return simulating(items=[{"name": "sales", "plan": 9, "risks": [risk]}])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"tax_rate": 25}, "tax_rate: 25 would be 2,500%. Write 0.25 or 25%."),
        ({"debt_to_equity": 25}, "Write 0.25 or 25%."),
        ({"growth": 2}, "Write 0.02 or 2%."),
        ({"growth": "8%"}, "growth (8.00%) is not below the unlevered cost of equity (8.00%)"),
        ({"growth": "4%", "policy": "fixed_debt"}, "not below the cost of fixed debt"),
        ({"growth": "2,5%"}, "is not a number"),
        ({"growth": float("nan")}, "growth"),
        ({"tax_rte": 0.2}, "tax_rte is not a key here. Did you mean tax_rate"),
        ({"cash_flows": {"perpetuty": 1}}, "cash_flows: perpetuty is not a key here. Did you mean perpetuity?"),
        ({"cash_flows": {"plan": [1, "x"]}}, "cash_flows.plan[2]: 'x' should be a valid number"),
        ({"cash_flows": {"terminal_value": 5}}, "give plan"),
        ({"method": "kpmg"}, "method applies to betas from the warehouse only"),
        ({"cash_flows": 100}, "must hold keys"),
        ({"policy": "fixed"}, "'fixed_ratio', 'yearly_ratio' or 'fixed_debt'"),
        ({"industry": "28"}, "industry and beta_unlevered are alternatives"),
        ({"beta_unlevered": None}, "nothing gives a beta"),
        ({"debt_beta": None}, "Add debt_beta, cost_of_debt or rating"),
        ({"debt_to_equity": None}, "debt_to_equity is missing"),
        ({"debt_to_equity": None, "debt": 50}, "the policy fixed_debt"),
        ({"debt_to_equity": None, "debt": [50, 40], "policy": "fixed_debt"}, "Give at most 1"),
        ({"risk_free_rate": None}, "risk_free_rate is not given, so the warehouse is needed. Nothing is published"),
        ({"beta_unlevered": None, "peers": [{"name": "A", "beta": 1}]}, "peers[1]: a peer with figures"),
        ({"beta_unlevered": None, "segments": [{"industry": "28", "weight": 0.5}]}, "add up to 50.0%"),
        ({"size_premium": 3}, "Write it like 0.02 or 2%, or write from_value"),
        ({"beta_basis": "total"}, "applies to industry or segments only"),
        ({"inflation": 0.04}, "currency and country"),
        ({"sources": {"growth": "the plan"}}, "growth is not typed in this file"),
        ({"sources": {"tax_rate": {"source": "law", "effective_on": "2023"}}}, "write it like 2023-12-31"),
        ({"financials": {"fixed_costs": 5}}, "needs ebit"),
        (with_risk(distribution="normal", low=1), "items[1].risks[1]: the distribution normal takes std_dev"),
        (with_risk(distribution="pert", low=8, high=11), "deviations from the plan"),
        (with_risk(distribution="event", probability=5, impact=-1), "Write 0.05 or 5%."),
        ({"simulation": STATED | {"earnings_history": [1, 2, 4, 3, 5]}}, "must list the same years"),
        ({"simulation": STATED | {"insolvency_probability": "mini_rating"}}, "needs equity, total_assets"),
        ({"simulation": STATED | {"strategies": [{"name": "a"}, {"name": "a"}]}}, "strategy a is there twice"),
        ({"simulation": STATED | {"market_volatility": 0.2, "diversification": 0}, "growth": 0.03}, "not below"),
    ],
)
def test_a_wrong_value(tmp_path, changes, message):
    path = tmp_path / "subject.yml"
    path.write_text(yaml.safe_dump({key: value for key, value in (SOUND | changes).items() if value is not None}))
    assert message in refusal(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "cannot be read"),
        (b"", "nothing gives a beta"),
        (b"- a\n- b", "must hold keys"),
        (b"growth: 1%\ngrowth: 2%", "line 2: growth is given twice"),
        (b"name: a\npeers: [b", "line 2"),
        (b"cash_flows:\n  plan: [1,200, 1,300]", "write 1200 for 1,200"),
        (b"cash_flows: {perpetuity: 1,600}", "write 1200 for 1,200"),
        (b"segments: [{industry: 28, weight: 0,7}]", "1.5 for 1,5"),
        (b"cash_flows:\n  plan:\n  - 1,200", "plan[1]: '1,200' should be a valid number. Write it like -1200.5"),
        pytest.param(b"name: " + b"[" * 1000 + b"]" * 1000, "limit of 20 levels", id="deep"),
        pytest.param(b"name: " + b"{a: " * 30 + b"}" * 30, "limit of 20 levels", id="less deep"),
        pytest.param("\u00e9".encode() * 60_000, "limit of 100,000 bytes", id="long"),
        pytest.param(nested_aliases(9), "counting what aliases repeat", id="aliases"),
        pytest.param(b"name: &a " + b"x" * 9000 + b"\npeers: [" + b"*a, " * 9000 + b"]", "limit", id="long alias"),
        (b"peers: &a [*a]", "recursive"),
        (b"name: M\xfcller", "Save it as UTF-8"),
        (b"\x00\x01", "not a YAML text file"),
    ],
)
def test_a_broken_file(tmp_path, content, message):
    path = tmp_path / "subject.yml"
    if content is not None:
        path.write_bytes(content)
    assert message in refusal(path)


def test_a_mapping_has_the_limits_of_a_file():
    with pytest.raises(HurdleError, match="limit of 100,000 bytes"):
        value_subject(SOUND | yaml.safe_load(nested_aliases(9)))
    endless = []
    endless.append(endless)
    with pytest.raises(HurdleError, match="limit of 20 levels"):
        value_subject(SOUND | {"growth": endless})


@pytest.mark.parametrize(
    "plan",
    [
        "[1,200,1,400,1,550]",
        "[\n    1,200,  # 2024\n    1,400,  # 2025\n    1,550]",
        "[950,1,100]",
        "[0,50,1,200]",
        "[-1,200,-1,400.5]",
        "[95,120,99,150]",
        "[1,200,000]",
        "[1200,1,050]",
        "&plan [1,200,1,400]",
        "[12,5, 14,2]",
        "[1e3,1,200]",
        "['900',1,200]",
    ],
)
def test_a_comma_that_may_be_inside_an_amount_is_refused(tmp_path, plan):
    assert "write 1200 for 1,200" in refusal(with_plan(tmp_path, plan))


@pytest.mark.parametrize("plan", ["[950, 1.100, 1.250]", "[1.200, 1.400]\n  perpetuity: 1600"])
def test_a_point_that_may_separate_thousands_is_refused(tmp_path, plan):
    assert "if its point separates thousands" in refusal(with_plan(tmp_path, plan))


@pytest.mark.parametrize(
    "plan",
    ["[10,12,14]", "[80,90,100]", "[1200,1400]", "[-5,10.5,120.5]", "[1, 200]", "[1.125, 1.250, 2]", "[950, 1.1000]"],
)
def test_a_plan_that_leaves_no_doubt_is_read(tmp_path, plan):
    assert list(read_subject(with_plan(tmp_path, plan)).cash_flows.plan) == json.loads(plan)


def test_codes_stay_as_typed(tmp_path):
    path = tmp_path / "subject.yml"
    path.write_text("industry: 0111\ncountry: NO\ndebt_to_equity: 0\ncash_flows: {plan: [1e3,20]}", encoding="utf-16")
    subject = read_subject(path)
    assert (subject.industry, subject.country, subject.cash_flows.plan) == ("0111", "NO", (1000, 20))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"risk_free_rate": 0.5}, "If 0.5% was meant"),
        ({"debt_to_equity": 5}, "meant as a percentage"),
        ({"debt_beta": 1.2}, "above the unlevered beta"),
        ({"debt_beta": None, "cost_of_debt": 0.02}, "below the risk-free rate"),
        ({"cash_flows": {"perpetuity": -5}}, "no positive value"),
        ({"net_debt": 5000}, "leaves nothing for the equity"),
        # WACC = 2/3 x 10% + 1/3 x 4% x 0.75 = 7.667%.
        ({"growth": 0.07}, "0.67% below the WACC, so the perpetuity is 150 years' flows"),
        (
            {"beta_unlevered": None, "peers": [{"name": "A", "beta": 3, "debt_to_equity": 8, "tax_rate": 0.25}]},
            "A's debt_to_equity is 800%",
        ),
        (simulating(**STATED, interest=-3), "net interest income"),
        (simulating(**STATED) | {"country_premium": 0.02}, "not part of the risk-adequate rate"),
        (with_risk(distribution="pert", low=7, mode=9, high=10, factor_correlation=0.5), "not outcomes"),
    ],
)
def test_a_doubtful_value_is_used_with_a_warning(changes, message):
    [warning] = value_subject(SOUND | changes)["warnings"]
    assert message in warning


@pytest.mark.parametrize(
    ("change", "expected", "std_dev"),
    [
        ({"plan": -70}, 30, 4),
        ({"risks": [{"distribution": "normal", "std_dev": 2}]}, 20, 2),
        ({"risks": []}, 20, 0),
    ],
)
def test_a_strategys_item_keeps_the_keys_that_it_leaves_out(change, expected, std_dev):
    costs = {"name": "costs", "plan": -80, "risks": [{"distribution": "normal", "std_dev": 4}]}
    strategy = {"name": "changed", "items": [{"name": "costs"} | change]}
    simulation = simulating(items=[{"name": "sales", "plan": 100}, costs], strategies=[strategy])
    changed = value_subject(SOUND | {"tax_rate": 0} | simulation)["simulation"]["strategies"][1]
    assert (changed["expected_earnings"], changed["std_dev"]) == pytest.approx((expected, std_dev), abs=1e-3)
