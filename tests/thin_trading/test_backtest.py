import os
import shutil
import subprocess
import sys
from datetime import date

import numpy as np
import pyarrow as pa
import pytest

from hurdle.errors import HurdleError
from hurdle.studies.backtest import (
    against_hurdle,
    find_peer_betas,
    prediction_dates,
    relever_peer_betas,
    score,
    summarise,
)
from hurdle.studies.workspace import run_sql
from tests.conftest import PROJECT, Database
from tests.thin_trading.thin_market import LIQUID

FIRST, SECOND = date(2021, 12, 31), date(2022, 12, 31)


def predictions(as_of, predictor, **betas):
    return [
        {"as_of": as_of, "company_id": company_id, "kind": "company", "predictor": predictor, "beta": beta}
        for company_id, beta in betas.items()
    ]


def test_predictors_are_scored_on_the_same_companies():
    predicted = [
        *predictions(FIRST, "wide", a=1.5, b=0.5, c=9.0, gone=1.0),
        *predictions(FIRST, "narrow", a=1.0, b=1.0, c=None),
        *predictions(FIRST, "rare", a=1.2),
        *predictions(SECOND, "wide", a=1.2, b=0.9, c=2.0),
    ]
    realised = [
        {"as_of": as_of, "company_id": company_id, "realised_daily": beta, "realised_weekly": beta + 1}
        for as_of in (FIRST, SECOND)
        for company_id, beta in {"a": 1.2, "b": 0.9, "c": 2.0}.items()
    ]
    scores = score(pa.Table.from_pylist(predicted), pa.Table.from_pylist(realised))["beta_backtest"]
    first = {(row["predictor"], row["realised_lookback"]): row for row in scores.to_pylist() if row["as_of"] == FIRST}

    # Only a and b have both predictors. The errors of `wide` are 0.3 and -0.4, and the baseline's -0.2 and 0.1.
    wide = first["wide", "1y_daily"]
    assert (wide["n_companies"], wide["rmse"], wide["bias"]) == pytest.approx((2, 0.125**0.5, -0.05))
    assert first["wide", "1y_weekly"]["bias"] == pytest.approx(-1.05)
    assert first["beta = 1", "1y_daily"]["rmse"] == pytest.approx(0.025**0.5)
    assert first["rare", "1y_daily"]["reason"] == "covers_too_few_companies"
    totals = {predictor: rmse for _, predictor, rmse, *_ in summarise(scores, "1y_daily")}
    assert (totals["wide"], totals["narrow"]) == (pytest.approx((0.125 / 2) ** 0.5), None)


def test_dates_need_a_year_of_prices():
    assert prediction_dates(date(2021, 2, 28), date(2018, 6, 1), 5) == [date(2020, 2, 29)]
    assert prediction_dates(date(2023, 12, 31), date(2000, 1, 1), 2) == [FIRST, SECOND]
    with pytest.raises(HurdleError, match="needs two years of prices"):
        prediction_dates(SECOND, date(2021, 6, 1), 5)


def test_a_company_is_left_out_of_the_industry_beta_that_predicts_it(thin_build):
    with thin_build.published.connect() as connection:
        find_peer_betas(connection, "sic")
        rows = run_sql(connection, "predictions").df()
    betas = rows.set_index(["predictor", "company_id"]).beta
    peers = betas["1y_daily/trade_to_trade"][[*LIQUID, "MESSY", "NEW"]]
    assert betas["corrected/standard", "THINNED"] == pytest.approx(peers.mean())
    assert "ALTERNATE" not in betas["corrected/standard"]


def test_peers_are_unlevered_without_the_company_and_relevered_at_its_debt(demo):
    with demo.scratch.connect() as connection:
        find_peer_betas(connection, "sic")
        rows = relever_peer_betas(connection).to_pandas()
    betas = rows.query("kind == 'relevered'").set_index(["predictor", "company_id"]).beta
    query = """select * from industry_members inner join company_screening using (method, variant, company_id)
        where method = ? and scheme = 'sic' and industry = '3714' and is_unlevered and debt > 0 order by company_id"""

    own = demo.published.rows(query, "hurdle")[0]
    asset_beta = own["beta_unlevered_without"]
    harris_pringle = asset_beta + (asset_beta - own["debt_beta"]) * own["debt"] / own["equity"]
    assert betas["hurdle/standard", own["company_id"]] == pytest.approx(harris_pringle)

    own = demo.published.rows(query, "damodaran")[0]
    with_cash = own["beta_unlevered_without"] * (1 - own["cash"] / (own["equity"] + own["debt"]))
    hamada = with_cash * (1 + (1 - own["tax_rate"]) * own["debt"] / own["equity"])
    assert betas["damodaran/standard", own["company_id"]] == pytest.approx(hamada)


def test_a_rival_meets_hurdle_only_on_the_dates_that_both_have():
    errors = [(FIRST, "hurdle/standard", 0.9), (SECOND, "hurdle/standard", 0.3), (SECOND, "late/standard", 0.4)]
    scores = [
        {"as_of": as_of, "realised_lookback": lookback, "kind": "industry", "predictor": name, "reason": None}
        | {"rmse": rmse * scale}
        for as_of, name, rmse in errors
        for lookback, scale in {"1y_daily": 1, "1y_weekly": 2}.items()
    ]
    [(_, rival, *figures)] = against_hurdle(pa.Table.from_pylist(scores), "industry")
    assert (rival, figures) == ("late/standard", pytest.approx([1, 0.4, 0.3, 1, 0.8, 0.6, 1]))


def test_the_command_builds_each_date_and_leaves_published_quarters_alone(thin_build, thin_market, tmp_path):
    published = tmp_path / "hurdle.duckdb"
    shutil.copy(thin_build.published.path, published)
    command = [sys.executable, "-m", "hurdle", "backtest", "--years=1", f"--data={thin_build.inputs}"]
    environment = os.environ | {"HURDLE_WAREHOUSE": str(tmp_path)}
    done = subprocess.run(command, cwd=PROJECT, env=environment, text=True, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "beta = 1" in done.stdout
    assert "Not relevered on any date: corrected/standard, damodaran/standard, " in done.stdout
    assert published.read_bytes() == thin_build.published.path.read_bytes()
    assert not list(tmp_path.glob("study_*"))

    stock, market = thin_market.days("LIQUID0").price.pct_change(), thin_market.levels.pct_change()
    row = Database(tmp_path / "studies.duckdb").row(
        "from beta_backtest_predictions where company_id = 'LIQUID0' and predictor = '1y_daily/ols'"
    )
    assert row["as_of"] == SECOND
    assert row["beta"] == pytest.approx(np.polyfit(market.loc[-259:0], stock.loc[-259:0], 1)[0])
    assert row["realised_daily"] == pytest.approx(np.polyfit(market.loc[1:], stock.loc[1:], 1)[0])
