"""Fitting the rating model."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from hurdle.errors import HurdleError
from hurdle.studies.ratings import VERSIONS, fit_model, rated_companies, read_ratings

TRUTH = pd.Series({"constant": 12, "size": -0.8, "volatility": 2.5, "debt_to_assets": 4, "coverage": -0.7})


def companies(n):
    random = np.random.default_rng(5)
    terms = pd.DataFrame(random.normal(size=(n, 5)), columns=TRUTH.index).assign(constant=1.0)
    return terms.assign(notch=terms @ TRUTH + random.normal(0, 0.1, n))


def test_the_fit_finds_known_coefficients_and_beats_a_constant():
    fit = fit_model(companies(400))
    full = fit.coefficients.query("version == 'full'").set_index("term").coefficient
    assert full.to_dict() == pytest.approx(TRUTH.to_dict(), abs=0.02)
    assert fit.scores.error[0] < 0.3 < fit.scores.constant_error[0]


def test_the_seed_has_every_version():
    seed = pd.read_csv(Path(__file__).resolve().parents[2] / "seeds" / "rating_model.csv")
    assert seed.groupby("version").term.agg(list).to_dict() == VERSIONS


def test_too_few_ratings_are_refused():
    with pytest.raises(HurdleError, match="Only 49 rated companies"):
        fit_model(companies(49))


def test_each_agencys_last_rating_counts(demo, tmp_path):
    file = tmp_path / "ratings.csv"
    rows = ["1/5/2015,S&P,AAA", "2/13/2016,S&P,A", "1/5/2015,Moody's,Baa2", "1/5/2099,S&P,D", "1/5/2015,Fitch,NR"]
    file.write_text("\n".join(["Ticker,Rating Date,Rating Agency,Rating", *(f"SIM00001,{row}" for row in rows)]))
    _, rated = rated_companies(demo.scratch.path, read_ratings(file, "%m/%d/%Y"))
    assert rated.notch.to_dict() == {"SIM00001": (6 + 9) / 2}
    with pytest.raises(HurdleError, match=r"row 2: the date '1/5/2015'.*--date-format"):
        read_ratings(file, "%Y-%m-%d")
