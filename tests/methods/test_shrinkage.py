"""The averaging `shrunk`, on a simulated market whose industries' true betas are known at every level of SIC."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from pytest import approx

from hurdle.build.direct import run_models
from hurdle.build.provenance import record_invocation
from hurdle.build.templates import Templates
from hurdle.inputs import load_inputs, load_seeds
from python_udfs.sql_functions import register_all
from tests.conftest import PROJECT

WEEKS = pd.date_range("2021-12-24", "2023-12-31", freq="W-FRI")
SIZES = [1, 2, 2, 2, 3, 8]
N_INDUSTRIES, PARENT_WEIGHT, MARKET_CAP, MOST_LEVERAGE = 600, 4, 1e9, 0.6
METHOD = {"lookback": "2y_weekly", "formula": "harris_pringle", "averaging": "shrunk", "regions": "country"}


def simulate(random, level_spread):
    """Each level of SIC adds its own step to the asset beta, and each company another. Peers share their news."""
    listed = pd.read_csv(PROJECT / "seeds/sic_titles.csv", dtype=str).sic
    codes = listed[listed.str.fullmatch(r"[^6]\d{3}")].sample(N_INDUSTRIES, random_state=random).to_numpy()
    steps = dict(zip(listed, random.normal(0, level_spread, len(listed)), strict=True))
    truth = pd.Series({code: 1 + sum(steps.get(code[:n], 0) for n in range(1, 5)) for code in codes})
    industry = np.arange(N_INDUSTRIES).repeat(np.resize(SIZES, N_INDUSTRIES))
    n = len(industry)
    companies = pd.DataFrame({"company_id": [f"C{number}" for number in range(n)], "sic": codes[industry]})
    companies = companies.assign(currency="USD", country=random.choice(["US", "CA"], n, p=[0.9, 0.1]))
    leverage = random.uniform(0, MOST_LEVERAGE, n)
    betas = (truth[companies.sic].to_numpy() + random.normal(0, 0.2, n)) * (1 + leverage)

    market = 0.015 * random.standard_t(6, len(WEEKS))
    news = 0.012 * random.standard_t(6, (N_INDUSTRIES, len(WEEKS)))
    closes = np.cumprod(
        1 + betas[:, None] * market + news[industry] + 0.02 * random.standard_t(6, news[industry].shape), 1
    )
    ids = companies.company_id.to_numpy()
    accounts = {"sales": MARKET_CAP, "total_assets": MARKET_CAP, "long_term_debt": leverage * MARKET_CAP}
    tables = {
        "companies": companies,
        "classifications": {"company_id": ids, "scheme": "flat", "industry": companies.sic},
        "shares": {"company_id": ids, "date": "2023-01-01", "shares_outstanding": MARKET_CAP / 100},
        "fundamentals": {"company_id": ids, "period_end": "2023-06-30"} | accounts,
        "indices": {"index_id": "M", "date": WEEKS.date, "level": 100 * np.cumprod(1 + market)},
        "prices": {
            "company_id": ids.repeat(len(WEEKS)),
            "date": np.tile(WEEKS.date, n),
            "close": (100 * closes / closes[:, -1:]).ravel(),
        },
    }
    return tables, truth


def run(tables, folder):
    """Without the built-in methods, which would take most of the time."""
    (folder / "data/seeds").mkdir(parents=True)
    for name, columns in tables.items():
        pd.DataFrame(columns).to_parquet(folder / f"data/{name}.parquet")
    rules = METHOD | {"method": "trial", "parent_weight": PARENT_WEIGHT}
    pd.DataFrame([rules]).to_csv(folder / "data/seeds/methods.csv", index=False)
    connection = duckdb.connect()
    register_all(connection)
    inputs = load_inputs(folder / "data", folder / "inputs")
    seeds = load_seeds([PROJECT / "seeds", folder / "data/seeds"], folder / "seeds")
    for schema, loaded in {"inputs": inputs, "seeds": seeds}.items():
        connection.execute(f"create schema {schema}")
        for name, path in loaded.tables.items():
            connection.read_parquet(str(path)).create(f"{schema}.{name}")
    connection.execute("delete from seeds.methods where method != 'trial'")
    marts = ["industry_betas", "industry_members", "company_screening", "broader_industries"]
    templates = Templates({"as_of": "2023-12-31"})
    record_invocation(connection, templates.settings, simulated=False)
    run_models(connection, templates, marts)
    return {mart: connection.table(mart).df() for mart in marts}


@pytest.fixture(scope="module", params=[0.05, 0.2], ids=["alike", "far_apart"])
def trial(request, tmp_path_factory):
    tables, truth = simulate(np.random.default_rng(5), request.param)
    book = run(tables, tmp_path_factory.mktemp("shrinkage"))
    screened = book["company_screening"].query("status == 'healthy'")
    return book | {"truth": truth, "members": tables["companies"].merge(screened)}


def pulled(values, parent):
    return (values.sum() + PARENT_WEIGHT * parent) / (values.count() + PARENT_WEIGHT)


def by_hand(members, code, figure, left_out=None):
    values = members[figure][members.company_id != left_out]
    beta, n_above = values.mean(), len(members)
    for digits in range(1, len(code) + 1):
        is_in = members.sic.str.startswith(code[:digits])
        if is_in.sum() < n_above:
            beta, n_above = pulled(values[is_in], beta), is_in.sum()
    return beta


@pytest.mark.parametrize("figure", ["beta_levered", "beta_unlevered"])
def test_each_level_is_pulled_towards_the_one_above(trial, figure):
    members, betas = trial["members"], trial["industry_betas"].set_index(["scheme", "industry", "region"])[figure]
    for code in trial["truth"].index[:12]:
        own = members[members.sic == code]
        assert betas["sic", code, "global"] == approx(by_hand(members, code, figure))
        assert betas["flat", code, "global"] == approx(pulled(own[figure], members[figure].mean()))
        for country, local in own.groupby("country"):
            everywhere = by_hand(members, code, figure)
            expected = everywhere if len(local) == len(own) else pulled(local[figure], everywhere)
            assert betas["sic", code, country] == approx(expected)


def test_codes_with_the_same_members_have_the_same_beta(trial):
    betas = trial["industry_betas"].query("scheme == 'sic' and region == 'global'")
    pairs = betas.assign(above=betas.industry.str[:-1]).merge(
        betas, left_on=["above", "n_companies"], right_on=["industry", "n_companies"]
    )
    assert len(pairs) > 50
    assert pairs.beta_unlevered_x.tolist() == approx(pairs.beta_unlevered_y.tolist())


@pytest.mark.parametrize("figure", ["beta_levered", "beta_unlevered"])
def test_a_member_is_left_out_of_every_level(trial, figure):
    members, code = trial["members"], trial["truth"].index[5]
    rows = trial["industry_members"].query("scheme == 'sic' and industry == @code")
    expected = [by_hand(members, code, figure, left_out) for left_out in rows.company_id]
    assert len(rows) == SIZES[5]
    assert rows[f"{figure}_without"].tolist() == approx(expected)


def test_leverage_is_shrunk_as_a_share_of_capital(trial):
    members, code = trial["members"].eval("share = debt / (debt + equity)"), trial["truth"].index[1]
    share = by_hand(members, code, "share")
    betas = trial["industry_betas"].set_index(["scheme", "industry", "region"])
    assert betas.debt_to_equity["sic", code, "global"] == approx(share / (1 - share))


@pytest.mark.parametrize("kind", ["levered", "unlevered"])
def test_published_columns_reproduce_every_beta(trial, kind):
    betas = trial["industry_betas"]
    parents = betas.query("region == 'global'").set_index(["scheme", "industry"])[f"beta_{kind}"]
    rows = betas.dropna(subset=["parent_industry", f"beta_{kind}"])
    own, parent, weight = rows[f"beta_{kind}_own"], rows[f"beta_{kind}_parent"], rows[f"own_weight_{kind}"]
    assert betas.parent_industry.isna().sum() == 1
    assert (weight * own + (1 - weight) * parent).tolist() == approx(rows[f"beta_{kind}"].tolist())
    assert parent.tolist() == approx(parents[[*zip(rows.parent_scheme, rows.parent_industry, strict=True)]].tolist())


def test_a_small_industry_is_not_sent_elsewhere_or_shrunk_twice(trial):
    assert trial["broader_industries"].empty
    assert trial["industry_betas"].beta_levered_blume.isna().all()


@pytest.mark.parametrize("scheme", ["sic", "flat"])
@pytest.mark.parametrize(("kind", "levering"), [("levered", 1 + MOST_LEVERAGE / 2), ("unlevered", 1)])
def test_the_interval_holds_the_true_beta_of_even_two_companies(trial, scheme, kind, levering):
    rows = trial["industry_betas"].query("scheme == @scheme and region == 'global'").set_index("industry")
    rows, truth = rows.loc[trial["truth"].index], trial["truth"] * levering
    is_held = truth.between(rows[f"beta_{kind}_low"], rows[f"beta_{kind}_high"])
    print(scheme, kind, is_held.groupby(rows.n_companies).mean().round(3).to_dict())
    # Three standard errors of a share of 300 trials. The upper limit refuses an interval that is merely wide.
    assert is_held[rows.n_companies == 2].mean() > 0.91
    assert 0.92 < is_held.mean() < 0.995
