"""The settings and seeds as Hurdle ships them, kept apart from the files that a user may edit.

After changing a default for everyone, record it with `python -m hurdle.defaults`.
"""

import json
from hashlib import sha256
from pathlib import Path
from typing import Any

RECORD = Path(__file__).with_suffix(".json")


def shipped_defaults() -> dict[str, Any]:
    """`settings` has each var's value, and `seeds` each file's hashes."""
    return json.loads(RECORD.read_text(encoding="utf-8"))


def project_defaults(project: Path) -> dict[str, Any]:
    """The same, from the project's files as they stand."""
    from hurdle.build.templates import default_settings  # Too slow an import for `hurdle show`.

    seeds = {file.name: _hashes(file) for file in sorted((project / "seeds").glob("*.csv"))}
    return {"settings": dict(default_settings(project)), "seeds": seeds}


def _hashes(file: Path) -> list[str]:
    """With either line ending, since Git on Windows changes them."""
    content = file.read_bytes().replace(b"\r\n", b"\n")
    return [sha256(content.replace(b"\n", ending)).hexdigest() for ending in (b"\n", b"\r\n")]


if __name__ == "__main__":
    RECORD.write_text(json.dumps(project_defaults(Path(__file__).parents[1]), indent=1) + "\n", encoding="utf-8")
