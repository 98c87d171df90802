from contextlib import contextmanager
from math import log
from types import SimpleNamespace

import duckdb
import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from scipy.stats import wilcoxon

from hurdle.cli import main
from hurdle.errors import HurdleError
from hurdle.studies.experiment import Laboratory, rank
from tests.conftest import Database
from tests.thin_trading.thin_market import REMOVED_DAYS


def test_a_trial_is_measured_as_a_published_company_is(thin_build, compiled):
    """THINNED is LIQUID3 without the same days, and went through the build."""

    def published(company_id):
        query = """select indicator, value from company_liquidity where company_id = $1
            union all select estimator, beta from company_betas where company_id = $1 and lookback = '1y_daily'"""
        return {row["indicator"]: row["value"] for row in thin_build.published.rows(query, company_id)}

    whole, thinned = published("LIQUID3"), published("THINNED")
    with thin_build.scratch.connect() as connection:
        errors = Laboratory(connection, compiled("thin_measures"), 10).thin([(0, "LIQUID3", REMOVED_DAYS)]).to_pylist()

    beta_change = thinned["last_quote"] / whole["ols"] - 1
    assert len(errors) == 16 + 12
    for row in errors:
        name = row["name"]
        if row["kind"] == "correction":
            ratio = thinned[name] / whole["ols"]
        elif "zero" in name or name == "lm":
            ratio = (thinned[name] - whole[name]) / beta_change
        else:
            ratio = (thinned[name] - whole[name]) / whole[name] / beta_change
        assert row["error"] == pytest.approx(abs(log(abs(ratio))), rel=1e-6), name


def test_each_third_by_market_cap_gives_its_share_of_the_stocks(thin_build, compiled):
    with thin_build.scratch.connect() as connection:
        Laboratory(connection, compiled("thin_measures"), 10)
        stocks = connection.sql("from liquid_stocks inner join company_profiles using (company_id)").df()
    assert stocks.sort_values("market_cap", ascending=False).size_segment.tolist() == [1] * 4 + [2] * 3 + [3] * 3


def test_too_few_liquid_stocks(thin_build, compiled):
    with thin_build.scratch.connect() as connection, pytest.raises(HurdleError, match=r"needs 10 stocks .* found 3"):
        Laboratory(connection, compiled("thin_measures"), 3)


def test_ranks_and_wilcoxon():
    random = np.random.default_rng(3)
    scales = {("indicator", "a"): 1.0, ("indicator", "b"): 3.0, ("correction", "c"): 0.7, ("correction", "d"): np.inf}
    values = {name: scale * random.exponential(size=200) for (_, name), scale in scales.items()}
    trials = pd.DataFrame({"trial": range(200), "days_removed": [10, 11] * 100, "beta_decile": 4})
    trials["size_segment"] = [1, 3] * 100
    connection = duckdb.connect()
    connection.register("errors", pd.concat(trials.assign(kind=k, name=n, error=values[n]) for k, n in scales))
    connection.execute("create table build_date as select date '2023-12-31' as as_of")

    ranks, tests = (table.to_pandas().set_index(["split", "level"]).sort_index() for table in rank(connection))
    overall = ranks.loc["all", 0].sort_values("overall_rank")
    assert (list(overall.name), list(overall["rank"])) == (["c", "a", "b", "d"], [1, 1, 2, 2])
    assert ranks.loc["days_removed", 11].set_index("name").median_error.to_dict() == pytest.approx(
        {name: np.median(values[name][1::2]) for name in "abc"} | {"d": np.nan}, nan_ok=True
    )
    assert ranks.loc["size_segment", 3].set_index("name").median_error.a == pytest.approx(np.median(values["a"][1::2]))
    expected, test = wilcoxon(values["c"], values["a"], method="approx"), tests.loc["all", 0]
    assert (test.indicator, test.correction) == ("a", "c")
    assert (test.z, test.p_value) == pytest.approx((expected.zstatistic, expected.pvalue))


def test_the_command_is_seeded_and_saves_its_tables(thin_build, compiled, tmp_path, monkeypatch):
    @contextmanager
    def shared_build(*_):
        yield SimpleNamespace(build=lambda *_: thin_build.scratch.path, compiled=compiled)

    monkeypatch.setattr("hurdle.studies.workspace.side_builds", shared_build)
    monkeypatch.setenv("HURDLE_DATA", str(thin_build.inputs))

    def run(seed):
        result = CliRunner().invoke(main, ["experiment", "--draws=1", f"--seed={seed}", f"--warehouse={tmp_path}"])
        assert result.exit_code == 0, result.output
        return result.output

    output = run(1)
    assert "880 of 880 trials" in output
    assert run(2) != output
    assert run(1) == output
    saved = Database(tmp_path / "studies.duckdb")
    assert saved.value("select count(*) from thin_trading_ranks") == (1 + 8 + 10 + 3) * 28
    assert saved.value("select correction from thin_trading_tests where split = 'all'") == "trade_to_trade"
