"""Where the free sources are, and how gently to ask them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Services:
    sec: str = "https://www.sec.gov"
    sec_data: str = "https://data.sec.gov"
    french: str = "https://mba.tuck.dartmouth.edu/pages/faculty/ken.french/ftp"
    fred: str = "https://fred.stlouisfed.org"

    # Seconds between requests. The SEC allows 10 a second over all its hosts, and FRED's API 120 a minute.
    sec_interval: float = 0.125
    other_interval: float = 0.6

    retry_waits: tuple[float, ...] = (1, 4, 15, 60)
    timeout: float = 60

    ecb: str = "https://www.ecb.europa.eu"
    bundesbank: str = "https://api.statistiken.bundesbank.de"
    damodaran: str = "https://pages.stern.nyu.edu/~adamodar/pc/datasets"
    tax_foundation: str = "https://raw.githubusercontent.com/TaxFoundation/worldwide-corporate-tax-rates/master"
