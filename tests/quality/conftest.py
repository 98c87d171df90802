import pytest

from tests.quality.faulty_market import write_faulty_market


@pytest.fixture(scope="session")
def faulty(build, tmp_path_factory):
    """The scratch database of the faulty market, built as far as the companies' figures."""
    folder = tmp_path_factory.mktemp("faulty_market")
    write_faulty_market(folder)
    models = "+data_issues +company_accounts +operating_results +stock_returns +market_assumptions +stg_size_premia"
    return build(folder, {"as_of": "2023-12-31"}, select=models).scratch


@pytest.fixture(scope="session")
def findings(faulty):
    """`findings(company_id)` is the set of its (rule, action)."""
    rows = faulty.rows("select company_id, rule, action from data_issues")
    return lambda company_id: {(row["rule"], row["action"]) for row in rows if row["company_id"] == company_id}
