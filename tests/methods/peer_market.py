"""One small market, with house methods, for the arithmetic of every method. Amounts are in millions."""

import numpy as np
import pandas as pd

from tests.markets import AS_OF, DAYS, MILLION, STATEMENT, YEARS, Market

PEERS = [f"peer_{n}" for n in range(7)]
BETAS = [0.6, 0.8, 1.0, 1.1, 1.3, 1.6, 1.9]
CAPS = np.array([100, 400, 250, 900, 150, 300, 200])
DEBTS = np.array([0, 100, 50, 400, 120, 30, 160])
CASH = np.array([30, 10, 20, 50, 5, 60, 10])
LEASES = np.array([4, 0, 6, 20, 0, 3, 9])

HOUSE = {"lookback": "3y_monthly", "formula": "harris_pringle", "debt": "net", "debt_beta": "0.2"}
HOUSE_METHODS = {
    "mean": HOUSE,
    "median": HOUSE | {"averaging": "median"},
    "weighted": HOUSE | {"averaging": "weighted"},
    "aggregate": HOUSE | {"averaging": "aggregate"},
    "shrunk": HOUSE | {"averaging": "shrunk"},
    "members": HOUSE | {"max_debt_to_equity": 0.5},
    "window": HOUSE | {"lookback": "2y_weekly"},
    "estimator": HOUSE | {"estimator": "blume"},
    "debt_definition": HOUSE | {"debt": "gross"},
    "formula": HOUSE | {"formula": "myers"},
}
# Pre-tax income is 14 and sales are 100, so 2 of the cash is working cash. The limit is 50m euros at 1.25.
SALVIDIO = {
    "cap_63": ({"caps": [400, 400, 400, 400, 63], "beta": 0.7}, None),
    "cap_62": ({"caps": [400, 400, 400, 400, 62], "beta": 0.7}, "low_market_cap"),
    "debt_149": ({"long_term_debt": 298 + 6}, None),
    "debt_151": ({"long_term_debt": 302 + 6}, "high_leverage"),
    "tax_69": ({"income_tax": 0.69 * 14}, None),
    "tax_71": ({"income_tax": 0.71 * 14}, "tax_rate_outside_limits"),
    "tax_credit": ({"income_tax": -0.1}, "tax_rate_outside_limits"),
    "beta_low": ({"beta": 0.05}, "beta_outside_limits"),
    "beta_high": ({"beta": 2.8}, "beta_outside_limits"),
}


def add_svensson_curves(market, shared_data):
    """The Federal Reserve's three days stand side by side, as three currencies."""
    path = shared_data / "reference/fed_svensson_3_days.csv"
    for currency, (_, day) in zip(["AUD", "CAD", "CHF"], pd.read_csv(path).iterrows(), strict=True):
        betas = {f"beta{n}": day[f"BETA{n}"] / 100 for n in range(4)}
        market.add("yield_curves", date=AS_OF, currency=currency, **betas, tau1=day.TAU1, tau2=day.TAU2)


def peer_market(shared_data):
    market = Market()
    market.assume(long_term_growth=0.02)
    for peer, beta, cap, debt, cash, leases in zip(PEERS, BETAS, CAPS, DEBTS, CASH, LEASES, strict=True):
        market.company(peer, "3571", beta=beta, caps=cap, long_term_debt=debt, cash=cash, lease_liabilities=leases)
        market.add("estimates", company_id=peer, date="2023-12-01", ebitda=25 * MILLION)
    market.add("classifications", company_id=PEERS[:3], scheme="mine", industry="rivals")
    market.company("bank", "6021")
    market.company("broker", "6411", caps=300, long_term_debt=90, cash=250, total_assets=400)
    market.company("cash_pile", "2836", long_term_debt=0, interest_expense=0, cash=40)
    market.company("cash_box", "2835", long_term_debt=0, interest_expense=0, cash=220, total_assets=300)
    market.company("thin", "3572")
    market.company("no_earnings", "2011", net_income=0.39)
    market.company("some_earnings", "2011", net_income=0.41)
    for company_id, (changes, _) in SALVIDIO.items():
        market.company(company_id, "5311", **changes)

    # Germany has its own index, which trades on other days, its own currency and its own tax rate.
    market.add("fx_rates", date=pd.date_range("2018-10-31", AS_OF, freq="ME"), currency="EUR", usd_per_unit=1.25)
    for frame in market.tables["companies"]:
        frame["market_index"] = "US"
    market.index_returns = market.random.normal(0.0003, 0.012, len(DAYS))
    open_days = np.arange(len(DAYS)) % 50 != 7
    levels = 100 * np.cumprod(1 + market.index_returns)
    market.add("indices", index_id="DE", date=DAYS[open_days], level=levels[open_days])
    for company_id, country, currency in [("german", "DE", "EUR"), ("french", "FR", "EUR"), ("swede", "SE", "SEK")]:
        profile = {"country": country, "currency": currency, "market_index": "DE"}
        market.company(company_id, "2821", long_term_debt=100, profile=profile)
    market.company("german_in_new_york", "2911", profile={"country": "DE", "market_index": "US"})
    market.company("american", "2821", long_term_debt=0, profile={"market_index": "US"})
    market.assume("EUR", marginal_tax_rate=0.2, equity_risk_premium=0.06)
    market.add("assumptions", effective_on=AS_OF, currency="EUR", country="DE", name="marginal_tax_rate", value=0.3)
    flat = {"beta1": 0, "beta2": 0, "beta3": 0, "tau1": 1, "tau2": 2}
    market.add(
        "yield_curves", date=["2023-09-29", "2023-10-31", AS_OF], currency="EUR", beta0=[0.05, 0.02, 0.03], **flat
    )
    market.add("yield_curves", date=AS_OF, currency="JPY", beta0=0.005, **flat)
    market.add("yield_curves", date=AS_OF, currency="NOK", beta0=0.03, is_continuous=False, **flat)
    if shared_data.is_dir():
        add_svensson_curves(market, shared_data)

    # Its last twelve months have EBITDA of 20 + 15 - 10, and end with debt of 60 where the fiscal year had 20.
    market.company("reporter", "4911", years=[f"{year}-03-31" for year in YEARS], profile={"market_index": "DE"})
    for period_end, share in {"2022-09-30": 0.5, "2023-09-30": 0.75}.items():
        flows = {line: share * STATEMENT[line] for line in ("sales", "operating_income", "depreciation")}
        amounts = flows | {"total_assets": 190, "long_term_debt": 60, "cash": 8}
        in_units = {line: amount * MILLION for line, amount in amounts.items()}
        market.add("fundamentals", company_id="reporter", period_end=period_end, months=6, **in_units)

    hoard = {"long_term_debt": 0, "interest_expense": 0, "cash": 170, "total_assets": 300}
    market.company("hoard", "3911", profile={"market_index": "DE"}, **hoard)

    for variant, rules in HOUSE_METHODS.items():
        market.add("seeds/methods", method="house", variant=variant, **rules)
    market.add("seeds/methods", method="latest", variant="ltm", leverage_basis="ltm", **HOUSE)
    market.add("seeds/methods", method="giants", min_market_cap=1e12, **HOUSE)
    market.add("seeds/methods", method="decade", leverage_years=10, **HOUSE)
    return market
