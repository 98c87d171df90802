"""The FRED series that map to an input table. Where two give the same thing, the first is used."""

_TREASURIES = ("DGS20", "GS20", "DGS10", "GS10", "DGS30", "GS30")
_CORPORATE_YIELDS = {
    "BAMLC0A1CAAAEY": "AAA",
    "BAMLC0A2CAAEY": "AA",
    "BAMLC0A3CAEY": "A",
    "BAMLC0A4CBBBEY": "BBB",
    "BAMLH0A1HYBBEY": "BB",
    "BAMLH0A2HYBEY": "B",
    "BAMLH0A3HYCEY": "CCC",
    "DAAA": "AAA",
    "DBAA": "BBB",
}
_DOLLARS_PER_UNIT = {"EU": "EUR", "UK": "GBP", "AL": "AUD", "NZ": "NZD"}
_UNITS_PER_DOLLAR = {
    **{"BZ": "BRL", "CA": "CAD", "CH": "CNY", "DN": "DKK", "HK": "HKD", "IN": "INR", "JP": "JPY", "KO": "KRW"},
    **{"MA": "MYR", "MX": "MXN", "NO": "NOK", "SD": "SEK", "SF": "ZAR", "SI": "SGD", "SL": "LKR", "SZ": "CHF"},
    **{"TA": "TWD", "TH": "THB"},
}

# Each series' kind of figure, and the assumption, rating, currency or index that it is of.
SERIES: dict[str, tuple[str, str]] = {
    **dict.fromkeys(_TREASURIES, ("assumption", "risk_free_rate")),
    "LTGOVTBD": ("history", "bond_yield"),
    "T10YIE": ("public_rate", "expected_inflation"),
    **{series: ("bond_yield", rating) for series, rating in _CORPORATE_YIELDS.items()},
    **{f"DEXUS{code}": ("usd_per_unit", currency) for code, currency in _DOLLARS_PER_UNIT.items()},
    **{f"DEX{code}US": ("units_per_usd", currency) for code, currency in _UNITS_PER_DOLLAR.items()},
    **{series: ("index", series) for series in ("SP500", "NASDAQCOM", "NASDAQ100", "DJIA", "NIKKEI225")},
}
