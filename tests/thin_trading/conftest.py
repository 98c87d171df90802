import re

import pytest

from hurdle.build.templates import Templates
from tests.thin_trading.thin_market import TERMS, ThinMarket


@pytest.fixture(scope="session")
def thin_market():
    return ThinMarket()


@pytest.fixture(scope="session")
def thin_build(thin_market, build, tmp_path_factory):
    return build(thin_market.write(tmp_path_factory.mktemp("thin_market")), TERMS)


@pytest.fixture(scope="session")
def compiled():
    """A model's SQL, with its tables named as dbt names them."""
    templates = Templates(TERMS)

    def read(model):
        return re.sub(r'\b(main|seeds)\."?(\w+)"?', r'"build"."\1"."\2"', templates.model(model).sql)

    return read
