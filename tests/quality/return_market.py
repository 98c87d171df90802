"""Copies of one company whose returns are spoilt in one way each. SOUND is the right answer for the rest."""

import numpy as np
import pandas as pd

from tests.quality.faulty_market import CLOSES, DAYS, LEVELS, table

DAY, EVE = pd.Timestamp("2023-06-15"), pd.Timestamp("2023-06-14")
MONTH_ENDS = pd.date_range("2018-01-31", "2023-12-31", freq="ME")
RISK_FREE = pd.Series(np.linspace(0.001, 0.004, len(MONTH_ENDS)), MONTH_ENDS)

_walk = pd.Series(np.exp(np.random.default_rng(5).normal(0, 0.001, len(DAYS)).cumsum()), DAYS)
RATES = {"EUR": 1.1 * _walk**0.3, "GBP": 1.3 * _walk, "JPY": 0.008 * _walk, "SEK": 0.11 * _walk, "NOK": 0.11 * _walk}
RATES |= {"CHF": 1.1 * _walk**0.3, "PLN": 0.25 * _walk, "XTS": 0.5 * _walk}

# A quarterly payer with the total return of CLOSES.
PAYOUT = 0.009
_yields = pd.Series(np.where(np.arange(len(DAYS)) % 63 == 30, PAYOUT, 0), DAYS)
PAYER_CLOSES = CLOSES / (1 + _yields).cumprod()
DIVIDENDS = PAYER_CLOSES * _yields
EX_DATE = DAYS[_yields > 0][-3]


def series(close=CLOSES, **columns):
    return pd.DataFrame({"close": close, "adj_close": close, "volume": 50e3} | columns)


def times(values, factor, start=None, end=None):
    return values.mask(values.index.isin(values[start:end].index), values * factor)


def prices():
    halt = (DAYS > "2022-02-10") & (DAYS < "2022-04-12")
    hundredfold = times(DIVIDENDS, 100, EX_DATE, EX_DATE)
    yahoo_factor = 1 - hundredfold[EX_DATE] / PAYER_CLOSES.shift()[EX_DATE]
    worst_day = LEVELS["2023":].pct_change().idxmin()
    return {
        "SOUND": series(),
        "MONTH_STARTS": series(CLOSES.groupby(DAYS.to_period("M")).head(1)),
        "HALT": series(CLOSES[~halt]),
        "HALT_WITH_ROWS": series(CLOSES.mask(halt).ffill(), volume=np.where(halt, 0, 50e3)),
        "IN_POUNDS": series(CLOSES / RATES["GBP"]),
        "MONTHLY_RATES": series(CLOSES / RATES["PLN"]),
        "NO_RATES": series(),
        "ON_A_EURO_INDEX": series(CLOSES * RATES["EUR"]),
        "SHORT_INDEX": series(),
        "A_DAY_LATE": series(CLOSES.shift().dropna()),
        "A_DAY_EARLY": series(CLOSES.shift(-1, freq="D")),
        "ONE_RETURN": series(times(CLOSES, 0.6, worst_day)),
        "REUSED": series(CLOSES.drop(CLOSES["2020-03":"2020-10"].index)),
        "PAYER": series(PAYER_CLOSES, adj_close=CLOSES, dividend=DIVIDENDS),
        "ALL_ADJUSTED": series(dividend=CLOSES * _yields),
        "SPECIAL_DIVIDEND": series(times(CLOSES, 1.37, end=EVE), adj_close=CLOSES),
        "ADJ_JUMP": series(adj_close=times(CLOSES, 0.8, end=EVE)),
        "ADJ_MISSES": series(PAYER_CLOSES, dividend=DIVIDENDS),
        "IN_PENCE": series(PAYER_CLOSES, adj_close=np.nan, dividend=DIVIDENDS * 100),
        "BUILT_ON_ERROR": series(
            PAYER_CLOSES,
            adj_close=times(CLOSES, yahoo_factor * (1 + PAYOUT), end=EX_DATE - pd.Timedelta(days=1)),
            dividend=hundredfold,
        ),
        "NOT_RESTATED": series(PAYER_CLOSES, adj_close=np.nan, dividend=times(DIVIDENDS, 4, end=EVE)),
        "RAW_CLOSE": series(times(CLOSES, 1.5, end=EVE), adj_close=CLOSES),
        "RAW_REVERSE": series(times(CLOSES, 0.1, end=EVE), adj_close=CLOSES),
        "APPLIED_TWICE": series(times(CLOSES, 0.5, end=EVE)),
        "SPLIT_DAY": series(times(CLOSES, 1.5, DAY, DAY)),
        "DIP": series(times(CLOSES, 0.2, DAY, "2023-06-20"), volume=np.nan),
        "BUSY_DIP": series(times(CLOSES, 0.05, DAY, DAY), volume=np.where(DAYS == DAY, 1e7, 50e3)),
        "BUSY_REVERSE": series(times(CLOSES, 1 / 12, end=EVE), volume=np.where(DAYS == DAY, 2e5, 50e3)),
        "LISTED_TWICE": series(),
        "RATIO_ZERO": series(),
    }


def fx_rates():
    given = RATES | {
        "EUR": 1 / RATES["EUR"],
        "GBP": RATES["GBP"].mask(DAYS >= DAY, 1 / RATES["GBP"]),
        "JPY": 100 * RATES["JPY"],
        "SEK": times(RATES["SEK"], 7, DAY, DAY),
        "NOK": 1 / RATES["NOK"],
        "PLN": RATES["PLN"].resample("ME").last(),
        "XTS": times(RATES["XTS"], 0.5, DAY),
    }
    return pd.concat(given, names=["currency", "date"]).rename("usd_per_unit").reset_index()


def write_return_market(folder):
    market = prices()
    currencies = {"IN_POUNDS": "GBP", "MONTHLY_RATES": "PLN", "NO_RATES": "TWD"}
    own_indices = {"ON_A_EURO_INDEX": "euro", "SHORT_INDEX": "short"}
    levels = {"market": LEVELS, "euro": LEVELS, "short": LEVELS[:"2023-12-13"]}
    indices = pd.concat(levels, names=["index_id", "date"]).rename("level").reset_index()
    factors = {"USD": RISK_FREE, "EUR": 12 * RISK_FREE[:-2], "GBP": 0 * RISK_FREE}
    tables = {
        "companies": table(
            "company_id currency market_index",
            *[(name, currencies.get(name, "USD"), own_indices.get(name, "market")) for name in market],
        ),
        "prices": pd.concat(market, names=["company_id", "date"]).reset_index(),
        "indices": indices.assign(currency=indices.index_id.map({"euro": "EUR"})),
        "fx_rates": fx_rates(),
        "factors": pd.concat(factors, names=["currency", "date"]).rename("rf").reset_index(),
        "assumptions": table("effective_on currency name value", ("2023-01-01", "EUR", "risk_free_rate", 0.04)),
        "splits": table(
            "company_id date ratio",
            ("NOT_RESTATED", DAY, 4),
            ("APPLIED_TWICE", DAY, 2),
            ("SPLIT_DAY", DAY, 1.5),
            ("LISTED_TWICE", EVE, 2),
            ("LISTED_TWICE", DAY, 2),
            ("RATIO_ZERO", DAY, 0),
        ),
    }
    for name, frame in tables.items():
        frame.to_parquet(folder / f"{name}.parquet", index=False)
