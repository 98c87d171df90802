"""hurdle fit-ratings"""

from datetime import date
from pathlib import Path

import click

from hurdle.cli.options import Date
from hurdle.cli.studies import builds_aside, say, study_command
from hurdle.errors import HurdleError
from hurdle.locations import Warehouse
from hurdle.terminal import table


@study_command
@click.argument("output", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--as-of", type=Date(), help="The date of the accounts and prices. Default: the last quarter end.")
@click.option(
    "--ratings",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A CSV of company_id or ticker, date, rating and, if there are several, agency. Default: the input ratings.",
)
@click.option("--date-format", default="%Y-%m-%d", show_default=True, help="Of the dates in --ratings.")
def fit_ratings(
    output: Path,
    as_of: date | None,
    ratings: Path | None,
    date_format: str,
    data: Path | None,
    warehouse: Path | None,
    variables: str,
) -> None:
    """Fit the rating model to agencies' ratings, and write its coefficients to OUTPUT.

    Builds use them once they are in seeds/rating_model.csv, in the input folder.
    """
    from hurdle.studies.ratings import fit_model, rated_companies, read_ratings

    given = read_ratings(ratings, date_format) if ratings else None
    with builds_aside(data, Warehouse.locate(warehouse), variables) as builds:
        day, companies = rated_companies(builds.build(as_of, ["rating_factors", "rating_spellings"]), given)
    fit = fit_model(companies)
    try:
        output.parent.mkdir(parents=True, exist_ok=True)
        fit.coefficients.to_csv(output, index=False, lineterminator="\n")
    except OSError as error:
        raise HurdleError(f"{output} cannot be written: {error.strerror}. Name another file.") from error

    say(f"\nRatings against the companies of {day}. Each is predicted by a fit without it; errors are in notches.")
    rows = [
        [row.version, f"{row.n:,}", f"{row.error:.2f}", f"{row.rank_correlation:.2f}", f"{row.constant_error:.2f}"]
        for row in fit.scores.itertuples()
    ]
    say(table(["Version", "Companies", "Mean error", "Rank correlation", "Error of one rating for all"], rows, (0,)))
    say(f"Wrote {output}")
