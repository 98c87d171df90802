"""Interest rates, exchange rates and the valuer's assumptions."""

import numpy as np
import pyarrow as pa

from hurdle.demo.calendars import ANCHOR, DAYS_A_YEAR, WEEKDAYS, end_of, months, weekdays, years_from_anchor
from hurdle.demo.catalogue import CREDIT_GRADES, CURRENCIES, MARKETS
from hurdle.demo.sampling import stream, table, whole

# The dollar's rates at turning points, in years from the end of 2023.
_TURNING_POINTS = (-34, -16, -14, -7, -4.7, -3.5, -2, -0.4, 0.2)
_SHORT_RATES = (0.060, 0.035, 0.002, 0.006, 0.023, 0.002, 0.003, 0.050, 0.051)
_LONG_RATES = (0.080, 0.048, 0.040, 0.027, 0.028, 0.014, 0.020, 0.042, 0.044)

# Early enough to convert the first fiscal year's statements.
FX_DAYS = weekdays(np.datetime64("2016-01-01"))
_REVIEW_DATES = np.append(end_of(months("2017-09", "2023-12", 3)), np.datetime64("2024-01-31"))


def short_rates(dates: np.ndarray) -> np.ndarray:
    """Annual rates, by currency and date."""
    return np.outer(CURRENCIES.rate_cycle, np.interp(years_from_anchor(dates), _TURNING_POINTS, _SHORT_RATES))


def long_rates(dates: np.ndarray) -> np.ndarray:
    """Annual rates, by currency and date."""
    return np.outer(CURRENCIES.rate_cycle, np.interp(years_from_anchor(dates), _TURNING_POINTS, _LONG_RATES))


def simulate_fx(seed: int) -> np.ndarray:
    """Dollars for one unit, by currency and day of `FX_DAYS`."""
    steps = stream(seed, "fx").normal(0, 0.06 / np.sqrt(DAYS_A_YEAR), (len(CURRENCIES), len(FX_DAYS)))
    steps[CURRENCIES.code == "USD"] = 0
    walk = steps.cumsum(axis=1)
    return CURRENCIES.usd_per_unit[:, None] * np.exp(walk - walk[:, WEEKDAYS[ANCHOR] == FX_DAYS])


def fx_rates(fx: np.ndarray) -> pa.Table:
    currency = CURRENCIES.code[:, None]
    return table(currency != "USD", date=FX_DAYS, currency=currency, usd_per_unit=fx.round(8))


def assumptions() -> pa.Table:
    def rows(dates: np.ndarray, currency: np.ndarray, name: str, value: np.ndarray, country: object = None) -> pa.Table:
        found = table(effective_on=dates, currency=currency, name=name, value=value.round(4), country=country)
        return found.set_column(4, "country", found["country"].cast(pa.string()))

    start, yearly = _REVIEW_DATES[0], _REVIEW_DATES[::4]
    eurozone = MARKETS[MARKETS["currency"] == "EUR"]
    return pa.concat_tables(
        [
            rows(_REVIEW_DATES, CURRENCIES.code[:, None], "risk_free_rate", long_rates(_REVIEW_DATES)),
            rows(yearly, CURRENCIES.code[:, None], "equity_risk_premium", CURRENCIES.equity_risk_premium[:, None]),
            rows(yearly, CURRENCIES.code[:, None], "long_term_growth", CURRENCIES.long_term_growth[:, None]),
            rows(start, CURRENCIES.code, "marginal_tax_rate", CURRENCIES.tax_rate),
            rows(start, eurozone["currency"], "marginal_tax_rate", eurozone["tax_rate"], eurozone["country"]),
        ]
    )


def bond_yields() -> pa.Table:
    dates = end_of(months("2017-10", "2024-01"))
    yields = long_rates(dates)[CURRENCIES.code == "USD"] + CREDIT_GRADES.spread[:, None]
    return table(date=dates, rating=CREDIT_GRADES.rating[:, None], **{"yield": yields.round(5)}, currency="USD")


def yield_curves(seed: int) -> pa.Table:
    """Svensson curves that start at the short rate and tend to the long one."""
    short, long = short_rates(WEEKDAYS), long_rates(WEEKDAYS)
    noise = stream(seed, "curves").normal(0, 0.0003, (3, *long.shape))
    currency = CURRENCIES.code[:, None]
    return table(
        np.isin(currency, ["USD", "EUR"]),
        date=WEEKDAYS,
        currency=currency,
        beta0=(long + noise[0]).round(6),
        beta1=(short - long - noise[0]).round(6),
        beta2=(-0.012 + noise[1]).round(6),
        beta3=(0.006 + noise[2]).round(6),
        tau1=1.6,
        tau2=11.5,
    )


def size_premia() -> pa.Table:
    """Made-up premia in the shape of the two licensed studies: ten size bands, the smallest first."""
    dates = end_of(months("2017-12", "2022-12", 12))
    dates = np.append(dates, np.datetime64("2024-01-31"))[:, None]
    market_caps = np.array([0, 0.2, 0.4, 0.8, 1.4, 2.4, 4, 7, 14, 30]) * 1e9
    over_capm = 0.045 * 0.7 ** np.arange(10) - 0.002 + 0.0002 * years_from_anchor(dates)

    def rows(study: str, measure: str, scale: float, over_risk_free: np.ndarray | float) -> pa.Table:
        return table(
            effective_on=dates,
            study=study,
            measure=measure,
            lower_bound=whole(market_caps * scale),
            premium_over_capm=over_capm.round(4),
            premium_over_risk_free=np.round(over_risk_free, 4),
        )

    scales = {"market_cap": 1, "book_equity": 0.4, "total_assets": 1.1, "sales": 0.6, "ebitda": 0.1}
    report = [rows("risk_premium_report", measure, scale, 0.06 + 1.2 * over_capm) for measure, scale in scales.items()]
    return pa.concat_tables([rows("crsp_deciles", "market_cap", 1, np.nan), *report])
