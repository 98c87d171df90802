"""Which column is which, what is left out, and in what unit."""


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
