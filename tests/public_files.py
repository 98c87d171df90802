"""Small files in the layouts of French, Damodaran and the Tax Foundation."""

import io
from datetime import date

import openpyxl

SIZE_TITLE = "It contains\nvalue- and equal-weighted returns for size portfolios."
TAX_RATES = (
    '"","iso_2","iso_3","continent","country","1980","2023","2024"\n'
    '"1",NA,"NAM","AF","Namibia",NA,"32","31"\n'
    '"2","US","USA","NO","United States of America","49.7","25.768","25.6"\n'
    '"3","BR","BRA","SA","Brazil",NA,"34","34"\n'
)


def sizes(returns, average_sizes=None, title=SIZE_TITLE):
    """By month, ten figures from the smallest decile to the largest: in percent, and in millions."""
    header = ",<= 0,Lo 30,Lo 10," + ",".join(f"{n}-Dec" for n in range(2, 10)) + ",Hi 10"
    blocks = {
        "Average Value Weight Returns -- Monthly": returns,
        "Average Equal Weighted Returns -- Monthly": {month: [50] * 10 for month in returns},
        "Value Weight Returns -- Annual from January to December": {"  2020": [60] * 10},
        "Average Firm Size": average_sizes or {month: range(1, 11) for month in returns},
    }
    lines = [title, ""]
    for name, rows in blocks.items():
        lines += [
            f"  {name}",
            header,
            *(f"{key},  -99.99, 7, {', '.join(map(str, row))}" for key, row in rows.items()),
            "",
        ]
    return "\n".join([*lines, "Copyright"])


def workbook(sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.create_sheet("Explanation")
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def implied_premia(by_year):
    rows = [["Date updated:", date(2024, 1, 5)], ["Year", "Implied Premium (DDM)", "Implied ERP (FCFE)"]]
    rows += [[year, 0.02, value] for year, value in by_year.items()]
    return workbook({"Historical Impl Premiums": [*rows, [None, "Period", "ERP"], [None, "End of 2024", 0.09]]})


def country_premia(day, brazil=(0.03, 0.04)):
    spread, premium = brazil
    rows = [
        ["Date of update:", day],
        ["Country", "Africa", "Rating-based Default Spread", "Country Risk Premium", "Country Risk Premium3"],
        ["Abu Dhabi", "Middle East", 0.005, 0.007, 0.002],
        ["Atlantis", "Ocean", 0.01, 0.02, "NA"],
        ["Brazil", "South America", spread, premium, 0.024],
        ["Frontier Markets (no sovereign ratings)"],
        ["Country", "ERP", "CRP", "Default Spread"],
        ["Korea, D.P.R.", 0.19, 0.15, 0.11],
        [None, "Rating", "Default spread in basis points"],
        [None, "A1", 76.8],
    ]
    taxes = [["Country", "Tax Rate", None, "Country"], ["Brazil", 0.3, None, "Chad"], ["Korea, D.P.R.", 0.25]]
    return workbook({"ERPs by country": rows, "Country Tax Rates": taxes})
