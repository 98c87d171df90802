import pandas as pd
import pytest

from tests.quality.faulty_market import CLOSES, DAYS, LEVELS


def prices(faulty, company_id):
    return faulty.frame("select * from clean_prices where company_id = ? order by date", company_id).set_index("date")


def without(*days):
    return DAYS.difference(pd.to_datetime(days))


@pytest.mark.parametrize(
    ("company_id", "expected", "days"),
    [
        ("SOUND", set(), DAYS),
        ("PENCE", {("price_unit", "repaired")}, DAYS),
        ("PENCE_AT_END", {("price_unit", "repaired")}, DAYS),
        ("LISTED_SPLIT", {("unapplied_split", "repaired")}, DAYS),
        ("SPLIT_IN_CLOSE", {("unapplied_split", "repaired")}, DAYS),
        ("UNLISTED_SPLIT", {("price_break", "excluded")}, DAYS[DAYS >= "2021-06-15"]),
        ("SPLIT_ON_A_BAD_DAY", {("price_break", "excluded")}, DAYS[DAYS >= "2021-06-15"]),
        ("REVERSE_SPLIT", {("price_break", "excluded")}, DAYS[DAYS >= "2021-06-15"]),
        ("RECENT_SPLIT", {("unapplied_split", "repaired"), ("unrestated_share_count", "warned")}, DAYS),
        ("SMALL_SPIKE", {("price_spike", "excluded")}, without("2021-06-30")),
        ("DIVIDEND_IN_PENCE", {("large_dividend", "repaired")}, DAYS),
        ("SPLICE", {("price_break", "excluded"), ("override", "warned")}, DAYS[DAYS >= "2021-06-15"]),
        ("SPIKES", {("price_spike", "excluded")}, without("2021-06-30", "2021-07-30")),
        ("LAST_DAY_SPIKE", {("price_spike", "excluded")}, DAYS[:-1]),
        ("INFINITE", {("invalid_price", "excluded")}, without("2021-06-14", "2021-06-15")),
        ("NEGATIVE_ADJ", {("negative_adj_close", "excluded"), ("close_only", "warned")}, DAYS),
        ("SOME_ADJ", {("incomplete_adj_close", "warned"), ("close_only", "warned")}, DAYS),
        ("CLOSE_ONLY", {("close_only", "warned")}, DAYS),
        ("HOLIDAYS", set(), DAYS),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_remains_of_a_faulty_series_is_the_true_one(faulty, findings, company_id, expected, days):
    clean = prices(faulty, company_id)
    assert findings(company_id) == expected
    assert list(clean.index) == list(days)
    assert clean["close"].to_numpy() == pytest.approx(CLOSES[days].to_numpy())
    assert clean["price"].to_numpy() == pytest.approx(CLOSES[days].to_numpy())


def test_a_repaired_split_restates_volume(faulty):
    assert prices(faulty, "LISTED_SPLIT")["volume"].to_numpy() == pytest.approx(50e3)


@pytest.mark.parametrize(("company_id", "move"), [("REAL_CRASH", 0.5), ("REAL_SURGE", 5), ("KEPT_SPLICE", 5)])
def test_a_move_with_heavy_trading_or_an_override_stays(faulty, findings, company_id, move):
    clean = prices(faulty, company_id)["price"] / CLOSES
    assert clean["2021-06-15"] / clean["2021-06-14"] == pytest.approx(move)
    assert {action for _, action in findings(company_id)} <= {"warned"}


def test_a_jump_that_could_be_a_split_or_a_crash_stays_and_is_reported(faulty, findings):
    assert findings("SPLIT_IN_A_STORM") == {("price_jump", "warned")}
    assert list(prices(faulty, "SPLIT_IN_A_STORM").index) == list(DAYS)
    assert findings("REAL_CRASH") == set()


def test_holidays_are_one_note_for_the_index(faulty):
    note = faulty.row("select company_id, detail from data_issues where rule = 'off_calendar_prices'")
    assert note["company_id"] is None
    assert "filled" in note["detail"]


def test_a_price_carried_for_months_is_reported(findings):
    assert findings("STALE") == {("stale_price", "warned")}


@pytest.mark.parametrize(
    ("index_id", "rule", "days"),
    [
        ("spiked", "index_spike", without("2022-03-31")),
        ("filled", "carried_index", DAYS[(DAYS.day != 4) | (DAYS.day_of_week == 0)]),
        ("rebased", "index_break", DAYS[DAYS >= "2020-01-02"]),
        ("short", "index_ends_early", DAYS[DAYS <= "2023-10-31"]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_remains_of_a_faulty_index_is_the_true_one(faulty, index_id, rule, days):
    levels = faulty.column("select level from clean_indices where index_id = ? order by date", index_id)
    assert levels == pytest.approx(list(LEVELS[days]))
    assert faulty.column("select rule from data_issues where starts_with(detail, ?)", index_id) == [rule]
