"""Keep the models of the last build that this one would only make again.

A model is kept if its compiled SQL, and the contents of all that it reads, are as they were when it was made. The
record of that counts only for the very bytes of the scratch database, and the very code, that it was written for.
"""

import hashlib
import json
import re
import uuid
import zlib
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import duckdb
import yaml
from duckdb import DuckDBPyConnection

from hurdle.build.integrity import digest
from hurdle.build.provenance import versions
from hurdle.build.sql import identifier
from hurdle.inputs.cache import sha256
from hurdle.locations import Warehouse

# Read from the compiled SQL, since that includes its ephemeral models and any table named without `source`.
RELATION = re.compile(r'\b(main\w*|inputs|seeds|provenance)"?\."?(\w+)')
# A file, the clock or chance. No model of Hurdle's reads them, but a user's own might.
OUTSIDE_WORLD = re.compile(
    r"\b(read_\w+|\w+_scan|glob|query|query_table|getenv|now|today|random|\w*uuid\w*)\s*\("
    r"|\bcurrent_(date|time)|(?<!distinct )\b(from|join)\s+('|\"[^\"]*\.)"
)
# A larger table stands for its contents by how it was made, since reading it again would slow every full build.
MOST_ROWS_COMPARED = 100_000


class Made(NamedTuple):
    recipe: str
    contents: str


class Ledger:
    """How each model in the scratch database was made. dbt's threads share it, each for another model."""

    def __init__(self, warehouse: Warehouse, project: Path, as_of: object) -> None:
        self._database = warehouse.scratch_database
        self._file = warehouse.scratch / "models.json"
        # Another date shares next to nothing, and starting afresh needs less disk.
        self._context = _hash(_code(project), versions(), str(as_of))
        self.made: dict[str, Made] = {}
        self.kept: set[str] = set()
        self._current: dict[str, str] = {}  # The contents of the sources, and of the models that this run has passed.

    def recall(self) -> bool:
        """Whether the last build's models can be trusted. Call it before the database is opened."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            stored = json.loads(self._file.read_bytes())
            if stored["context"] == self._context and stored["seal"] == self._seal(stored["made"]):
                self.made = {name: Made(*made) for name, made in stored["made"].items()}
        return bool(self.made)

    def add_sources(self, files: Mapping[str, Path]) -> None:
        self._current |= {relation: sha256(file) for relation, file in files.items()}

    def keep(self, model: str, sql: str) -> bool:
        """Whether `schema.model` can stay as it is. If not, the caller makes it and calls `record`."""
        made = self.made.get(model)
        if made and made.recipe == self._recipe(sql):
            self._current[model] = made.contents
            self.kept.add(model)
            return True
        self.made.pop(model, None)
        return False

    def record(self, scratch: DuckDBPyConnection, model: str, sql: str, *, is_table: bool) -> None:
        relation = ".".join(map(identifier, model.split(".")))
        contents = recipe = self._recipe(sql)
        if is_table and scratch.execute(f"select count(*) from {relation}").fetchall()[0][0] <= MOST_ROWS_COMPARED:
            contents = digest(scratch.sql(f"from {relation}"))
        self.made[model] = Made(recipe, contents)
        self._current[model] = contents

    @contextmanager
    def saving(self, scratch: DuckDBPyConnection, nodes: Iterable[Mapping[str, Any]]) -> Iterator[None]:
        """Write the record while the block reads the database. Failing is no error: the next build is only slower."""
        kinds = {node["config"]["materialized"] for node in nodes if node["resource_type"] == "model"}
        with ThreadPoolExecutor(1) as pool:
            # Any other kind, such as an incremental model, would build on its own last result.
            if kinds <= {"table", "view", "ephemeral"}:
                with suppress(duckdb.Error):
                    scratch.execute("checkpoint").fetchall()
                    pool.submit(self._save)
            yield

    def _save(self) -> None:
        with suppress(OSError):
            record = {"context": self._context, "made": self.made, "seal": self._seal(self.made)}
            self._file.write_text(json.dumps(record), encoding="utf-8")

    def _recipe(self, sql: str) -> str:
        """Equal to no other recipe if the SQL reads anything whose contents are not known."""
        lower = sql.lower()
        parents = [self._current.get(".".join(parts)) for parts in RELATION.findall(lower)]
        return uuid.uuid4().hex if None in parents or OUTSIDE_WORLD.search(lower) else _hash(sql, parents)

    def _seal(self, made: Mapping[str, object]) -> str:
        """Broken by damage, a crash, a partial run or a user's edit, whether to the file or to its log."""
        checksum = 0
        for file in sorted(self._database.parent.glob(f"{self._database.name}*")):
            with file.open("rb") as stream:
                while block := stream.read(2**20):
                    checksum = zlib.crc32(block, checksum)
        return _hash(checksum, made)


def _code(project: Path) -> list[object]:
    """All that shapes a model but the vars, which show in its compiled SQL."""
    packages = Path(__file__).parents[2]
    folders = (project / "models", project / "macros", packages / "python_udfs", packages / "hurdle" / "build")
    files = [file for folder in folders for file in sorted(folder.rglob("*")) if file.is_file()]
    options = yaml.safe_load((project / "dbt_project.yml").read_text(encoding="utf-8")) | {"vars": None}
    return [options, *((file, sha256(file)) for file in files if file.suffix != ".pyc")]


def _hash(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()
