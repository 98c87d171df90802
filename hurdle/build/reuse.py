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
from functools import cache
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
# A user's model may name another without `ref`.
BARE_NAME = re.compile(r'\b(?:from|join)\s+"?(\w+)')
CTE_NAME = re.compile(r'(\w+)"?\s+as\s+(?:(?:not\s+)?materialized\s+)?\(')
# A file, the clock or chance. No model of Hurdle's reads them, but a user's own might.
OUTSIDE_WORLD = re.compile(
    r"\b(read_\w+|\w+_scan|glob|query|query_table|getenv|now|today|random|\w*uuid\w*)\s*\("
    r"|\bcurrent_(date|time)|(?<!distinct )\b(from|join)\s+('[^\s,)]|\"[^\"]*\.)"
)


class Made(NamedTuple):
    recipe: str
    contents: str  # Named by the recipe that first gave them, so that a full build need not read them.


class Ledger:
    """How each model in the scratch database was made. dbt's threads share it, each for another model."""

    def __init__(self, warehouse: Warehouse, code: str, as_of: object) -> None:
        self._database = warehouse.scratch_database
        self._file = warehouse.scratch / "models.json"
        # Another date shares next to nothing, and starting afresh needs less disk.
        self._context = _hash(code, versions(), str(as_of))
        self.made: dict[str, Made] = {}
        self.kept: set[str] = set()
        self._current: dict[str, str] = {}  # The contents of the sources, and of the models that this run has passed.
        self._replaced: dict[str, tuple[str, str]] = {}  # The contents and digest of each table being made again.

    def recall(self) -> bool:
        """Whether the last build's models can be trusted. Call it before the database is opened."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            stored = json.loads(self._file.read_bytes())
            if stored["context"] == self._context and stored["seal"] == self._seal(stored["made"]):
                self.made = {name: Made(*made) for name, made in stored["made"].items()}
        return bool(self.made)

    def add_sources(self, files: Mapping[str, Path]) -> None:
        self._current |= {relation: sha256(file) for relation, file in files.items()}

    def keep(self, scratch: DuckDBPyConnection, model: str, sql: str, *, is_table: bool) -> bool:
        """Whether `schema.model` can stay as it is. If not, the caller makes it and calls `record`."""
        made = self.made.get(model)
        if made and made.recipe == self._recipe(sql):
            self._current[model] = made.contents
            self.kept.add(model)
            return True
        if made:
            del self.made[model]
            if is_table:
                self._replaced[model] = made.contents, _digest(scratch, model)
        return False

    def record(self, scratch: DuckDBPyConnection, model: str, sql: str) -> None:
        contents = recipe = self._recipe(sql)
        if model in self._replaced:
            old_contents, old_digest = self._replaced[model]
            if _digest(scratch, model) == old_digest:
                contents = old_contents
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
        names = [".".join(parts) for parts in RELATION.findall(lower)]
        bare = (f"main.{name}" for name in sorted(set(BARE_NAME.findall(lower)) - set(CTE_NAME.findall(lower))))
        names += [name for name in bare if name in self.made]
        parents = [self._current.get(name) for name in names]
        return uuid.uuid4().hex if None in parents or OUTSIDE_WORLD.search(lower) else _hash(sql, parents)

    def _seal(self, made: Mapping[str, object]) -> str:
        """Broken by damage, a crash, a partial run or a user's edit, whether to the file or to its log."""
        checksum = 0
        for file in sorted(self._database.parent.glob(f"{self._database.name}*")):
            with file.open("rb") as stream:
                while block := stream.read(2**20):
                    checksum = zlib.crc32(block, checksum)
        return _hash(checksum, made)


def code_version(project: Path) -> str:
    """All that shapes a model but the vars, which show in its compiled SQL."""
    options = yaml.safe_load((project / "dbt_project.yml").read_text(encoding="utf-8")) | {"vars": None}
    return _hash(options, _files(project / "models", project / "macros", project / "profiles.yml"), _imported_code())


@cache
def _imported_code() -> str:
    """Read once, since an edit does not reach a process that is running."""
    packages = Path(__file__).parents[2]
    return _files(packages / "python_udfs", packages / "hurdle" / "build")


def _files(*paths: Path) -> str:
    files = [file for path in paths for file in (path, *sorted(path.rglob("*"))) if file.is_file()]
    return _hash([(file, sha256(file)) for file in files if file.suffix != ".pyc"])


def _digest(scratch: DuckDBPyConnection, model: str) -> str:
    return digest(scratch.sql(f"from {'.'.join(map(identifier, model.split('.')))}"))


def _hash(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, default=str).encode()).hexdigest()
