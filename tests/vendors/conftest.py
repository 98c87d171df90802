"""Small files in the vendors' layouts, loaded through the public interface."""

import io
import json
import zipfile

import pyarrow.parquet as pq
import pytest

from hurdle.inputs import load_inputs


class Loaded:
    def __init__(self, tables):
        self.tables = tables

    def rows(self, table, columns, **where):
        """Sorted, with dates as text. One column gives plain values."""
        found = []
        for row in pq.read_table(self.tables[table]).to_pylist():
            if all(row[name] == value for name, value in where.items()):
                values = [str(row[name]) if hasattr(row[name], "year") else row[name] for name in columns.split()]
                found.append(values[0] if len(values) == 1 else tuple(values))
        return sorted(
            found, key=lambda row: [(value is None, value) for value in (row if isinstance(row, tuple) else [row])]
        )

    def notes(self, rule):
        return self.rows("input_notes", "detail", rule=rule)


class Write:
    @staticmethod
    def yahoo(closes):
        rows = [f"{day},1,1,1,{close},{close * 0.9},100" for day, close in closes.items()]
        return "\n".join(["Date,Open,High,Low,Close,Adj Close,Volume", *rows]) + "\n"

    @staticmethod
    def zip(members):
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in members.items():
                archive.writestr(name, text)
        return content.getvalue()

    @staticmethod
    def submissions(cik, tickers, name="Acme Corp", state="CA", place="CA", sic="3571"):
        address = {"stateOrCountry": state, "stateOrCountryDescription": place}
        about = {"cik": f"{cik:010}", "entityType": "operating", "sic": sic, "name": name, "tickers": tickers}
        return json.dumps(about | {"exchanges": ["NYSE"] * len(tickers), "addresses": {"business": address}})

    @staticmethod
    def facts(cik, *facts):
        """Each fact is `taxonomy:Tag unit start/end value filed form`. A balance has no start."""
        tree = {}
        for fact in facts:
            name, unit, period, value, filed, form = fact.split()
            taxonomy, _, tag = name.rpartition(":")
            dates = dict(zip(("end", "start"), reversed(period.split("/")), strict=False))
            units = tree.setdefault(taxonomy or "us-gaap", {}).setdefault(tag, {"units": {}})["units"]
            units.setdefault(unit, []).append({**dates, "val": float(value), "filed": filed, "form": form})
        return json.dumps({"cik": cik, "entityName": "Acme Corp", "facts": tree})


@pytest.fixture(scope="session")
def write():
    return Write


@pytest.fixture(scope="session")
def load(tmp_path_factory):
    """`load(files)` reads a new folder. Unless `alone`, a market index is added."""

    def run(files, alone=False):
        root = tmp_path_factory.mktemp("vendors")
        index = {} if alone else {"^SP500TR.csv": Write.yahoo({"2021-03-16": 100, "2021-03-17": 101})}
        for name, content in (index | files).items():
            path = root / "data" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Loaded(load_inputs(root / "data", root / "cache").tables)

    return run
