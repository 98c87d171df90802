"""Studies that the tests share. Each takes several seconds."""

import pytest

import hurdle
from tests.markets import Market

TRUCKERS = ["ODFL", "SAIA", "KNX", "WERN", "HTLD", "MRTN", "ARCB", "SNDR"]
HOSTILE_NAME = "=1+1 <script>document.title='ran'</script>"


@pytest.fixture(scope="session")
def study_of(session_folder):
    def run(tickers, **choices):
        return hurdle.peers(tickers, warehouse=session_folder / "studies", **choices)

    return run


@pytest.fixture(scope="session")
def truckers(study_of, shared_data):
    return study_of(TRUCKERS, as_of="2023-11-15", data=shared_data / "us_2023q4")


def small_market():
    """A to D are peers: B has net cash and D is newly listed. Of the rest, only NEAR is of their industry and size."""
    market = Market()
    market.company("A", "4213", beta=1.2, long_term_debt=90, profile={"name": HOSTILE_NAME})
    market.company("B", "4213", beta=0.8, long_term_debt=10, cash=40)
    market.company("C", "4213", beta=1.0, caps=[150, 170, 200, 240, 300], long_term_debt=50)
    market.company("D", "4213", listed="2023-06-01")
    market.company("NEAR", "4213", caps=400)
    market.company("GIANT", "4213", caps=5000, sales=3000, total_assets=4000, book_equity=2000)
    market.company("BAKER", "2050")
    return market


@pytest.fixture(scope="session")
def small(tmp_path_factory):
    return small_market().write(tmp_path_factory.mktemp("small_market"))
