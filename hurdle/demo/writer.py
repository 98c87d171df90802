"""Runs the simulation and writes it as an input folder."""

from pathlib import Path

from pyarrow import csv

from hurdle.demo import deals, economy, listings, opinions, rates, statements
from hurdle.demo.prices import write_prices
from hurdle.demo.universe import simulate_universe
from hurdle.errors import HurdleError

MARKER = "SIMULATED.txt"
_NOTICE = """\
Everything in this folder is simulated: the companies, prices, statements, ratings, rates, premia and deals.
None of it describes a real company or market. Do not use it in a valuation.
Companies: {companies}. Seed: {seed}. The true betas are in truth/true_betas.csv.
"""


def write_demo(folder: Path, companies: int = 400, seed: int = 1) -> None:
    """Write every input table for a simulated market. The same arguments, NumPy and PyArrow give the same bytes.

    An earlier demo in `folder` is replaced; a folder that holds anything else is refused.
    """
    _check(folder, companies, seed)
    (folder / "truth").mkdir(parents=True, exist_ok=True)
    # The marker comes first and the required `companies` last: an interrupted run is neither real nor buildable.
    (folder / MARKER).write_bytes(_NOTICE.format(companies=companies, seed=seed).encode())
    (folder / "companies.csv").unlink(missing_ok=True)

    world = economy.simulate_economy(seed)
    fx = rates.simulate_fx(seed)
    universe = simulate_universe(companies, seed)
    period_ends = statements.fiscal_year_ends(companies, seed)
    prices = write_prices(folder / "prices.parquet", universe, world, period_ends, seed)
    filed = statements.simulate_statements(universe, period_ends, prices, fx, seed)
    tables = {
        "indices": economy.indices(world, seed),
        "factors": economy.factors(world, seed),
        "fundamentals": statements.fundamentals(universe, filed),
        "segments": statements.segments(universe, filed),
        **listings.shares_and_splits(universe, prices.anchor_shares, seed),
        "classifications": listings.classifications(universe),
        "overrides": listings.overrides(universe),
        "ratings": opinions.ratings(universe, filed, seed),
        "estimates": opinions.estimates(universe, filed, seed),
        "assumptions": rates.assumptions(),
        "bond_yields": rates.bond_yields(),
        "size_premia": rates.size_premia(),
        "fx_rates": rates.fx_rates(fx),
        "yield_curves": rates.yield_curves(seed),
        "transactions": deals.transactions(seed),
        "truth/true_betas": listings.true_betas(universe, prices.no_trade_share),
        "companies": listings.companies(universe, seed),
    }
    for name, rows in tables.items():
        csv.write_csv(rows, folder / f"{name}.csv")


def _check(folder: Path, companies: int, seed: int) -> None:
    if companies < 1:
        raise HurdleError(f"The demo needs at least one company, not {companies}.")
    if seed < 0:
        raise HurdleError(f"The demo's seed must be zero or more, not {seed}.")
    if folder.is_file() or (folder.is_dir() and any(folder.iterdir()) and not (folder / MARKER).exists()):
        raise HurdleError(f"{folder} already holds data that is not a demo. Write the demo to a new or empty folder.")
