"""Share classes, receipts and leases in CRSP and Compustat."""

import pytest

# TWO is worth 3,000 x 10 + 1,000 x 20. HID has an unlisted class, and only a part of RCT is held as receipts.
CRSP = (
    "PERMNO,PERMCO,date,TICKER,SHRCLS,SHRCD,PRC,CFACPR,SHROUT\n"
    "1,10,20201231,TWO,A,11,10,1,3\n2,10,20201231,TWO,B,11,20,1,1\n"
    "3,30,20201231,HID,A,11,10,1,2\n4,40,20201231,RCT,,31,10,1,1\n5,50,20201231,ONE,,11,10,1,7\n"
)
LINKED = (
    "gvkey,LINKPRIM,LPERMNO,datadate,sale,csho,prcc_f\n"
    "1,J,1,20201231,1,0.0025,20\n1,P,2,20201231,1,0.0025,20\n"
    "3,P,3,20201231,1,0.006,10\n4,P,4,20201231,1,0.009,10\n5,P,5,20201231,1,0.0071,10\n"
)


def test_listed_classes_are_one_company_and_receipts_are_not_counted(load):
    loaded = load({"crsp.csv": CRSP})
    assert loaded.rows("companies", "company_id") == ["HID", "ONE", "RCT", "TWO-A"]
    assert loaded.rows("shares", "company_id shares_outstanding") == [("HID", 2000), ("ONE", 7000), ("TWO-A", 5000)]
    assert loaded.rows("input_notes", "company_id action", rule="partial_share_count") == [
        ("HID", "warned"),
        ("RCT", "excluded"),
        ("TWO-A", "warned"),
    ]


def test_compustat_names_the_main_class_and_counts_what_is_not_listed(load):
    loaded = load({"crsp.csv": CRSP, "ccm.csv": LINKED})
    assert loaded.rows("fundamentals", "company_id") == ["HID", "ONE", "RCT", "TWO-B"]
    assert dict(loaded.rows("shares", "company_id shares_outstanding")) == pytest.approx(
        {"HID": 6000, "ONE": 7000, "RCT": 9000, "TWO-B": 2500}
    )
    assert loaded.rows("fundamentals", "has_debt_column") == [False] * 4


def test_compustat_debt_is_without_operating_leases_or_has_a_warning(load):
    header, row = "gvkey,LPERMNO,datadate,sale,dlc,dltt", "5,5,20201231,1,3,20"
    loaded = load({"crsp.csv": CRSP, "ccm.csv": f"{header},llc,lllt\n{row},1,5\n"})
    assert loaded.rows("fundamentals", "short_term_debt long_term_debt lease_liabilities") == [(2e6, 15e6, 6e6)]
    assert loaded.notes("leases_in_debt") == []
    assert len(load({"crsp.csv": CRSP, "ccm.csv": f"{header}\n{row}\n"}).notes("leases_in_debt")) == 1


@pytest.mark.parametrize("is_joined", [False, True], ids=["without CFACPR", "extracts of two dates"])
def test_a_reverse_split_that_only_the_returns_show(load, is_joined):
    header, before, after = "PERMNO,date,PRC,RET,SHROUT,VOL", "1,20210316,2,0,50,700", "1,20210317,22,0.1,5,80"
    joined = {"old.csv": f"{header},CFACPR\n{before},1\n", "new.csv": f"{header},CFACPR\n{after},1\n"}
    loaded = load(joined if is_joined else {"crsp.csv": f"{header}\n{before}\n{after}\n"})
    assert loaded.rows("prices", "close volume") == [pytest.approx((20, 70)), pytest.approx((22, 80))]
    assert loaded.rows("shares", "shares_outstanding")[0] == pytest.approx(5000)
