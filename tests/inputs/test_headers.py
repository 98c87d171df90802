"""Which column is which, what is left out, and in what unit."""

import pytest

from hurdle.inputs.units import states_unit


def test_a_file_without_debt_or_cash_says_so(folder, either_reader):
    folder.load(
        {
            "fundamentals/a.csv": "company_id,period_end,sales,has_debt_column\nA,2020-12-31,5,true\nC,2020-12-31,1,\n",
            "fundamentals/b.csv": "company_id,period_end,total_debt,sales\nB,2020-12-31,,2\nC,2020-12-31,,1\n",
            "fundamentals/d.csv": "company_id,period_end,cash\nD,2020-12-31,3\n",
        }
    )
    assert folder.rows("fundamentals", "company_id", "has_debt_column", "has_cash_column") == [
        ("A", False, False),
        ("B", True, False),
        ("C", True, False),
        ("D", False, True),
    ]


def test_known_indices_get_their_currency_unless_one_is_given(folder):
    given = {"^GSPC": "", "FTSE": "", "SX5E Index": "", "wig": "", "^N225": "USD", "MINE": ""}
    rows = "".join(f"{index},2021-03-01,1,{currency}\n{index},2021-03-02,1,\n" for index, currency in given.items())
    folder.load({"indices.csv": "index_id,date,level,currency\n" + rows})
    assert set(folder.rows("indices", "index_id", "currency")) == {
        ("^GSPC", "USD"),
        ("FTSE", "GBP"),
        ("SX5E Index", "EUR"),
        ("wig", "PLN"),
        ("^N225", "USD"),
        ("MINE", None),
    }


def statement(folder, header, cells, *columns, above="", below=""):
    folder.load({"fundamentals.csv": f"{above}company_id,period_end,{header}\nA,2022-12-31,{cells}\n{below}"})
    (row,) = folder.rows("fundamentals", *columns)
    return row


def details(folder, rule):
    return " ".join(detail for found, detail in folder.rows("input_notes", "rule", "detail") if found == rule)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("ST Debt,LT Debt,Cash & equivalents", "short_term_debt long_term_debt cash"),
        ("Total Revenue,EBIT,Long-term borrowings", "sales operating_income long_term_debt"),
        ("CurrentDebt,CashAndCashEquivalents,TaxProvision", "short_term_debt cash income_tax"),
        ("BS_LT_BORROW,IQ_TOTAL_REV,xint", "long_term_debt sales interest_expense"),
        ("Borrowings,Total equity,Shares", "total_debt book_equity shares_outstanding"),
    ],
)
def test_common_names_are_read_and_each_is_noted(folder, either_reader, header, columns):
    assert statement(folder, header, "1,2,3", *columns.split()) == (1, 2, 3)
    noted = details(folder, "column_renamed") + details(folder, "column_assumed")
    assert all(
        f"{name!r} as {column}" in noted for name, column in zip(header.split(","), columns.split(), strict=True)
    )
    assert ("unit_in_doubt" in folder.rules()) == ("xint" in header)


def test_required_columns_have_common_names_too(folder, either_reader):
    folder.load(
        {
            "companies.csv": "Ticker,Company\nA,Acme\n",
            "prices.csv": "Symbol,Trade date,Closing price\nA,2021-03-01,10\n",
            "indices/I.csv": "Dates,PX_LAST\n2021-03-01,100\n",
        }
    )
    assert folder.rows("companies", "company_id", "name") == [("A", "Acme")]
    assert folder.rows("prices", "company_id", "close") == [("A", 10)]
    assert folder.rows("indices", "index_id", "level") == [("I", 100)]


def test_debt_that_is_given_in_parts_is_added_up(folder, either_reader):
    header = "Short-term borrowings,Current portion of long-term debt"
    assert statement(folder, header, "30,12", "short_term_debt") == (42,)
    assert statement(folder, header, ",12", "short_term_debt") == (12,)


@pytest.mark.parametrize(
    ("header", "column", "value", "unread"),
    [
        ("ebit,operating_income", "operating_income", 2, "ebit"),
        ("Borrowings,Borrowings", "total_debt", None, "Borrowings"),
        ("Debt,long_term_debt", "total_debt", None, "Debt"),
        ("Net debt,Tax rate", "has_debt_column", False, "Net debt"),
        ("sales_usd,cash", "sales", None, "sales_usd"),
        ("Market cap (USD m),cash", "cash", 2, "Market cap (USD m)"),
    ],
)
def test_a_doubtful_column_is_listed_and_not_read(folder, header, column, value, unread):
    assert statement(folder, header, "1,2", column) == (value,)
    assert repr(unread) in details(folder, "unknown_column")


@pytest.mark.parametrize("header", ["sales,LT Debt", "sales,total_debt", "short_term_debt,LT Debt"])
def test_a_column_that_was_only_recognised_does_not_stop_the_build(folder, either_reader, header):
    assert statement(folder, header, "1,see note 7", header.split(",")[0], "has_debt_column") == (1, False)
    assert "see note 7" in details(folder, "unknown_column")


def test_a_months_column_that_an_earlier_release_ignored_does_not_stop_the_build(folder, either_reader):
    assert statement(folder, "sales,months", "1,15", "sales", "months") == (1, None)
    assert "'15'" in details(folder, "unknown_column")


def test_files_with_one_header_share_the_note_of_ignored_columns(folder):
    folder.load({f"prices/{name}.csv": "date,close,bid,ask\n2021-03-01,1,2,3\n" for name in "ABC"})
    assert folder.rules() == ["unknown_column"]
    assert all(part in details(folder, "unknown_column") for part in ("'bid', 'ask'", "2 more"))


def test_a_mapping_can_ignore_columns(folder, either_reader):
    folder.write({"hurdle.yml": "files: [{match: fundamentals.csv, ignore: [cash, Debt, Remark]}]"})
    assert statement(folder, "sales,Cash,Debt,Remark", "1,x,3,y", "sales", "cash", "total_debt") == (1, None, None)
    assert folder.rules() == []


UNITS = (
    "USD m|USDm|$m|$ in MM|US$ mn|€bn|EUR k|in TEUR|kEUR|MSEK|T€|Mio. EUR|Mrd. €|Rs crore|₹ Cr.|INR lakhs|£'000|"
    "USD 000|(000s)|x 1,000|in thousands|FY2022 millions|m EUR|百万円|tys. zł"
)


@pytest.mark.parametrize("unit", UNITS.split("|"))
def test_a_unit_is_recognised(unit):
    assert states_unit(f"Annual accounts, {unit}")


@pytest.mark.parametrize(
    "text",
    ["3M Company", "After a charge of $5.2 million", "Amounts in USD", "Kroger, in EUR", "Russell 1000", "(b) new"],
)
def test_other_text_is_no_unit(text):
    assert not states_unit(text)


@pytest.mark.parametrize(
    "content",
    [
        "In TEUR\ncompany_id,period_end,sales\nA,2022-12-31,5\n",
        "company_id,period_end,sales\nA,2022-12-31,5\nNote: all amounts in thousands\n",
        "company_id,period_end,sales\nA,2022-12-31,5\nEUR '000,,\n",
        "company_id,period_end,sales,in TEUR\nA,2022-12-31,5,\n",
        "company_id,period_end,sales,Unit\nA,2022-12-31,5,k\n",
    ],
    ids=["title", "note", "footer", "header cell", "column"],
)
def test_a_unit_anywhere_asks_for_a_scale(folder, either_reader, content):
    assert "scale" in folder.error({"fundamentals.csv": content})
    folder.load({"hurdle.yml": 'files: [{match: fundamentals.csv, table: fundamentals, scale: {"*": 1000}}]'})
    assert folder.rows("fundamentals", "sales") == [(5000,)]


def test_a_unit_in_a_header_scales_its_column(folder, either_reader):
    header = "Revenue (EUR m),LT debt in TEUR,cash_eur_bn,Shares ('000)"
    columns = "currency", "sales", "long_term_debt", "cash", "shares_outstanding"
    assert statement(folder, header, "1,2,3,4", *columns) == ("EUR", 1e6, 2e3, 3e9, 4e3)
    assert "unit_in_doubt" not in folder.rules()
    assert statement(folder, "Sales ($m),cash", "1,2", "sales", "cash") == (1e6, 2)
    assert "cash" in details(folder, "unit_in_doubt")


@pytest.mark.parametrize(("cell", "value"), [(" -   ", 0), (" $ -   ", 0), (" -   € ", 0), ("-", None)])
def test_an_accounting_zero_is_zero_and_a_bare_dash_is_missing(folder, either_reader, cell, value):
    assert statement(folder, "sales,cash", f"1,{cell}", "cash") == (value,)


def test_common_names_of_assumptions(folder):
    given = {
        "USD": [("Rf", 0.04), ("ERP", 0.055), ("Market risk premium", 0.055), ("Tax rate", 0.25)],
        "EUR": [("ERP", 0.05), ("MRP", 0.07), ("tax", 0.2), ("marginal_tax_rate", 0.3)],
    }
    rows = "".join(f"2023-06-30,{currency},{name},{value}\n" for currency in given for name, value in given[currency])
    folder.load({"assumptions.csv": "effective_on,currency,name,value\n" + rows})
    assert folder.rows("assumptions", "currency", "name", "value") == [
        ("EUR", "erp", 0.05),
        ("EUR", "marginal_tax_rate", 0.3),
        ("EUR", "mrp", 0.07),
        ("EUR", "tax", 0.2),
        ("USD", "equity_risk_premium", 0.055),
        ("USD", "marginal_tax_rate", 0.25),
        ("USD", "risk_free_rate", 0.04),
    ]
    assert folder.rules().count("assumption_given_twice") == 2
