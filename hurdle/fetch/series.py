"""The public series that serve companies, by the exchanges that list them."""

from collections.abc import Iterator
from dataclasses import dataclass

from hurdle.fetch import checks
from hurdle.fetch.services import Services
from hurdle.inputs.vendors.exchanges import Exchange

FRENCH_FILE = "F-F_Research_Data_5_Factors_2x3_CSV.zip"
RISK_FREE_SERIES = "DGS20"
FRENCH_HISTORY = ("F-F_Research_Data_Factors_CSV.zip", "Portfolios_Formed_on_ME_CSV.zip", "ME_Breakpoints_CSV.zip")
FRED_EXTRAS = ("GS20", "LTGOVTBD", "T10YIE", "DAAA", "DBAA")
TAX_PATH = "intermediate_outputs/rates_final.csv"
ECB_FILE = "eurofxref-hist.zip"
SVENSSON_SERIES = tuple(
    f"D.I.ZST.{parameter}.EUR.S1311.B.A604._Z.R.A.A._Z._Z.A" for parameter in ("B0", "B1", "B2", "B3", "T1", "T2")
)
_FRENCH_FILES = {
    country: file
    for file, countries in {
        FRENCH_FILE: "US",
        "North_America_5_Factors_CSV.zip": "CA",
        "Europe_5_Factors_CSV.zip": "AT BE CH DE DK ES FI FR GB GR IE IT NL NO PT SE",
        "Japan_5_Factors_CSV.zip": "JP",
        "Asia_Pacific_ex_Japan_5_Factors_CSV.zip": "AU HK NZ SG",
    }.items()
    for country in countries.split()
}


@dataclass(frozen=True)
class Series:
    service: str
    url: str
    file: str
    check: checks.Check


def public_series(services: Services, exchanges: set[Exchange]) -> Iterator[Series]:
    countries = {exchange.country for exchange in exchanges}
    for file in sorted({_FRENCH_FILES[country] for country in countries & _FRENCH_FILES.keys()}):
        yield Series("french", f"{services.french}/{file}", file, checks.whole_zip)
    if "US" in countries:
        yield _from_fred(services, RISK_FREE_SERIES)
    if any(exchange.currency == "EUR" for exchange in exchanges):
        yield Series("ecb", f"{services.ecb}/stats/eurofxref/{ECB_FILE}", ECB_FILE, checks.whole_zip)
        for key in SVENSSON_SERIES:
            url = f"{services.bundesbank}/rest/download/BBSIS/{key}?format=csv&lang=de"
            yield Series("bundesbank", url, f"BBSIS.{key}.csv", checks.bundesbank_series(key))


def series_for_estimates(services: Services, exchanges: set[Exchange]) -> Iterator[Series]:
    """What stands in for rates that the user does not give."""
    if any(exchange.country == "US" for exchange in exchanges):
        for file in FRENCH_HISTORY:
            yield Series("french", f"{services.french}/{file}", file, checks.whole_zip)
        yield from (_from_fred(services, series) for series in FRED_EXTRAS)
        yield Series("damodaran", f"{services.damodaran}/histimpl.xls", "histimpl.xls", checks.whole_workbook)
    yield Series("damodaran", f"{services.damodaran}/ctryprem.xlsx", "ctryprem.xlsx", checks.whole_workbook)
    yield Series("tax_foundation", f"{services.tax_foundation}/{TAX_PATH}", "rates_final.csv", checks.tax_table)


def _from_fred(services: Services, series: str) -> Series:
    url = f"{services.fred}/graph/fredgraph.csv?id={series}"
    return Series("fred", url, f"{series}.csv", checks.fred_series(series))
