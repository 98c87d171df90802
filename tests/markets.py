"""Small input folders whose every figure is chosen by the test."""

from collections import defaultdict

import numpy as np
import pandas as pd

AS_OF = "2023-12-31"
DAYS = pd.bdate_range("2018-11-01", AS_OF)
YEARS = [2019, 2020, 2021, 2022, 2023]
MILLION = 1e6
SHARES = 10 * MILLION
RISK_FREE, PREMIUM, TAX, MONTHLY_RF = 0.04, 0.05, 0.25, 0.002

# In millions.
STATEMENT = {
    "sales": 100,
    "operating_income": 15,
    "depreciation": 5,
    "interest_expense": 1,
    "pretax_income": 14,
    "income_tax": 4,
    "net_income": 10,
    "dividends": 2,
    "capex": 6,
    "cash": 8,
    "total_assets": 150,
    "long_term_debt": 20,
    "book_equity": 80,
}


class Market:
    """A US market. Unless told otherwise, a company is healthy, worth 200 million and has September year ends."""

    def __init__(self):
        self.random = np.random.default_rng(7)
        self.index_returns = self.random.normal(0.0004, 0.01, len(DAYS))
        self.tables = defaultdict(list)
        self.add("indices", index_id="US", date=DAYS, level=100 * np.cumprod(1 + self.index_returns))
        self.add("factors", date=pd.date_range("2018-01-31", AS_OF, freq="ME"), rf=MONTHLY_RF)
        self.assume(risk_free_rate=RISK_FREE, equity_risk_premium=PREMIUM, marginal_tax_rate=TAX)

    def add(self, table, **columns):
        is_one_row = all(np.ndim(value) == 0 for value in columns.values())
        self.tables[table].append(pd.DataFrame([columns] if is_one_row else columns))

    def assume(self, currency="USD", **rates):
        self.add("assumptions", effective_on="2019-01-01", currency=currency, name=[*rates], value=[*rates.values()])

    def company(
        self, company_id, sic, *, beta=1.0, caps=200, listed="2018", years=YEARS, filed=None, profile=None, **amounts
    ):
        """`caps` and `amounts` are in millions: one value, or one for each year."""
        profile = {"country": "US", "currency": "USD", "exchange": "NYSE"} | (profile or {})
        self.add("companies", company_id=company_id, sic=sic, **profile)

        # A random walk, bent so that it ends each calendar year on that year's market cap.
        walk = np.cumsum(beta * self.index_returns + self.random.normal(0, 0.005, len(DAYS)))
        year_ends = [np.flatnonzero(DAYS.year == year)[-1] for year in YEARS]
        targets = np.log(np.broadcast_to(caps, len(YEARS)) * MILLION / SHARES)
        close = np.exp(walk + np.interp(range(len(DAYS)), year_ends, targets - walk[year_ends]))
        shown = listed <= DAYS
        self.add(
            "prices", company_id=company_id, date=DAYS[shown], close=close[shown], adj_close=close[shown], volume=1e5
        )

        self.add(
            "shares",
            company_id=company_id,
            date=[f"{year}-10-01" for year in [2018, *YEARS]],
            shares_outstanding=SHARES,
        )
        self.add(
            "fundamentals",
            company_id=company_id,
            period_end=[f"{year}-09-30" if isinstance(year, int) else year for year in years],
            filed_on=filed or [f"{year}-11-30" if isinstance(year, int) else None for year in years],
            **{name: np.array(value, dtype=float) * MILLION for name, value in (STATEMENT | amounts).items()},
        )

    def frame(self, table):
        return pd.concat(self.tables[table], ignore_index=True)

    def write(self, folder):
        for table in self.tables:
            path = folder / f"{table}.csv"
            path.parent.mkdir(exist_ok=True)
            self.frame(table).to_csv(path, index=False)
        return folder
