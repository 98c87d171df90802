"""What a study did and found, in sentences."""

from typing import TYPE_CHECKING

import pandas as pd

from hurdle.tear_sheet.figures import ESTIMATORS, counted, spaced
from hurdle.tear_sheet.provenance import listed
from hurdle.tear_sheet.quarter import Row

if TYPE_CHECKING:
    from hurdle.peer_study.study import Study

FORMULAS = {"hamada": "Hamada", "harris_pringle": "Harris-Pringle", "miles_ezzell": "Miles-Ezzell", "myers": "Myers"}
ADDED_TO_DEBT = {"adds_leases": "leases", "adds_pensions": "pensions", "adds_preferred_equity": "preferred stock"}
CASH = {"no_cash": "", "all_cash": ", less cash", "excess_cash": ", less cash beyond working needs"}


def rows_of(frame: pd.DataFrame) -> list[Row]:
    """With None for every kind of blank, and dates in place of timestamps."""
    return [
        {
            name: None if pd.isna(value) else value.date() if isinstance(value, pd.Timestamp) else value
            for name, value in row.items()
        }
        for row in frame.to_dict("records")
    ]


def title(study: "Study") -> str:
    return f"{study.request.name or 'Peer study'}: {counted(len(study.peers), 'peer', 'peers')} at {study.as_of}"


def estimator_name(estimator: str) -> str:
    return ESTIMATORS.get(estimator, spaced(estimator).capitalize())


def headline(study: "Study") -> str:
    costs, averaging = study.cost_of_capital, study.rules["averaging"]
    parts: list[str] = []
    for row in rows_of(study.summary):
        if row["figure"].startswith("beta") and row[averaging] is not None:
            low, high = row[f"{averaging}_low"], row[f"{averaging}_high"]
            interval = "" if low is None else f" (95% interval {low:.2f} to {high:.2f})"
            parts.insert(0, f"{averaging} {row['figure'].removeprefix('beta_')} beta {row[averaging]:.2f}{interval}")
    if costs["wacc"] is not None:
        parts.append(f"WACC {costs['wacc']:.2%} in {costs['currency']}")
    text = "; ".join(parts) or "no peer has a beta by these rules, but the grid has others"
    return f"{text[0].upper()}{text[1:]}."


def method(study: "Study") -> list[str]:
    rules, peers = study.rules, study.peers
    window = (
        f"{spaced(rules['lookback'])} {rules['return_basis']} returns from {rules['starts_on']} to {rules['ends_on']}"
    )
    if rules["second_lookback"]:
        window += f", blended with {rules['second_weight']:.0%} of {spaced(rules['second_lookback'])}"
    markets = peers[["market_index", "return_currency"]].dropna().drop_duplicates().itertuples(index=False)
    added = [words for rule, words in ADDED_TO_DEBT.items() if rules[rule]]
    added += ["minority interest"] * (rules["minority_interest_as"] == "debt")
    years = rules["leverage_years"]
    basis = "the latest balance sheet" if rules["leverage_basis"] == "ltm" else "the last fiscal year"
    changes = f", changed to {listed(study.request.rules)}" if study.request.rules else ""
    sentences = [
        f"Betas: {estimator_name(rules['estimator'])} on {window}, "
        f"against {', '.join(f'{index} in {currency}' for index, currency in markets)}.",
        f"Unlevering: {FORMULAS[rules['formula']]}, on {' plus '.join(['borrowings', *added])}"
        f"{CASH[rules['subtracts_cash']]}, {f'averaged over {years} years' if years > 1 else f'from {basis}'}, with "
        + (
            "each rating's debt beta"
            if rules["debt_beta_rule"] == "rating"
            else f"a debt beta of {rules['debt_beta_rule']}"
        )
        + (", corrected for cash." if rules["corrects_for_cash"] else "."),
        f"Each peer is measured by the rules of the method {study.method}{changes}.",
    ]
    if peers["beta_unlevered"].isna().all():
        del sentences[1]
    if study.changed_settings:
        sentences.append(f"Settings that differ from the defaults: {listed(study.changed_settings)}.")
    return sentences
