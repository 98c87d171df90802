"""From XBRL tags to amounts. Each case is a way in which filers tag the same thing."""

import json

import pytest

from hurdle.inputs.vendors.sec_statements import statements


def facts(*filings, taxonomy="us-gaap"):
    """A filing is (form, filed, start, end, flows, balances)."""
    tags = {}
    for form, filed, start, end, flows, balances in filings:
        for dates, amounts in (({"start": start, "end": end}, flows), ({"end": end}, balances)):
            for tag, value in amounts.items():
                fact = dates | {"val": value, "form": form, "filed": filed}
                tags.setdefault(tag, {"units": {"USD": []}})["units"]["USD"].append(fact)
    return {taxonomy: tags}


def year(flows=None, **balances):
    flows, balances = {"NetIncomeLoss": 10} | (flows or {}), {"Assets": 2000} | balances
    [row] = statements(facts(("10-K", "2023-02-20", "2022-01-01", "2022-12-31", flows, balances)))
    return row


def repayments(first, second):
    prefix = "LongTermDebtMaturitiesRepaymentsOfPrincipal"
    return {f"{prefix}InNextTwelveMonths": first, f"{prefix}InYearTwo": second}


@pytest.mark.parametrize(
    ("balances", "short_term", "long_term", "has_doubt"),
    [
        ({"LongTermDebtNoncurrent": 500, "LongTermDebtCurrent": 40, "CommercialPaper": 60}, 100, 500, False),
        # One amount under two tags.
        ({"LongTermDebt": 300, "ConvertibleDebtCurrent": 300}, 300, 0, False),
        ({"LongTermDebtNoncurrent": 500, "LongTermDebtCurrent": 70, "ShortTermBorrowings": 70}, 70, 500, False),
        ({"LongTermDebtNoncurrent": 500, "LongTermDebtCurrent": 55, "LinesOfCreditCurrent": 50,
          "OtherLongTermDebtCurrent": 5}, 55, 500, False),
        ({"LongTermDebtNoncurrent": 500, "LongTermDebt": 500, "LongTermDebtCurrent": 40} | repayments(40, 460),
         40, 460, False),
        # A total beside its parts.
        ({"NotesPayable": 900, "SecuredDebt": 200, "UnsecuredDebt": 700} | repayments(100, 800), 0, 900, False),
        # A total's tag on a part.
        ({"LongTermDebt": 80, "DebtAndCapitalLeaseObligations": 900, "SeniorNotes": 820, "LineOfCredit": 80},
         0, 900, False),
        ({"LongTermDebt": 80, "SeniorNotes": 700, "LineOfCredit": 150}, 0, 850, True),
        ({"LongTermDebtNoncurrent": 0, "LongTermLineOfCredit": 200}, 0, 200, True),
        ({"ConvertibleDebtNoncurrent": 700, "LiabilitiesCurrent": 90}, 0, 700, False),
        ({"LongTermDebtNoncurrent": 100, "LongTermDebtFairValue": 400}, 0, 100, True),
        # A facility's limit is no debt.
        ({"LongTermDebtNoncurrent": 500, "LineOfCredit": 50_000, "Liabilities": 900}, 0, 500, False),
        # Finance leases, once.
        ({"LongTermDebtNoncurrent": 500, "FinanceLeaseLiability": 30, "FinanceLeaseLiabilityCurrent": 5},
         5, 525, False),
        ({"LongTermDebtAndCapitalLeaseObligations": 530, "FinanceLeaseLiability": 30}, 0, 530, False),
    ],
)  # fmt: skip
def test_debt_is_all_the_borrowings_and_each_once(balances, short_term, long_term, has_doubt):
    row = year(**balances)
    assert (row["short_term_debt"], row["long_term_debt"]) == (short_term, long_term)
    assert bool(row["debt_doubt"]) == has_doubt


def test_finance_leases_do_not_pass_for_a_debt_that_is_not_tagged():
    row = year({"InterestPaidNet": 60}, FinanceLeaseLiability=8)
    assert "long_term_debt" not in row
    assert "interest of 60" in row["debt_doubt"]
    assert year({"InterestPaidNet": 0.4}, FinanceLeaseLiability=8)["long_term_debt"] == 8


def test_a_debt_below_its_own_interest_is_unknown_except_at_a_bank():
    assert "long_term_debt" not in year({"InterestExpense": 60}, LongTermDebt=20)
    assert year({"InterestExpense": 60}, LongTermDebt=20, Deposits=1500)["long_term_debt"] == 20


@pytest.mark.parametrize(("repeated", "expected"), [(400, 400), (5, 500)])
def test_a_later_filing_restates_debt_unless_it_shows_only_a_part(repeated, expected):
    def filing(filed, debt):
        return "10-K", filed, "2022-01-01", "2022-12-31", {"Revenues": 9}, {"Assets": 2000, "LongTermDebt": debt}

    rows = statements(facts(filing("2023-02-20", 500), filing("2024-02-20", repeated)))
    assert rows[-1]["long_term_debt"] == expected


def test_ifrs_bonds_are_debt():
    balances = {"LongtermBorrowings": 5, "NoncurrentPortionOfNoncurrentBondsIssued": 800}
    balances |= {"CurrentPortionOfLongtermBorrowings": 19}
    balances |= {"CurrentBondsIssuedAndCurrentPortionOfNoncurrentBondsIssued": 18}
    filing = ("20-F", "2023-04-20", "2022-01-01", "2022-12-31", {"Revenue": 2000}, balances)
    [row] = statements(facts(filing, taxonomy="ifrs-full"))
    assert (row["short_term_debt"], row["long_term_debt"]) == (19, 805)


CONTRACTS = "RevenueFromContractWithCustomerExcludingAssessedTax"


@pytest.mark.parametrize(
    ("column", "flows", "expected"),
    [
        ("sales", {"Revenues": 90, CONTRACTS: 100}, 90),
        ("sales", {"Revenues": 20, CONTRACTS: 100}, 100),
        ("sales", {"Revenues": 90, CONTRACTS: 100, "GrossProfit": 30, "CostOfRevenue": 70}, 100),
        ("sales", {"OperatingIncomeLoss": 15, "CostsAndExpenses": 85}, 100),
        ("interest_expense", {"InterestIncomeExpenseNet": -12}, 12),
        ("interest_expense", {"InterestIncomeExpenseNet": 12}, None),
        ("interest_expense", {"InterestExpense": -12, "InterestIncomeExpenseNonoperatingNet": -7}, 12),
        ("interest_expense", {"InterestExpenseDebt": 4, "InterestIncomeExpenseNonoperatingNet": -63}, 63),
        ("interest_expense", {"InterestExpenseDebt": 30, "InterestIncomeExpenseNonoperatingNet": -22}, 30),
        ("depreciation", {"DepreciationDepletionAndAmortization": 50, "AmortizationOfIntangibleAssets": 20}, 50),
        ("depreciation", {"DepreciationDepletionAndAmortization": 2, "AmortizationOfIntangibleAssets": 50}, 52),
        ("depreciation", {"Depreciation": 11, "AdjustmentForAmortization": 15}, 26),
    ],
)
def test_a_part_does_not_pass_for_a_flow(column, flows, expected):
    assert year(flows).get(column) == expected


@pytest.mark.parametrize(("next_year", "expected"), [(3, 50), (240, None)])
def test_depreciation_without_its_amortisation_is_unknown(next_year, expected):
    row = year({"Depreciation": 50}, FiniteLivedIntangibleAssetsAmortizationExpenseNextTwelveMonths=next_year)
    assert row.get("depreciation") == expected


def test_restricted_cash_is_not_cash_and_the_tags_are_named():
    everything = "CashCashEquivalentsRestrictedCashAndRestrictedCashEquivalents"
    row = year(**{everything: 100, "RestrictedCash": 30})
    assert row["cash"] == 70
    assert json.loads(row["sources"])["cash"] == f"{everything} - RestrictedCash"


def test_a_misdated_fact_is_no_fiscal_year():
    own = "10-K", "2022-08-29", "2021-07-01", "2022-06-30", {"Revenues": 9, "NetIncomeLoss": 1, "GrossProfit": 4}, {}
    slip = "10-K", "2022-08-29", "2021-01-01", "2021-12-31", {"Revenues": 8}, {}
    comparative = "10-K", "2022-08-29", "2020-07-01", "2021-06-30", {"Revenues": 8}, {}
    rows = statements(facts(own, slip, comparative))
    assert [row["period_end"] for row in rows] == ["2021-06-30", "2022-06-30"]


def test_a_quarterly_report_gives_its_year_to_date_and_the_year_befores():
    def report(start, end, sales, **balances):
        return "10-Q", "2023-08-05", start, end, {"Revenues": sales}, balances

    rows = statements(
        facts(
            report("2023-01-01", "2023-07-01", 220, Assets=900),
            report("2023-04-02", "2023-07-01", 120),
            report("2022-01-02", "2022-07-02", 180),
            report("2022-04-03", "2022-07-02", 95),
            report("2023-01-01", "2023-04-01", 100),
        )
    )
    found = [(row["period_end"], row["months"], row["sales"], row.get("total_assets")) for row in rows]
    assert found == [("2022-07-02", 6, 180, None), ("2023-07-01", 6, 220, 900)]
