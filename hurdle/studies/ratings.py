"""Fit the rating model to a set of agency ratings."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb
import pandas as pd

from hurdle.errors import HurdleError
from hurdle.inputs.sources import plain_name
from hurdle.studies.workspace import run_sql

# A company is rated by the version with the most terms that it has. Ties go by name.
VERSIONS = {
    "full": ["constant", "size", "volatility", "debt_to_assets", "coverage"],
    "without_assets": ["constant", "size", "volatility", "coverage"],
    "without_size": ["constant", "volatility", "debt_to_assets", "coverage"],
    "accounts_only": ["constant", "debt_to_assets", "coverage"],
    "coverage_only": ["constant", "coverage"],
}
FEWEST_RATINGS = 50
HEADERS = {
    "company_id": ("company_id", "ticker"),
    "date": ("date", "rating_date"),
    "rating": ("rating",),
    "agency": ("agency", "rating_agency"),
}


@dataclass(frozen=True)
class Fit:
    coefficients: pd.DataFrame  # the rows of seeds/rating_model.csv
    scores: pd.DataFrame  # a row for each version


def read_ratings(file: Path, date_format: str) -> pd.DataFrame:
    try:
        given = pd.read_csv(file, dtype=str, keep_default_na=False, encoding="utf-8-sig")
    except (OSError, ValueError) as error:
        raise HurdleError(f"{file} cannot be read as a UTF-8 CSV file: {error}") from error
    found = {plain_name(header): header for header in given.columns}
    columns = {}
    for column, names in HEADERS.items():
        if header := next((found[plain] for name in names if (plain := plain_name(name)) in found), None):
            columns[column] = given[header].str.strip()
        elif column != "agency":
            raise HurdleError(f"{file} has no column {' or '.join(names)}. Add it, with commas between the columns.")
    ratings = pd.DataFrame({"agency": ""} | columns)
    dates = pd.to_datetime(ratings["date"], format=date_format, errors="coerce")
    if dates.isna().any():
        row = int(dates.isna().argmax())
        raise HurdleError(
            f"{file}, row {row + 2}: the date {ratings['date'][row]!r} is not written as {date_format}. "
            "Give its form with --date-format, such as %m/%d/%Y."
        )
    return ratings.assign(date=dates)


def rated_companies(scratch: Path, ratings: pd.DataFrame | None) -> tuple[date, pd.DataFrame]:
    """The build's date, and a row for each rated company: its notch and its terms."""
    with duckdb.connect(scratch, read_only=True) as connection:
        if ratings is None:
            ratings = connection.sql("select *, '' as agency from inputs.ratings").df()
        connection.register("given_ratings", ratings)
        [(as_of,)] = connection.sql("select as_of from build_date").fetchall()
        terms = run_sql(connection, "rated_companies").df()
    return as_of, terms.pivot(index=["company_id", "notch"], columns="term", values="value").reset_index("notch")


def fit_model(companies: pd.DataFrame) -> Fit:
    import statsmodels.api as sm

    coefficients, scores = [], []
    for version, terms in VERSIONS.items():
        sample = companies.reindex(columns=["notch", *terms]).dropna()
        if len(sample) < FEWEST_RATINGS:
            raise HurdleError(
                f"Only {len(sample)} rated companies have {', '.join(terms[1:])} on that date, and a fit needs "
                f"{FEWEST_RATINGS}. Check that the ratings name companies as the input folder does, and are not later."
            )
        notch = sample["notch"]
        fit = sm.OLS(notch, sample[terms]).fit()
        left_out = notch - fit.resid / (1 - fit.get_influence().hat_matrix_diag)
        rows = pd.DataFrame({"version": version, "coefficient": fit.params, "std_error": fit.bse})
        coefficients.append(rows.reset_index(names="term"))
        scores.append(
            {
                "version": version,
                "n": len(sample),
                "error": (left_out.round() - notch).abs().mean(),
                "rank_correlation": left_out.corr(notch, method="spearman"),
                "constant_error": (notch - notch.median()).abs().mean(),
            }
        )
    columns = ["version", "term", "coefficient", "std_error"]
    return Fit(pd.concat(coefficients)[columns].round(4), pd.DataFrame(scores))
