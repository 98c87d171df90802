"""A small market of identical companies, each with one fault. SOUND has none, and is the right answer for the rest."""

import numpy as np
import pandas as pd

DAYS = pd.bdate_range("2018-01-01", "2023-12-29")
YEARS = [f"{year}-12-31" for year in range(2018, 2023)]
SHARES = 10e6
INCOME = {"sales": 500e6, "cogs": 300e6, "sga": 100e6, "operating_income": 80e6, "pretax_income": 70e6}
INCOME |= {"net_income": 50e6, "interest_expense": 10e6}
CASH_FLOW = {"depreciation": 20e6, "dividends": 15e6, "capex": 25e6}
BALANCE = {"total_assets": 600e6, "current_assets": 200e6, "cash": 40e6, "current_liabilities": 90e6}
BALANCE |= {"long_term_debt": 150e6, "book_equity": 300e6}
STATEMENT = INCOME | CASH_FLOW | BALANCE | {"ebitda": 100e6}
NO_BALANCE = dict.fromkeys(BALANCE, np.nan)

_random = np.random.default_rng(3)
_market = _random.normal(0.0002, 0.008, len(DAYS))
LEVELS = pd.Series(1000 * np.cumprod(1 + _market), DAYS)
CLOSES = pd.Series(50 * np.cumprod(1 + 1.2 * _market + _random.normal(0, 0.005, len(DAYS))), DAYS)

USD_PER_GBP = 1.25
# Prices adjusted for reverse splits, of a company that issued shares at a steady rate: 10,000 for each one in all.
DILUTION = pd.Series(np.geomspace(10_000, 1, len(DAYS)), DAYS)


class Company:
    """Each method spoils the company in one way and returns it."""

    def __init__(self, **profile):
        self.profile = {"currency": "USD", "market_index": "market", "country": "US", "sic": "3571"} | profile
        self.prices = pd.DataFrame({"close": CLOSES, "adj_close": CLOSES, "volume": 50e3})
        self.statements = pd.DataFrame(STATEMENT | {"shares_outstanding": SHARES}, index=YEARS)
        self.statements = self.statements.assign(
            currency="USD", filed_on=None, marginal_tax_rate=np.nan, debt_doubt=None
        )
        self.latest_count = SHARES
        self.interims = []

    def price_times(self, factor, start=None, end=None, columns=("close", "adj_close")):
        self.prices.loc[start:end, list(columns)] = self.prices.loc[start:end, list(columns)].mul(factor, axis="index")
        return self

    def volume_times(self, factor, start=None, end=None):
        return self.price_times(factor, start, end, ["volume"])

    def paying(self, dividend, day):
        self.prices.loc[day, "dividend"] = dividend
        return self

    def amounts_times(self, factor, lines, *years):
        self.statements.loc[[f"{year}-12-31" for year in years] or YEARS, list(lines)] *= factor
        return self

    def counts_times(self, factor, *years):
        return self.amounts_times(factor, ["shares_outstanding"], *years)

    def latest_count_times(self, factor):
        self.latest_count *= factor
        return self

    def in_quarters(self, *period_ends):
        for period_end in period_ends:
            self.stating(period_end, **{line: STATEMENT[line] / 4 for line in [*INCOME, *CASH_FLOW, "ebitda"]})
        return self

    def interim(self, period_end, months, share, unit=1, **values):
        """A statement with `share` of a year's flows, and the year's balance sheet but for debt of 170 million."""
        flows = {line: STATEMENT[line] * share for line in STATEMENT if line not in BALANCE}
        amounts = {line: amount * unit for line, amount in (flows | BALANCE | {"long_term_debt": 170e6}).items()}
        self.interims.append({"period_end": period_end, "months": months, "currency": "USD"} | amounts | values)
        return self

    def to_september(self, **values):
        """Nine months of 2023 and their comparative, which make the last twelve 1 + 0.9 - 0.7 of a year."""
        return self.interim("2022-09-30", 9, 0.7, **NO_BALANCE).interim("2023-09-30", 9, 0.9, **values)

    def periods(self, months, shares):
        for period_end, share in shares.items():
            self.interim(period_end, months, share)
        return self

    def ending(self, *period_ends):
        self.statements.index = list(period_ends)
        return self

    def stated_in(self, currency, factor=1):
        self.statements["currency"] = currency
        return self.amounts_times(factor, STATEMENT)

    def stating(self, period_end, **values):
        if period_end not in self.statements.index:
            self.statements.loc[period_end] = self.statements.iloc[0]
        self.statements.loc[period_end, list(values)] = list(values.values())
        return self


def companies():
    flows = [*INCOME, *CASH_FLOW, "ebitda"]
    day, eve = "2021-06-15", "2021-06-14"
    return {
        "SOUND": Company(),
        "PENCE": Company().price_times(100, "2020-03-02", "2020-09-15"),
        "PENCE_AT_END": Company().price_times(0.01, "2023-11-01"),
        "LISTED_SPLIT": Company().price_times(1.5, end=eve).volume_times(1 / 1.5, end=eve),
        "SPLIT_IN_CLOSE": Company().price_times(4, end=eve, columns=["close"]),
        "UNLISTED_SPLIT": Company().price_times(2, end=eve).volume_times(0.5, end=eve),
        "SPLIT_ON_A_BAD_DAY": Company().price_times(3 * 1.08, end=eve).volume_times(1 / 3, end=eve),
        "REVERSE_SPLIT": Company().price_times(1 / 10, end=eve),
        "SPLIT_IN_A_STORM": Company().price_times(2, end=eve).price_times(1.2, "2021-06-10", "2021-06-10"),
        "RECENT_SPLIT": Company().price_times(4, end="2023-11-14"),
        "SMALL_SPIKE": Company().price_times(2, "2021-06-30", "2021-06-30"),
        "DIVIDEND_IN_PENCE": Company().price_times(np.nan, columns=["adj_close"]).paying(60, day),
        "SPLICE": Company().price_times(1 / 258, end=eve).volume_times(20, end=eve),
        "KEPT_SPLICE": Company().price_times(1 / 5, end=eve),
        "SPIKES": Company().price_times(10, "2021-06-30", "2021-06-30").price_times(10, "2021-07-30", "2021-07-30"),
        "LAST_DAY_SPIKE": Company().price_times(10, "2023-12-29"),
        "INFINITE": Company().price_times(np.inf, day, day).price_times(0, eve, eve),
        "NEGATIVE_ADJ": Company().price_times(-1, end="2019-06-28", columns=["adj_close"]),
        "SOME_ADJ": Company().price_times(np.nan, end=eve, columns=["adj_close"]),
        "CLOSE_ONLY": Company().price_times(np.nan, columns=["adj_close"]),
        "STALE": Company().price_times(0, "2023-07-01").volume_times(0, "2023-07-01"),
        "REAL_CRASH": Company().price_times(2, end=eve).volume_times(30, day, day),
        "REAL_SURGE": Company().price_times(1 / 5, end=eve).volume_times(100, day, day),
        "MILLIONS": Company().amounts_times(1e6, flows, 2018),
        "THOUSANDTHS": Company().amounts_times(1e-3, INCOME, 2020),
        "BIG_BALANCE": Company().amounts_times(1e3, BALANCE, 2022),
        "MOSTLY_WRONG": Company().amounts_times(1e3, BALANCE, 2019, 2020, 2021),
        "KEPT_SCALE": Company().amounts_times(1e3, CASH_FLOW, 2020),
        "BIG_SALES": Company().amounts_times(1e3, ["sales"], 2020),
        "SMALL_SALES": Company().amounts_times(1e-3, ["sales"], 2020),
        "BIG_ASSETS": Company().amounts_times(1e3, ["total_assets"], 2022),
        "SMALL_ASSETS": Company().amounts_times(1e-3, ["total_assets"], 2022),
        "BIG_DEBT": Company().amounts_times(1e3, ["long_term_debt"], 2022),
        "DEBT_BEYOND_EQUITY": Company().amounts_times(100, ["long_term_debt"], 2018),
        "INSOLVENT": Company().amounts_times(20, ["long_term_debt"]).amounts_times(-9, ["book_equity"]),
        "INSURER": Company(sic="6311")
        .stating("2022-12-31", depreciation=20e9)
        .stating("2020-12-31", depreciation=np.nan),
        "LONE_CAPEX": Company().amounts_times(1e3, ["capex"], 2022).amounts_times(np.nan, ["capex"], 2021),
        "BIG_CASH": Company().amounts_times(100, ["cash"], 2022),
        "NEGATIVE_DIVIDENDS": Company().amounts_times(-1, ["dividends"], 2022),
        "PESOS": Company().amounts_times(350, STATEMENT),
        "IN_THOUSANDS": Company().amounts_times(1e-3, STATEMENT),
        "SHELL": Company().amounts_times(1e-3, BALANCE, 2018),
        "ANOTHER_COMPANY": Company().amounts_times(15, BALANCE, 2018),
        "REAL_GROWTH": Company()
        .amounts_times(1 / 300, ["sales", "cogs"], 2018, 2019)
        .amounts_times(-1, ["operating_income", "pretax_income", "net_income"], 2018, 2019),
        "REDATED": Company().stating("2020-12-26"),
        "NEW_YEAR_END": Company().stating("2023-06-30"),
        "REPEATED": Company(),
        "EARLY_FILING": Company().stating("2022-12-31", filed_on="2022-03-01"),
        "TAX_IN_PERCENT": Company().stating("2022-12-31", marginal_tax_rate=21.0),
        "NO_RATE": Company().stating("2022-12-31", currency="TWD"),
        "SMALL_COUNT": Company().counts_times(1 / 50, 2020),
        "COUNT_IN_THOUSANDS": Company().latest_count_times(1e-3),
        "ALL_COUNTS_IN_THOUSANDS": Company().counts_times(1e-3).latest_count_times(1e-3),
        "OLD_SPLIT_BASIS": Company().counts_times(1 / 10, 2018, 2019, 2020),
        "UNRESTATED": Company().counts_times(1 / 2, 2018, 2019, 2020),
        "UNRESTATED_STATEMENTS": Company().counts_times(1 / 2),
        "ONE_CLASS": Company().latest_count_times(1 / 3),
        "TWO_THIRDS": Company().latest_count_times(2 / 3),
        "ADR": Company(is_adr=True).counts_times(4),
        "ADR_WITHOUT_COUNT": Company(is_adr=True).counts_times(4).latest_count_times(np.nan),
        "OLD_COUNT": Company().counts_times(np.nan, 2020, 2021, 2022).latest_count_times(np.nan),
        "GAP_IN_COUNTS": Company().counts_times(np.nan, 2020, 2021),
        "ONLY_LATEST_COUNT": Company().counts_times(np.nan),
        "NO_COUNT": Company().counts_times(np.nan).latest_count_times(np.nan),
        "DILUTED": Company().counts_times(np.nan).price_times(DILUTION).volume_times(1 / DILUTION),
        "PENCE_AS_POUNDS": Company(currency="GBP").stated_in("GBP").price_times(100),
        "POUNDS_AS_PENCE": Company(currency="GBX").stated_in("USD", USD_PER_GBP),
        "TRUE_PENCE": Company(currency="GBX").stated_in("GBP").price_times(100),
        "MOSTLY_CENTS": Company().price_times(100, end="2023-06-14"),
        "KRONOR_AS_POUNDS": Company().stated_in("GBP", 20),
        "DEBT_BLANK": Company().stating("2022-12-31", long_term_debt=np.nan),
        "DEBT_AND_INTEREST_BLANK": Company().stating("2022-12-31", long_term_debt=np.nan, interest_expense=np.nan),
        "DEBT_ALWAYS_BLANK": Company().amounts_times(np.nan, ["long_term_debt"]),
        "DEBT_ZERO_FILLED": Company().amounts_times(0, ["long_term_debt"]),
        "DEBT_MAIN_PART_BLANK": Company().stating("2022-12-31", long_term_debt=np.nan, short_term_debt=5e6),
        "DEBT_REPAID": Company().stating("2022-12-31", long_term_debt=0),
        "DEBT_NOW_DUE": Company().stating("2022-12-31", long_term_debt=np.nan, short_term_debt=150e6),
        "DEBT_IN_TOTAL": Company().stating("2022-12-31", long_term_debt=np.nan, total_debt=150e6),
        "DEBT_FREE": Company().amounts_times(np.nan, ["long_term_debt", "interest_expense"]),
        "KEPT_BLANK_DEBT": Company().stating("2022-12-31", long_term_debt=np.nan),
        "DEBT_DOUBTED": Company().stating("2022-12-31", debt_doubt="the filing also shows 2,045,000 (NotesPayable)"),
        "RESEARCH": Company().stating("2022-12-31", operating_income=np.nan, ebitda=np.nan, sga=40e6),
        "ONLY_PARTS": Company().amounts_times(np.nan, ["operating_income", "ebitda", "pretax_income"]),
        "PARTS_OMIT_COSTS": Company()
        .amounts_times(0.4, ["sga"])
        .stating("2022-12-31", operating_income=np.nan, ebitda=np.nan, pretax_income=np.nan),
        "CLOSED_WARNING": Company().amounts_times(15, BALANCE, 2018),
        "BROKER": Company(sic=None).stating("2022-12-31", interest_expense=60e6),
        "CASH_BLANK": Company().stating("2022-12-31", cash=np.nan),
        "QUARTERS": Company().in_quarters(*pd.date_range("2018-12-31", "2023-09-30", freq="QE").strftime("%F")),
        "QUARTERS_SINCE": Company().in_quarters("2023-03-31", "2023-06-30"),
        "ONE_QUARTER_SINCE": Company().in_quarters("2023-03-31"),
        "TAX_CODE": Company().stating("2022-12-31", marginal_tax_rate=-1.0),
        "NO_PRICES": Company(),
        "NO_INDEX": Company(market_index=None),
        "WRONG_INDEX": Company(market_index="nowhere"),
        "NO_CURRENCY": Company(currency=None),
        "HOLIDAYS": Company(market_index="filled"),
        "UNWANTED": Company(),
    }


def interim_companies():
    quarters = {"2022-12-31": 0.2, "2023-03-31": 0.25, "2023-06-30": 0.35, "2023-09-30": 0.4}
    rolling = dict.fromkeys(pd.date_range("2019-03-31", "2023-06-30", freq="QE").strftime("%F"), 1.1)
    rolling |= {"2020-12-31": 0.9, "2022-12-31": 1, "2023-09-30": 1.2}
    return {
        "YEAR_TO_DATE": Company().to_september().interim("2023-09-30", 3, 0.4).interim("2023-06-30", 6, 0.5),
        "FOUR_QUARTERS": Company().periods(3, quarters),
        "ONLY_QUARTERS": Company().ending(*[f"{year}-12-31" for year in range(2024, 2029)]).periods(3, quarters),
        "TWO_HALVES": Company().periods(6, {"2022-12-31": 0.5, "2023-06-30": 0.7}),
        "QUARTERS_SINCE_YEAR": Company().periods(
            3, {"2022-03-31": 0.2, "2022-06-30": 0.2, "2023-03-31": 0.25, "2023-06-30": 0.35}
        ),
        "ROLLING": Company().periods(12, {"2023-06-30": 1.1, "2023-09-30": 1.2}),
        "ALL_ROLLING": Company().ending(*[f"{year}-12-31" for year in range(2024, 2029)]).periods(12, rolling),
        "WEEKS": Company()
        .ending("2018-12-29", "2019-12-28", "2020-12-26", "2021-12-25", "2022-12-31")
        .periods(9, {"2022-09-03": 0.7, "2023-09-09": 0.9}),
        "FILED_LATE": Company().to_september(filed_on="2024-01-05").periods(6, {"2022-06-30": 0.4, "2023-06-30": 0.6}),
        "RESTATED": Company()
        .interim("2022-09-30", 9, 0.8, filed_on="2022-11-01")
        .interim("2022-09-30", 9, 0.7, filed_on="2023-11-01")
        .interim("2022-09-30", 9, 0.1, filed_on="2024-02-01")
        .interim("2023-09-30", 9, 0.9),
        "NO_COMPARATIVE": Company().interim("2023-09-30", 9, 0.9),
        "A_MONTH_OUT": Company().periods(9, {"2022-08-31": 0.7, "2023-09-30": 0.9}),
        "NEW_CURRENCY": Company().to_september(currency="GBP"),
        "INTERIM_IN_THOUSANDS": Company().to_september(unit=1e-3),
        "INTERIM_IN_PESOS": Company().to_september(unit=80),
        "INTERIM_BIG_SALES": Company().to_september(sales=450e9),
        "INTERIM_SMALL_SALES": Company().to_september(sales=450e3),
        "INTERIM_NO_DEPRECIATION": Company().to_september(depreciation=np.nan, ebitda=np.nan),
        "INTERIM_NO_DEBT": Company().to_september(long_term_debt=np.nan),
        "INTERIM_NO_CASH": Company().to_september(cash=np.nan),
        "INTERIM_NO_BALANCE": Company().to_september(**NO_BALANCE).interim("2023-06-30", 6, 0.5),
        "INTERIM_NO_LEASES": Company().stating("2022-12-31", lease_liabilities=9e6).to_september(),
        "INTERIM_COUNT": Company().latest_count_times(np.nan).to_september(shares_outstanding=11e6),
        "LTM_BELOW_ZERO": Company().interim("2022-09-30", 9, 0.7, dividends=40e6).interim("2023-09-30", 9, 0.9),
        "DOUBTED_BLANK": Company()
        .amounts_times(np.nan, ["long_term_debt", "interest_expense"])
        .stating("2022-12-31", debt_doubt="the filing splits it by segment")
        .to_september(long_term_debt=np.nan, interest_expense=np.nan),
    }


def company_tables():
    market = companies() | interim_companies()
    market["STALE"].prices.loc["2023-07-01":, ["close", "adj_close"]] = CLOSES["2023-06-30"]
    for number, (name, company) in enumerate(market.items()):
        # A few dollars tell the statements apart.
        company.statements["net_income"] *= 1 + 1e-12 * (
            10 * number + np.arange(len(company.statements)) * (name != "REPEATED")
        )
    prices = {name: company.prices for name, company in market.items() if name != "NO_PRICES"}
    statements = {name: company.statements for name, company in market.items()}
    interims = [{"company_id": name} | row for name, company in market.items() for row in company.interims]
    years = pd.concat(statements, names=["company_id", "period_end"]).reset_index()
    counts = [(name, "2023-09-29", company.latest_count) for name, company in market.items()]
    return {
        "companies": pd.DataFrame([{"company_id": name} | company.profile for name, company in market.items()]),
        "prices": pd.concat(prices, names=["company_id", "date"]).reset_index(),
        "fundamentals": pd.concat([years, pd.DataFrame(interims)]),
        "shares": table("company_id date shares_outstanding", *counts, ("STRANGER", "2023-09-29", SHARES)),
    }


def indices():
    spiked = LEVELS.mask(DAYS == "2022-03-31", LEVELS * 10)
    filled = LEVELS.mask((DAYS.day == 4) & (DAYS.day_of_week > 0), LEVELS.shift())
    series = {"market": LEVELS, "spiked": spiked, "filled": filled, "short": LEVELS[:"2023-10-31"]}
    series["rebased"] = LEVELS.mask(DAYS < "2020-01-02", LEVELS / 10)
    return pd.concat(series, names=["index_id", "date"]).rename("level").reset_index()


def table(columns, *rows):
    return pd.DataFrame(rows, columns=columns.split())


def other_tables():
    months = pd.date_range("2018-01-31", "2023-12-31", freq="ME")
    in_percent = pd.DataFrame({"date": months, "currency": "USD", "rf": 0.02, "mkt_rf": 1.5, "smb": -0.6})
    in_decimals = in_percent.assign(
        currency="EUR", rf=0.002, mkt_rf=np.where(months == "2020-04-30", 13.6, 0.015), smb=0
    )
    return {
        "indices": indices(),
        "fx_rates": pd.DataFrame({"date": months, "currency": "GBP", "usd_per_unit": USD_PER_GBP}),
        "factors": pd.concat([in_percent, in_decimals]),
        "splits": table(
            "company_id date ratio",
            ("LISTED_SPLIT", "2021-06-15", 1.5),
            ("SPLIT_IN_CLOSE", "2021-06-15", 4),
            ("UNRESTATED", "2021-06-15", 2),
            ("UNRESTATED_STATEMENTS", "2023-06-15", 2),
            ("RECENT_SPLIT", "2023-11-15", 4),
        ),
        "assumptions": table(
            "effective_on currency name value",
            ("2023-01-01", "USD", "risk_free_rate", 4.2),
            ("2023-01-01", "USD", "equity_risk_premium", 0.055),
            ("2023-01-01", "USD", "marginal_tax_rate", 0.25),
            ("2023-01-01", "USD", "long_term_grwoth", 0.04),
            ("2023-01-01", "USD", "colour", 0.02),
            ("2023-01-01", "JPY", "risk_free_rate", 0.6),
            ("2023-01-01", "CHF", "risk_free_rate", 0.1),
            ("2023-01-01", "CHF", "equity_risk_premium", 6.0),
        ),
        "classifications": table("company_id scheme industry", ("BROKER", "yahoo_industry", "Capital Markets")),
        "ratings": table("company_id date rating", ("UNWANTED", "2023-01-02", "Good"), ("SOUND", "2023-01-02", "NR")),
        "bond_yields": table(
            "date currency rating yield",
            ("2023-12-29", "USD", "AAA", 0.6),
            ("2023-12-29", "USD", "BBB", 5.5),
            ("2023-12-29", "SEK", "A", 0.4),
        ),
        "estimates": table(
            "company_id date long_term_growth", ("SOUND", "2023-12-01", 8.0), ("UNWANTED", "2023-12-01", 0.5)
        ),
        "size_premia": table(
            "effective_on study measure lower_bound premium_over_capm",
            ("2023-01-01", "crsp_deciles", "market_cap", 0, 4.7),
            ("2023-01-01", "crsp_deciles", "market_cap", 1e9, 0.5),
        ),
        "yield_curves": table(
            "date currency beta0 beta1 beta2 beta3 tau1 tau2",
            ("2023-12-29", "USD", 4.0, 1.0, -2.0, 1.0, 1.5, 10.0),
            ("2023-12-29", "EUR", 0.03, 0.01, -5.0, 5.0, 2.0, 2.01),
            ("2023-12-29", "CHF", -0.1, -0.6, 0.0, 0.0, 2.0, 10.0),
            ("2023-12-29", "DKK", 0.5, -0.4, 0.0, 0.0, 2.0, 10.0),
        ),
        "overrides": table(
            "company_id action rule reason",
            ("KEPT_SPLICE", "keep", "price_break", "A takeover bid"),
            ("KEPT_BLANK_DEBT", "keep", "unknown_debt", "Repaid in December"),
            ("CLOSED_WARNING", "keep", "statement_jump", "It sold a division"),
            ("KEPT_SCALE", "keep", None, "Checked against the filing"),
            ("SPLICE", "keep", "price_braek", "A typing error"),
            ("UNWANTED", "exclude", None, "In merger talks"),
            ("NOBODY", "exclude", None, "Not listed"),
        ),
    }


def write_faulty_market(folder):
    for name, frame in (company_tables() | other_tables()).items():
        frame.to_parquet(folder / f"{name}.parquet", index=False)
