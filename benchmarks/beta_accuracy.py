"""Builds the US panel on three dates, and sets its betas against French's portfolios, Damodaran's and Finviz's."""

import gzip
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import pandas as pd

import hurdle
from benchmarks.measure import run_python
from benchmarks.sec_accuracy import AS_OF, DATA
from benchmarks.wacc_accuracy import MIN_COMPANIES, on_his_rates

YEAR_BEFORE, FINVIZ_MONTH = "2022-12-31", "2024-02-29"
MONTHS = 60
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@click.option("--panel", type=Path, default=DATA / "us_2023q4", help="An input folder with the scheme damodaran.")
@click.option("--french", type=FILE, default=DATA / "public_series/french/49_Industry_Portfolios.csv.gz")
@click.option("--january-2024", type=FILE, default=DATA / "reference/damodaran_wacc_2024-01.csv")
@click.option("--january-2023", type=FILE, default=DATA / "reference/damodaran_betas_2023-01.csv")
@click.option("--finviz", type=FILE, default=DATA / "public_series/other/FinViz_2024-03-02.csv.gz")
@click.option("--warehouse", type=Path, help=f"Score its builds of {YEAR_BEFORE}, {AS_OF} and {FINVIZ_MONTH}.")
def main(
    panel: Path, french: Path, january_2024: Path, january_2023: Path, finviz: Path, warehouse: Path | None
) -> None:
    with TemporaryDirectory() as temporary:
        if not warehouse:
            warehouse = Path(temporary) / "warehouse"
            inputs = on_his_rates(panel, (), Path(temporary) / "inputs", YEAR_BEFORE)
            for as_of in (YEAR_BEFORE, AS_OF, FINVIZ_MONTH):
                run_python("-m", "hurdle", "build", "--data", inputs, "--as-of", as_of, "--warehouse", warehouse)
        with hurdle.open(warehouse) as book:
            earlier, later = (book.table("industry_betas", as_of) for as_of in (YEAR_BEFORE, AS_OF))
            companies = book.table("company_betas", FINVIZ_MONTH)

    ours = industries(later, "finexpert", "5y_monthly", "french_49").beta_levered
    for name, market in markets(panel).items():
        compare(f"French, on {name}", ours, french_betas(french, market))

    his_2024, his_2023 = (pd.read_csv(file, index_col="industry") for file in (january_2024, january_2023))
    ours_2024, ours_2023 = (industries(betas, "damodaran", "standard", "damodaran") for betas in (later, earlier))
    compare("Damodaran, January 2024, levered", ours_2024.beta_levered, his_2024.beta)
    compare("Damodaran, January 2023, levered", ours_2023.beta_levered, his_2023.beta)
    compare("Damodaran, January 2023, unlevered", ours_2023.beta_unlevered, his_2023.unlevered_beta_cash_corrected)

    monthly = companies.query("lookback == '5y_monthly' and return_basis == 'total' and estimator == 'ols'")
    theirs = pd.read_csv(finviz, usecols=["Ticker", "Beta"], na_values="-").groupby("Ticker").Beta.first()
    compare("Finviz, by company", monthly.set_index("company_id").beta, theirs)


def industries(betas: pd.DataFrame, method: str, variant: str, scheme: str) -> pd.DataFrame:
    is_asked = (betas.method == method) & (betas.variant == variant) & (betas.scheme == scheme)
    return betas[is_asked & (betas.region == "global") & (betas.n_companies >= MIN_COMPANIES)].set_index("industry")


def french_betas(file: Path, market: pd.Series) -> pd.Series:
    """Of the file's first table, which has monthly value-weighted returns in percent."""
    text = (gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()).decode()
    _, title, rest = "\n".join(line.strip() for line in text.splitlines()).partition("Returns -- Monthly\n")
    if not title:
        raise click.ClickException(f"{file} has no monthly returns. Give French's 49_Industry_Portfolios.csv.")
    returns = pd.read_csv(StringIO(rest.split("\n\n")[0]), index_col=0).rename(columns=str.strip)
    returns.index = pd.to_datetime(returns.index.astype(str), format="%Y%m") + pd.offsets.MonthEnd()
    window = returns[returns.index <= AS_OF].tail(MONTHS).where(returns > -99) / 100
    market = market.reindex(window.index)
    return window.apply(market.cov) / market.var()


def markets(panel: Path) -> dict[str, pd.Series]:
    levels = pd.read_csv(panel / "indices.csv", index_col="date", parse_dates=True).level
    factors = pd.read_csv(panel / "factors.csv", index_col="date", parse_dates=True)
    return {"our index": levels.resample("ME").last().pct_change(), "his market": factors.mkt_rf + factors.rf}


def compare(name: str, ours: pd.Series, theirs: pd.Series) -> None:
    gaps = (ours - theirs).dropna()
    if gaps.empty:
        raise click.ClickException(f"{name}: the file and the panel have no beta in common. Check the file's names.")
    worst = gaps.abs().idxmax()
    click.echo(
        f"{name}: {len(gaps):,} betas, correlation {ours.corr(theirs):.2f}, median gap {gaps.abs().median():.2f}, "
        f"mean of ours less theirs {gaps.mean():+.2f}, worst {worst} {gaps[worst]:+.2f}"
    )


if __name__ == "__main__":
    main()
