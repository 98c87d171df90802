"""`make` chooses its Python, among stand-ins that only claim a version."""

import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

PROJECT = Path(__file__).resolve().parents[2]
STAND_IN = """#!{python}
import sys
sys.version_info = (3, {minor}, 0)
exec(sys.argv[2]) if sys.argv[1] == "-c" else print("Made by 3.{minor}")
"""


def make_environment(folder, **minors):
    if not (make := shutil.which("make")):
        pytest.skip("make is not on PATH.")
    for name, minor in minors.items():
        (folder / name).write_text(STAND_IN.format(python=sys.executable, minor=minor))
        (folder / name).chmod(0o755)
    command = [make, "--file", PROJECT / "Makefile", "environment"]
    return subprocess.run(command, cwd=folder, env={"PATH": str(folder)}, capture_output=True, text=True)


@pytest.mark.parametrize("minor", range(10, 16))
def test_make_accepts_the_versions_that_the_package_does(tmp_path, minor):
    supported = SpecifierSet(tomllib.loads((PROJECT / "pyproject.toml").read_text())["project"]["requires-python"])
    done = make_environment(tmp_path, python3=minor)
    assert (done.returncode == 0) == (f"3.{minor}" in supported) == (minor in (11, 12, 13))
    assert ("needs Python 3.11, 3.12 or 3.13" in done.stderr) == (done.returncode != 0)


def test_make_looks_past_an_unsupported_default(tmp_path):
    assert make_environment(tmp_path, python3=14, **{"python3.12": 12}).stdout == "Made by 3.12\n"
