"""The diagnostics of each peer's regression, and what each says in plain words."""

from dataclasses import asdict, fields
from typing import Any

import pandas as pd

from python_udfs.diagnostics import Diagnostics, diagnose

SIGNIFICANCE = 0.05
WIDER_ERROR = 1.2
TESTS = ("errors", "autocorrelation", "heteroscedasticity", "stability", "outliers")
COLUMNS = [
    *("company_id", "lookback", "beta_ols", "std_error"),
    *(field.name for field in fields(Diagnostics)),
    *TESTS,
    "doubts",
]


def diagnostics_of(windows: pd.DataFrame, returns: pd.DataFrame) -> pd.DataFrame:
    """One row for each peer and window. `doubts` joins the verdicts that call for care."""
    series = returns.groupby(["company_id", "lookback"])
    rows = []
    for window in windows.itertuples():
        own = series.get_group((window.company_id, window.lookback))
        row = {"company_id": window.company_id, "lookback": window.lookback}
        row |= {"beta_ols": window.beta_ols, "std_error": window.std_error_ols}
        if tests := diagnose(own["stock_return"].to_numpy(), own["market_return"].to_numpy()):
            verdicts = dict(zip(TESTS, _verdicts(tests, window.beta_ols, window.std_error_ols), strict=True))
            row |= asdict(tests) | {name: words for name, (_, words) in verdicts.items()}
            row["doubts"] = " ".join(words for fails, words in verdicts.values() if fails) or None
        else:
            row["doubts"] = "Not tested: the returns are too few, or are the market's own."
        rows.append(row)
    return pd.DataFrame(rows, columns=COLUMNS)


def _verdicts(tests: Diagnostics, beta: Any, error: Any) -> list[tuple[bool, str]]:
    choices = [
        (
            tests.std_error_newey_west > WIDER_ERROR * error,
            f"The beta is less certain than it looks: its error is {tests.std_error_newey_west:.2f}, not {error:.2f}.",
            "The Newey-West error is not much wider than the ordinary one.",
        ),
        (
            tests.autocorrelation_p < SIGNIFICANCE,
            "One period's surprise predicts the next: check for stale prices, and use the Newey-West error.",
            "No sign that one period's surprise predicts the next.",
        ),
        (
            tests.heteroscedasticity_p < SIGNIFICANCE,
            "Its own risk changes with the market's moves: use the Newey-West error.",
            "No sign that its own risk changes with the market's moves.",
        ),
        (
            tests.break_p < SIGNIFICANCE,
            f"The beta moved from {tests.beta_first_half:.2f} to {tests.beta_second_half:.2f} between the two halves: "
            "consider a shorter window.",
            "No sign that the beta changed between the two halves.",
        ),
        (
            abs(tests.beta_robust - beta) > error,
            f"A few extreme returns drive the beta: giving them less weight makes it {tests.beta_robust:.2f}.",
            "Extreme returns do not drive the beta.",
        ),
    ]
    return [(bool(fails), doubt if fails else comfort) for fails, doubt, comfort in choices]
