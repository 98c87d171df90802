"""What must not change a published figure. One build makes every change at once."""

import pandas as pd
import pytest

from hurdle.warehouse import published_tables
from tests.markets import AS_OF

# These describe the input files and the run rather than the market.
PROVENANCE = {"builds", "build_inputs"}
NOT_MONEY = {"shares_outstanding", "marginal_tax_rate", "long_term_growth", "volume", "stake"}
# Published in the company's or the deal's own currency.
OWN_CURRENCY_AMOUNTS = {
    "companies": ["market_cap"],
    "company_multiples": ["numerator", "denominator"],
    "company_cost_of_capital": ["market_cap"],
    "company_screening": ["market_cap", "equity", "debt", "borrowings", "cash", "book_rate"],
    "company_liquidity": ["value"],
    "company_screen_facts": ["value"],
    "transaction_deals": ["book_rate", "enterprise_value", "driver"],
    "usd_rates": ["usd_per_unit"],
}


def read_inputs(folder):
    tables = {path.stem: pd.read_csv(path, dtype={"sic": str}) for path in folder.glob("*.csv")}
    return tables | {"prices": pd.read_parquet(folder / "prices.parquet")}


def delete_the_future(tables):
    shortened = set()
    for name, table in tables.items():
        dates = table[table.columns.intersection(["date", "period_end", "filed_on", "effective_on"])]
        later = dates.apply(lambda column: pd.to_datetime(column) > AS_OF).any(axis=1)
        tables[name] = table[~later].copy()
        shortened.update([name] if later.any() else [])
    assert {"prices", "fundamentals", "factors", "assumptions", "ratings", "estimates", "fx_rates"} <= shortened


def strike_two_zeros_off_the_yen(tables):
    quoted, reporting = (tables[name].query("currency == 'JPY'").company_id for name in ("companies", "fundamentals"))
    in_yen = {name: tables[name].company_id.isin(reporting) for name in ("fundamentals", "estimates", "segments")}
    in_yen["prices"] = tables["prices"].company_id.isin(quoted)
    in_yen["transactions"] = tables["transactions"].currency == "JPY"
    for name, rows in in_yen.items():
        for column in tables[name].select_dtypes("number").columns.difference(NOT_MONEY):
            tables[name][column] = tables[name][column].mask(rows, tables[name][column] / 100)
    tables["fx_rates"].loc[tables["fx_rates"].currency == "JPY", "usd_per_unit"] *= 100
    assert len(quoted) > 5


@pytest.fixture(scope="module")
def changed(demo, build, tmp_path_factory):
    tables = read_inputs(demo.inputs)
    delete_the_future(tables)
    strike_two_zeros_off_the_yen(tables)
    folder = tmp_path_factory.mktemp("changed")
    (folder / "SIMULATED.txt").write_text("A changed copy of the demo.")
    for name, table in tables.items():
        table.sample(frac=1, random_state=1).to_parquet(folder / f"{name}.parquet", index=False)
    with pytest.MonkeyPatch.context() as environment:
        environment.setenv("HURDLE_THREADS", "1")
        return build(folder, vars={"as_of": AS_OF})


def figures(database, table):
    frame = database.frame(f"from {table}")
    if table in OWN_CURRENCY_AMOUNTS:
        quoted = database.column("select company_id from companies where currency = 'JPY'")
        in_yen = frame.currency == "JPY" if "currency" in frame else frame.company_id.isin(quoted)
        frame.loc[in_yen, OWN_CURRENCY_AMOUNTS[table]] = 0
    if table == "company_accounts":
        amounts = frame.select_dtypes("float").columns
        frame[amounts] = frame[amounts].div(frame.total_assets, axis="index")
    return frame.sort_values(list(frame.select_dtypes(exclude="float").columns), ignore_index=True)


def test_later_data_row_order_currency_scale_and_threads_change_no_figure(demo, changed):
    with demo.published.connect() as connection:
        tables = published_tables(connection).keys() - PROVENANCE
    assert "industry_statistics" in tables
    for table in sorted(tables):
        before, after = figures(demo.published, table), figures(changed.published, table)
        pd.testing.assert_frame_equal(before, after, rtol=1e-7, atol=1e-9, obj=table)
