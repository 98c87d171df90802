import pytest

from tests.quality.faulty_market import CLOSES, SHARES

YEARS = range(2019, 2024)
TRUE_CAPS = CLOSES.resample("ME").last() * SHARES


def monthly(faulty, column, company_id):
    query = f"select month_end::timestamp as month_end, {column} from market_caps where company_id = ? order by all"
    return faulty.frame(query, company_id).set_index("month_end")[column].astype(float)


@pytest.mark.parametrize(
    ("company_id", "finding", "years_without", "reason"),
    [
        ("SMALL_COUNT", ("share_count", "excluded"), [], None),
        ("COUNT_IN_THOUSANDS", ("share_count", "repaired"), [], None),
        ("UNRESTATED", ("unrestated_share_count", "repaired"), [], None),
        ("UNRESTATED_STATEMENTS", ("unrestated_share_count", "repaired"), [], None),
        ("OLD_SPLIT_BASIS", ("share_count", "excluded"), [2019, 2020], None),
        ("ALL_COUNTS_IN_THOUSANDS", ("share_count", "excluded"), YEARS, "doubtful_share_count"),
        ("ONE_CLASS", ("share_count", "excluded"), YEARS, "doubtful_share_count"),
        ("ADR", ("share_count", "excluded"), range(2019, 2023), None),
        ("ADR_WITHOUT_COUNT", ("share_count", "excluded"), YEARS, "doubtful_share_count"),
        ("OLD_COUNT", ("stale_share_count", "excluded"), range(2021, 2024), "stale_share_count"),
        ("NO_COUNT", ("no_share_count", "warned"), YEARS, "no_share_count"),
        ("GAP_IN_COUNTS", None, [], None),
        ("PESOS", ("market_cap_mismatch", "excluded"), [], None),
        ("IN_THOUSANDS", ("market_cap_mismatch", "excluded"), YEARS, "market_cap_mismatch"),
        ("PENCE_AS_POUNDS", ("price_unit", "repaired"), [], None),
        ("POUNDS_AS_PENCE", ("price_unit", "repaired"), [], None),
        ("MOSTLY_CENTS", ("price_unit", "repaired"), [], None),
        ("TRUE_PENCE", None, [], None),
    ],
)
def test_each_market_cap_is_right_or_absent(faulty, findings, company_id, finding, years_without, reason):
    caps = faulty.rows("select month_end, market_cap from market_caps where company_id = ?", company_id)
    by_date = {str(row["month_end"]): row["market_cap"] for row in caps}
    assert findings(company_id) == ({finding} if finding else set())
    for year in YEARS:
        expected = None if year in years_without else TRUE_CAPS[f"{year}-12-31"]
        assert by_date.get(f"{year}-12-31") == pytest.approx(expected), year
    assert faulty.value("select market_cap_reason from company_profiles where company_id = ?", company_id) == reason


@pytest.mark.parametrize("company_id", ["PENCE_AS_POUNDS", "POUNDS_AS_PENCE", "MOSTLY_CENTS"])
def test_statements_stand_once_the_prices_are_in_their_unit(faulty, company_id):
    sales = faulty.column("select sales from company_years where company_id = ?", company_id)
    assert sales == pytest.approx([500e6] * 5)


def test_a_last_count_that_may_be_a_buyback_is_used_with_a_warning(faulty, findings):
    assert findings("TWO_THIRDS") == {("share_count", "warned")}
    assert monthly(faulty, "market_cap", "TWO_THIRDS").iloc[-1] == pytest.approx(TRUE_CAPS.iloc[-1] * 2 / 3)


@pytest.mark.parametrize("company_id", ["ONLY_LATEST_COUNT", "OLD_SPLIT_BASIS", "OLD_COUNT"])
def test_the_nearest_sound_count_gives_a_weight(faulty, company_id):
    assert list(monthly(faulty, "size", company_id)) == pytest.approx(list(TRUE_CAPS))


def test_a_count_is_not_carried_back_over_years_of_dilution(faulty, findings):
    overstatement = monthly(faulty, "size", "DILUTED") / TRUE_CAPS
    assert findings("DILUTED") == {("market_cap_mismatch", "excluded")}
    assert overstatement[:"2021"].isna().all()
    assert overstatement.iloc[-1] == pytest.approx(1)
    assert overstatement.max() < 10
