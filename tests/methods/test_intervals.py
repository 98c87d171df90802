"""The 95% intervals, on simulated industries whose members share much of their noise."""

import numpy as np
import pandas as pd
import pytest

N_INDUSTRIES, N_MEMBERS = 400, 7
WEEKS = pd.date_range("2018-11-02", "2023-12-31", freq="W-FRI")
METHODS = {
    "mean_5y_monthly": {"lookback": "5y_monthly"},
    "mean_2y_weekly": {"lookback": "2y_weekly"},
    "mean_1y_weekly": {"lookback": "1y_weekly"},
    "median_5y_monthly": {"lookback": "5y_monthly", "averaging": "median"},
    "portfolio_2y_weekly": {"lookback": "2y_weekly", "averaging": "portfolio"},
    "blend": {"lookback": "2y_weekly", "second_lookback": "5y_weekly", "second_weight": 0.3},
}


@pytest.fixture(scope="module")
def intervals(build, tmp_path_factory):
    """Each industry has an index of its own, so that the 400 trials are independent. Returns have fat tails."""
    random = np.random.default_rng(3)
    folder = tmp_path_factory.mktemp("intervals")
    industries = np.array([f"I{n}" for n in range(N_INDUSTRIES)])
    ids = np.array([f"C{n}" for n in range(N_INDUSTRIES * N_MEMBERS)])
    truth = random.uniform(0.6, 1.6, N_INDUSTRIES)
    market = 0.015 * random.standard_t(6, (N_INDUSTRIES, len(WEEKS)))
    common = truth[:, None] * market + 0.012 * random.standard_t(6, market.shape)
    returns = common.repeat(N_MEMBERS, axis=0) + 0.02 * random.standard_t(6, (len(ids), len(WEEKS)))

    def series(name, names, value, changes):
        levels = 100 * np.cumprod(1 + changes, axis=1).ravel()
        return {name: names.repeat(len(WEEKS)), "date": np.tile(WEEKS.date, len(names)), value: levels}

    tables = {
        "companies": {"company_id": ids, "market_index": industries.repeat(N_MEMBERS), "currency": "USD"},
        "classifications": {"company_id": ids, "scheme": "trial", "industry": industries.repeat(N_MEMBERS)},
        "shares": {"company_id": ids, "date": "2023-01-01", "shares_outstanding": 1e7},
        "prices": series("company_id", ids, "close", returns),
        "indices": series("index_id", industries, "level", market),
    }
    for name, columns in tables.items():
        pd.DataFrame(columns).to_parquet(folder / f"{name}.parquet")
    (folder / "seeds").mkdir()
    methods = pd.DataFrame([{"method": "trial", "variant": variant} | rules for variant, rules in METHODS.items()])
    methods.to_csv(folder / "seeds/methods.csv", index=False)

    built = build(folder, select="+industry_betas")
    found = built.scratch.frame("from industry_betas where method = 'trial'")
    return found.merge(pd.DataFrame({"industry": industries, "truth": truth}))


@pytest.mark.parametrize("variant", METHODS)
def test_the_interval_covers_the_truth_about_95_times_in_100(intervals, variant):
    trials = intervals[intervals.variant == variant]
    coverage = trials.truth.between(trials.beta_levered_low, trials.beta_levered_high).mean()
    print(f"{variant}: {coverage:.1%}")
    assert len(trials) == N_INDUSTRIES
    # Three standard errors of a share of 400 trials.
    assert coverage == pytest.approx(0.95, abs=0.033)
