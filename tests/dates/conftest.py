from functools import cache

import duckdb
import pytest

from hurdle.build.direct import run_models
from hurdle.build.load import Sources
from hurdle.build.provenance import record_invocation
from hurdle.build.templates import Templates
from hurdle.inputs import load_inputs, load_seeds
from hurdle.locations import project_folder, seed_folders
from python_udfs.sql_functions import register_all
from tests.dates.dated_market import MARTS, dated_market


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    """`run(market, as_of, *models)` gives a connection that holds those models and their parents."""

    @cache
    def loaded(market):
        folder, store = market.write(tmp_path_factory.mktemp("inputs")), tmp_path_factory.mktemp("cache")
        seeds = load_seeds(seed_folders(project_folder(), folder), store / "seeds")
        return Sources(folder, load_inputs(folder, store / "inputs").tables, seeds.tables)

    def models_of(market, as_of, *models):
        connection = duckdb.connect(config={"asof_loop_join_threshold": "0"})
        register_all(connection)
        loaded(market).expose(connection)
        templates = Templates({"as_of": as_of})
        record_invocation(connection, templates.settings, simulated=True)
        run_models(connection, templates, models)
        return connection

    return models_of


@pytest.fixture(scope="session")
def market():
    return dated_market()


@pytest.fixture(scope="session")
def mid_month(run, market):
    """Wednesday 2023-11-15."""
    return run(market, "2023-11-15", *MARTS)
