"""A seed row that cannot work names itself and the remedy."""

import duckdb
import pytest


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("'ols' as estimator", "give either lookback"),
        ("'2y_weekly' as lookback, 'excess' as return_basis", "needs a monthly lookback"),
        ("'2y_weekly' as lookback, 'sum' as estimator", "needs a monthly lookback"),
        ("'1y_daily' as lookback, 'price' as return_basis, 'dimson' as estimator", "needs return_basis total"),
        ("'2y_weekly' as lookback, '5y_weekly' as second_lookback", "second_weight together"),
        ("'5y_monthly' as lookback, 'sum' as estimator, 'portfolio' as averaging", "Use weighted instead"),
        ("'2y_weekly' as lookback, 3 as parent_weight", "needs averaging shrunk"),
        ("'2y_weekly' as lookback, 'welch_decay_blume' as estimator", "needs the lookback 1y_daily"),
        ("'2y_weekly' as lookback, 'nett' as debt", "debt must be one of gross, "),
        ("'2y_weekly' as lookback, 'net' as debt, true as corrects_for_cash", "count cash twice"),
        ("'2y_weekly' as lookback, 'euro' as regions", "regions must be among"),
        ("'2y_weekly' as lookback, 2 as min_beta, 1 as max_beta", "minimum is above its maximum"),
        ("'2y_weekly' as lookback, true as excludes_net_cash", "needs a debt that subtracts cash"),
        ("'standard' as average_of, 50 as min_companies", "takes no other rule"),
        ("'nothing' as average_of", "average_of must list other variants"),
    ],
)
def test_rules_that_contradict_each_other(demo, row, message):
    model = next((demo.warehouse.parent / "target/compiled").rglob("models/**/method_rules.sql")).read_text()
    with_row = f"(from build.seeds.methods union all by name select 'house' as method, {row})"
    with demo.scratch.connect() as connection, pytest.raises(duckdb.Error, match=f"method house, .*{message}"):
        connection.execute(model.replace('"build"."seeds"."methods"', with_row)).fetchall()


def test_a_misspelt_value_stops_the_build(build, tmp_path):
    (tmp_path / "companies.csv").write_text("company_id\nA\n")
    (tmp_path / "prices.csv").write_text("company_id,date,close\nA,2023-12-29,1\n")
    (tmp_path / "indices.csv").write_text("index_id,date,level\nM,2023-12-29,1\n")
    (tmp_path / "seeds").mkdir()
    (tmp_path / "seeds/methods.csv").write_text("method,lookback,formula\nhouse,2y_weekly,hamda\n")
    failed = build(tmp_path, check=False)
    assert not failed.succeeded and not failed.published.path.exists()
    assert all(word in failed.output for word in ["methods.csv", "formula", "hamda", "miles_ezzell"])
