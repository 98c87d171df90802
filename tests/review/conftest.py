"""One small market in which each industry gives cause for one doubt."""

from itertools import count

import pandas as pd
import pytest

from tests.markets import AS_OF, DAYS, MILLION, YEARS, Market


def doubtful_market():
    market, serial = Market(), count()

    def industry(sic, *members):
        for n, member in enumerate(members):
            # Statements that are all alike would draw warnings of their own.
            assets = [150 + next(serial) / 100 for _ in member.get("years", YEARS)]
            market.company(f"C{sic}_{n}", sic, **{"total_assets": assets} | member)

    industry("2011", *[{}] * 5)
    industry("3571", {"caps": 1200, "profile": {"name": "Giant Inc"}}, *[{}] * 4)
    industry("4011", *[{"beta": -0.5}] * 5)
    industry("1311", *[{"beta": 4}] * 5)
    industry("5812", *[{"years": [2022, 2023]}] * 3, {}, {})
    industry("7011", *[{}] * 5)
    del market.tables["fundamentals"][-3:]
    industry("8011", {"net_income": 1}, *[{}] * 4)

    # A year that repeats the one before draws a warning.
    for sic, beta, assets in [("0100", 2, 141), ("0200", 1, 142), ("0700", 2, 143)]:
        industry(sic, {"beta": beta, "total_assets": [assets + n / 10 for n in (0, 1, 2, 3, 3)]}, *[{}] * 9)
    market.add("overrides", company_id="C0700_0", action="keep", rule="repeated_statement", reason="Checked")

    # A rise of 70% in the market's best month of 2019, long before the daily window.
    industry("0800", *[{}] * 5)
    best = pd.Series(market.index_returns, DAYS)["2019"].resample("ME").sum().idxmax()
    prices = market.tables["prices"][-5]
    prices.loc[prices["date"] < best - pd.Timedelta(days=10), ["close", "adj_close"]] /= 1.7

    market.add("assumptions", effective_on="2023-09-29", currency="USD", name="risk_free_rate", value=0.04)
    market.add("assumptions", effective_on="2023-06-30", currency="USD", name="long_term_growth", value=0.02)
    market.add("bond_yields", date="2023-06-30", currency="USD", rating="BB", **{"yield": 0.07})
    market.add(
        "size_premia",
        effective_on="2018-12-31",
        study="crsp_deciles",
        measure="market_cap",
        lower_bound=MILLION,
        premium_over_capm=0.01,
    )
    market.tables["factors"][0] = market.frame("factors").iloc[:-2]
    industry("9995", {"profile": {"currency": "EUR", "country": "DE"}})
    market.add("fx_rates", currency="EUR", date=DAYS[pd.Timestamp("2023-08-31") >= DAYS], usd_per_unit=1.1)
    return market


@pytest.fixture(scope="session")
def reviewed(build, tmp_path_factory):
    folder = doubtful_market().write(tmp_path_factory.mktemp("doubtful"))
    return build(folder, {"as_of": AS_OF, "review_max_cost_of_equity": 0.18}).published
