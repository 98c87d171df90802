"""A small market with every kind of thin trading, and one year of 260 trading days."""

import numpy as np
import pandas as pd

from tests.markets import DAYS, Market

DAY = np.arange(len(DAYS)) - np.flatnonzero(DAYS.year == 2022)[-1]
OPEN_ABROAD = DAY % 9 != 4
TERMS = {"dimson_lags": 3, "dimson_leads": 1, "cohen_lags": 2, "cohen_leads": 0, "error_correction_lags": 2}
LIQUID = [f"LIQUID{n}" for n in range(10)]
REMOVED_DAYS = list(range(5, 245, 16))
METHODS = """method,lookback,estimator,liquidity_indicator,min_liquidity,max_liquidity
corrected,1y_daily,trade_to_trade,,,
few_idle_days,1y_daily,dimson,zero_volume,,0.1
much_traded,2y_weekly,ols,monetary_volume,1000000,
"""


class ThinMarket(Market):
    def __init__(self):
        super().__init__()
        self.levels = pd.Series(self.frame("indices").level.to_numpy(), DAY)
        for number, company_id in enumerate(LIQUID):
            self.stock(company_id, "2011", beta=0.6 + 0.1 * number)
        twin = self.prices("LIQUID3")
        self.list_stock("THINNED", "2011", twin[~np.isin(DAY, REMOVED_DAYS)].drop(columns="company_id"))

        # Missing rows, zero and blank volumes, unchanged prices, dividends and a new share count, all in one.
        messy = self.walk(1.2).assign(dividend=np.where(np.isin(DAY, [40, 150]), 0.3, 0))
        messy["close"] = messy.close.round(1)
        draw = np.where(np.isin(DAY, [0, 1, 260]), 0, np.where(messy.dividend > 0, 1, self.random.random(len(DAY))))
        messy.loc[((draw > 0.2) & (draw < 0.3)) | (DAY == 150), "volume"] = 0
        messy.loc[(draw > 0.3) & (draw < 0.35), "volume"] = np.nan
        self.list_stock("MESSY", "2011", messy[draw > 0.2])
        self.add("shares", company_id="MESSY", date="2023-06-14", shares_outstanding=1.2e7)

        self.stock("ALTERNATE", "3011", DAY % 2 == 0)
        self.stock("NEW", "2011", DAY >= 60)
        self.stock("TOO_NEW", "2011", DAY >= 200)
        self.stock("DELISTED", "2011", DAY <= 120)
        self.stock("LONG_GONE", "2011", DAY <= -100)
        self.stock("THREE_PRICES", "4011", np.isin(DAY, [10, 100, 250]))
        self.stock("NO_VOLUME", "4011", volume=np.nan)
        self.stock("NEVER_TRADES", "4011", volume=0)
        self.stock("NEVER_MOVES", "4011", close=20.0)
        weekly = self.walk(1).close.where(DAY % 5 == 0).ffill().bfill()
        self.stock("PADDED", "4011", close=weekly, volume=np.nan)

        # A second index with fewer trading days, so that one batch holds two calendars.
        self.add("indices", index_id="ABROAD", date=DAYS[OPEN_ABROAD], level=self.levels.to_numpy()[OPEN_ABROAD])
        self.list_stock("FOREIGN", "5011", self.walk(0.8)[OPEN_ABROAD], "ABROAD")
        self.list_stock("NO_INDEX", "5011", self.walk(1), None)

    def walk(self, beta):
        close = 20 * np.cumprod(1 + beta * self.index_returns + self.random.normal(0, 0.005, len(DAYS)))
        return pd.DataFrame(
            {"date": DAYS, "close": close.round(3), "volume": self.random.integers(2e4, 6e4, len(DAYS)) * 1.0}
        )

    def stock(self, company_id, sic, shown=slice(None), beta=1.0, **columns):
        self.list_stock(company_id, sic, self.walk(beta).assign(**columns)[shown])

    def list_stock(self, company_id, sic, prices, index_id="US"):
        self.add("companies", company_id=company_id, sic=sic, country="US", currency="USD", market_index=index_id)
        self.add("prices", company_id=company_id, **prices)
        self.add("shares", company_id=company_id, date="2022-10-01", shares_outstanding=1e7)

    def prices(self, company_id):
        return next(frame for frame in self.tables["prices"] if frame.company_id.iloc[0] == company_id)

    def days(self, company_id):
        """By day number, as the references take it."""
        days = self.prices(company_id).set_index("date").reindex(DAYS).set_axis(DAY)
        reinvested = days.close * (1 + days.get("dividend", 0) / days.close).fillna(1).cumprod()
        shares = np.where((company_id == "MESSY") & (DAYS >= "2023-06-14"), 1.2e7, 1e7)
        return days.assign(price=reinvested.where(days.volume != 0), shares=shares)

    def write(self, folder):
        (folder / "seeds").mkdir()
        (folder / "seeds" / "methods.csv").write_text(METHODS)
        return super().write(folder)
