"""The walk-through and the example notebook, run as written."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from hurdle.warehouse import open_published

PROJECT = Path(__file__).resolve().parents[1]
BLOCK = re.compile(r"(?:`(\S+)`:\n\n)?```\w+\n(.*?)```", re.DOTALL)


def follow(page, folder, environment):
    """A block is a file to save if a name comes before it, and otherwise commands. Returns what each printed."""
    printed = []
    for file, text in BLOCK.findall(page):
        if file:
            (folder / file).write_text(text)
            continue
        for line in text.splitlines():
            command = [sys.executable, "-m", *shlex.split(line)]
            done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
            assert done.returncode == 0, line + done.stdout + done.stderr
            printed.append(done.stdout)
    return printed


def test_the_walkthrough_works_from_a_wheel_which_writes_nothing_into_itself(tmp_path):
    installation, work = tmp_path / "installation", tmp_path / "work"
    work.mkdir()
    [wheel] = WheelBuilder(str(PROJECT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(installation)
    installed = set(installation.rglob("*"))
    environment = {name: value for name, value in os.environ.items() if not name.startswith("HURDLE_")}
    environment |= {"PYTHONPATH": str(installation), "PYTHONDONTWRITEBYTECODE": "1"}

    printed = follow((PROJECT / "docs/walkthrough.md").read_text(), work, environment)

    assert all("SIMULATED" in output for output in printed)
    *_, first_try, study, valuation = printed
    assert "Thin trading may understate the beta of SIM00049" in first_try
    assert re.search(r"SIM00026 .* CCC\+", first_try)
    assert "SIM00026: The beta moved" in first_try
    assert "Too thinly traded" in study
    assert all(text in valuation for text in ("the peer study study.yml of 2023-11-15", "WACC", "Cross-check"))
    assert "not the saved result" not in valuation
    files = ["appendix.html", "appendix.xlsx", "study.yml", "subject.yml", "warehouse"]
    assert sorted(path.name for path in work.iterdir()) == files
    locate = [sys.executable, "-c", "from hurdle.locations import project_folder; print(project_folder())"]
    project = subprocess.check_output(locate, cwd=work, env=environment, text=True).strip()
    assert project == str(installation / "hurdle" / "project")
    assert set(installation.rglob("*")) == installed
    assert [path.name for path in (work / "warehouse").glob("*.duckdb")] == ["demo.duckdb"]
    with open_published(work / "warehouse") as connection:
        assert connection.execute("select count(*) > 0 from latest_industry_cost_of_capital").fetchall() == [(True,)]


def test_the_notebook_runs(demo, tmp_path, monkeypatch):
    for folder in ("examples", "warehouse"):
        (tmp_path / folder).mkdir()
    shutil.copy(demo.published.path, tmp_path / "warehouse")
    monkeypatch.chdir(tmp_path / "examples")
    monkeypatch.delenv("HURDLE_DATA", raising=False)
    names = {}
    for cell in json.loads((PROJECT / "examples/peer_study.ipynb").read_text())["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert {"kroll", "damodaran", "hurdle"} <= set(names["drug_makers"]["method"])
    assert names["study"].peers["beta_unlevered"].notna().sum() == 6
    assert {file.suffix for file in (tmp_path / "warehouse").glob("drug_makers.*")} == {".xlsx", ".html", ".yml"}
