"""Each mistake gets one line that says what to change."""

import pytest
from click.testing import CliRunner

from hurdle.cli import main
from tests.peers.conftest import small_market


@pytest.fixture
def refusal(small, session_folder):
    def run(arguments, data=small):
        places = ["--data", str(data), "--warehouse", str(session_folder / "studies")]
        outcome = CliRunner().invoke(main, ["peers", *arguments.split(), *places], catch_exceptions=False)
        assert outcome.exit_code == 1
        [line] = outcome.output.splitlines()
        return line

    return run


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("A NEER", "no company matches 'NEER'. Did you mean: NEAR"),
        ("A,B a", "A is there twice"),
        ("A B --as-of 2024-06-14", "2023-12-29"),
        ("A B --as-of 2001-01-15", "2018-11-01"),
        ("A B --index DAX", "no index DAX"),
        ("A B --currency EUR", "too few exchange rates from USD to EUR"),
        ("A B --method kpnq", "There is no method 'kpnq'"),
        ("A B --rule lookbak=2y_weekly", "lookbak is not a rule of a study. Did you mean lookback"),
        ("A B --rule leverage_years=many", "leverage_years is many"),
        ("A B --rule estimator=vasicek", "needs the whole market"),
    ],
)
def test_a_mistake_in_the_request(refusal, arguments, message):
    assert message in refusal(arguments)


def test_a_peer_whose_currency_has_no_exchange_rate(refusal, tmp_path):
    market = small_market()
    market.company("SWISS", "4213", profile={"country": "CH", "currency": "CHF", "market_index": "US"})
    assert "from CHF to USD to convert the returns of SWISS" in refusal("A SWISS", market.write(tmp_path))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("peers: [A]\nasof: 2023-11-15", "asof"),
        ("peers: [A]\nas_of: 15/11/2023", "Write it like 2023-11-15"),
        ("as_of: 2023-11-15", "peers"),
    ],
)
def test_a_mistake_in_a_saved_study_names_the_file(refusal, tmp_path, text, message):
    (tmp_path / "study.yml").write_text(text)
    line = refusal(str(tmp_path / "study.yml"))
    assert "study.yml" in line
    assert message in line
