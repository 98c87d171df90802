"""The inputs behind format_1.duckdb.xz, which commit e1e7128 built from them as of 2023-12-31. Never rebuild it."""

import numpy as np
import pandas as pd

from tests.markets import MONTHLY_RF, Market

NEXT_QUARTER = pd.bdate_range("2024-01-01", "2024-03-31")


def two_quarters():
    """Six healthy drug makers, a young one and some deals, with prices to the end of March 2024."""
    market = Market()
    for n, listed in enumerate(["2018"] * 6 + ["2022"]):
        growth = (1.04 + n / 100) ** np.arange(5)
        amounts = {"sales": (100 + 9 * n) * growth, "net_income": (8 + n) * growth, "long_term_debt": 20 + 10 * n}
        profile = {"name": f"Company {n}"}
        market.company(f"C{n}", "2834", beta=0.8 + n / 10, caps=200 + 50 * n, listed=listed, profile=profile, **amounts)
    deals = np.arange(24)
    market.add(
        "transactions",
        deal_id=deals,
        date=pd.date_range("2022-01-31", periods=len(deals), freq="ME"),
        industry="Drugs",
        country="US",
        currency="USD",
        enterprise_value=(150 + 5 * deals) * 1e6,
        sales=1e8,
        ebitda=2e7,
    )

    moves = market.random.normal(0.0004, 0.01, len(NEXT_QUARTER))
    level = market.frame("indices").level.iloc[-1] * np.cumprod(1 + moves)
    market.add("indices", index_id="US", date=NEXT_QUARTER, level=level)
    market.add("factors", date=pd.date_range("2024-01-31", periods=3, freq="ME"), rf=MONTHLY_RF)
    for company_id, last in market.frame("prices").groupby("company_id").close.last().items():
        close = last * np.cumprod(1 + moves + market.random.normal(0, 0.005, len(moves)))
        market.add("prices", company_id=company_id, date=NEXT_QUARTER, close=close, adj_close=close, volume=1e5)
    return market
