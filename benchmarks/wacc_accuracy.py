"""Builds the US panel on Damodaran's rates, and counts the industries whose WACC is near the one that he published."""

import shutil
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from benchmarks.measure import run_python
from benchmarks.sec_accuracy import AS_OF, DATA
from hurdle.warehouse import open_published

HIS_RATES = {"risk_free_rate": 0.0388, "equity_risk_premium": 0.046, "marginal_tax_rate": 0.25}
MIN_COMPANIES, TOLERANCE, AIM = 10, 0.01, 0.85


@click.command()
@click.option("--panel", type=Path, default=DATA / "us_2023q4", help="An input folder with the scheme damodaran.")
@click.option("--expected", type=Path, default=DATA / "reference" / "damodaran_wacc_2024-01.csv")
@click.option("--add", type=Path, multiple=True, help="Another input file, such as FRED's DBAA. May be repeated.")
@click.option("--warehouse", type=Path, help=f"Score this build of {AS_OF}, and do not make one.")
def main(panel: Path, expected: Path, add: tuple[Path, ...], warehouse: Path | None) -> None:
    with TemporaryDirectory() as temporary:
        if not warehouse:
            warehouse, inputs = Path(temporary) / "warehouse", on_his_rates(panel, add, Path(temporary) / "inputs")
            run_python("-m", "hurdle", "build", "--data", inputs, "--as-of", AS_OF, "--warehouse", warehouse)
        query = Path(__file__).with_suffix(".sql").read_text(encoding="utf-8")
        with open_published(warehouse) as connection:
            for name, value in {"expected": str(expected), "as_of": AS_OF, "min_companies": MIN_COMPANIES}.items():
                connection.execute(f"set variable {name} = ?", [value])
            industries = connection.sql(query).to_arrow_table().to_pylist()
    priced = [row for row in industries if row["wacc"] is not None]
    if not priced:
        raise click.ClickException(f"No industry of {expected} has {MIN_COMPANIES} companies and a WACC.")
    misses = [row for row in industries if row["wacc"] is None or abs(row["wacc_gap"]) > TOLERANCE]
    n_near = len(industries) - len(misses)
    for name, rows in [("industries", industries), ("that have a WACC", priced)]:
        click.echo(f"Within {TOLERANCE:.0%}: {n_near} of {len(rows)} {name}, {n_near / len(rows):.1%}")
    for gap in ("wacc_gap", "cost_of_equity_gap", "cost_of_debt_gap", "debt_weight_gap"):
        click.echo(f"Median {gap}: {median(row[gap] for row in priced if row[gap] is not None):+.2%}")
    for row in misses:
        click.echo(f"{row['industry']}: {row['reason'] if row['wacc'] is None else format(row['wacc_gap'], '+.2%')}")
    raise SystemExit(n_near < AIM * len(industries))


def on_his_rates(panel: Path, others: tuple[Path, ...], target: Path, effective_on: str = AS_OF) -> Path:
    target.mkdir()
    for file in [*panel.iterdir(), *others]:
        shutil.copyfile(file, target / file.name)
    rows = "".join(f"{effective_on},USD,{name},{value}\n" for name, value in HIS_RATES.items())
    (target / "assumptions.csv").write_text("effective_on,currency,name,value\n" + rows, encoding="utf-8")
    return target


if __name__ == "__main__":
    main()
