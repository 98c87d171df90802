"""What `write_demo` puts on disk."""

from pathlib import Path

import pyarrow.parquet as pq
import pytest
import yaml
from pyarrow import csv

import hurdle
from hurdle.demo import prices, write_demo
from hurdle.errors import HurdleError

INPUT_TABLES = yaml.safe_load((Path(hurdle.__file__).parent / "inputs" / "tables.yml").read_text())


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.*")}


def test_the_seed_decides_every_byte(tmp_path):
    write_demo(tmp_path / "first", companies=20, seed=5)
    write_demo(tmp_path / "second", companies=20, seed=6)
    first, other_seed = contents(tmp_path / "first"), contents(tmp_path / "second")
    write_demo(tmp_path / "second", companies=20, seed=5)

    assert contents(tmp_path / "second") == first
    assert other_seed["prices.parquet"] != first["prices.parquet"]


def test_every_input_table_is_filled_and_labelled(simulated_folder, simulated_files):
    # The others hold what is read from public files, and the demo gives its own rates.
    tables = INPUT_TABLES.keys() - {"public_rates", "market_history"}
    assert len(tables) >= 17
    assert [name for name in tables if not simulated_files.table(name).limit(1).fetchall()] == []
    assert "Everything in this folder is simulated" in (simulated_folder / "SIMULATED.txt").read_text()


@pytest.mark.parametrize("companies", [1, 23])
def test_any_size_gives_sorted_prices_for_every_company(tmp_path, monkeypatch, companies):
    monkeypatch.setattr(prices, "BLOCK_SIZE", 10)
    write_demo(tmp_path, companies=companies)
    quotes = pq.read_table(tmp_path / "prices.parquet", columns=["company_id", "date"])
    ids = csv.read_csv(tmp_path / "companies.csv")["company_id"].to_pylist()

    assert len(ids) == companies
    assert quotes["company_id"].unique().to_pylist() == ids
    assert quotes.equals(quotes.sort_by([("company_id", "ascending"), ("date", "ascending")]))


def test_a_folder_of_real_data_is_left_alone(tmp_path):
    (tmp_path / "companies.csv").write_bytes(b"company_id\nREAL\n")
    with pytest.raises(HurdleError, match="new or empty folder"):
        write_demo(tmp_path)
    assert contents(tmp_path) == {"companies.csv": b"company_id\nREAL\n"}


@pytest.mark.parametrize(("arguments", "message"), [({"companies": 0}, "one company"), ({"seed": -1}, "zero or more")])
def test_impossible_arguments_are_refused(tmp_path, arguments, message):
    with pytest.raises(HurdleError, match=message):
        write_demo(tmp_path, **arguments)
