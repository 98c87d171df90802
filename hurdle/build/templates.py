"""The project's models as SQL, rendered by Jinja alone. Starting dbt takes longer than a whole peer study."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from threading import Lock
from typing import Any, NoReturn

import yaml
from jinja2 import Environment, StrictUndefined, TemplateError
from jinja2.runtime import Context, Macro

from hurdle.build.settings import settings_in_effect
from hurdle.build.sql import identifier
from hurdle.errors import HurdleError
from hurdle.locations import project_folder


@dataclass(frozen=True)
class Model:
    name: str
    sql: str
    materialized: str
    parents: frozenset[str]


class _Returned(Exception):
    """dbt's `return`, which lets a macro give a list or a mapping."""


def _return(value: object) -> NoReturn:
    raise _Returned(value)


class _ReturningContext(Context):
    def call(self, function: Any, /, *arguments: Any, **options: Any) -> Any:
        try:
            return super().call(function, *arguments, **options)
        except _Returned as returned:
            if not isinstance(function, Macro):
                raise
            return returned.args[0]


@cache
def default_settings(project: Path | None = None) -> Mapping[str, Any]:
    """The vars of dbt_project.yml."""
    return yaml.safe_load(((project or project_folder()) / "dbt_project.yml").read_text(encoding="utf-8"))["vars"]


class Templates:
    """Models may use `ref`, `source`, `var`, `config` and the project's own macros."""

    def __init__(self, settings: Mapping[str, Any], project: Path | None = None) -> None:
        project = project or project_folder()
        self.settings = settings_in_effect(default_settings(project), settings)
        self.files = {file.stem: file for file in sorted((project / "models").rglob("*.sql"))}
        self._models: dict[str, Model] = {}
        self._rendering = Lock()
        self._parents: set[str] = set()
        self._config: dict[str, Any] = {}
        self._jinja = Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"], undefined=StrictUndefined)
        self._jinja.context_class = _ReturningContext
        self._jinja.globals |= {"ref": self._ref, "source": "{}.{}".format, "var": self.settings.get}
        self._jinja.globals |= {"config": self._configure, "return": _return}
        macros = "\n".join(file.read_text(encoding="utf-8") for file in sorted((project / "macros").glob("*.sql")))
        module = vars(self._jinja.from_string(macros).module)
        self._jinja.globals |= {name: macro for name, macro in module.items() if isinstance(macro, Macro)}

    def model(self, name: str) -> Model:
        with self._rendering:
            if name not in self._models:
                self._models[name] = self._render(name, self.files[name])
        return self._models[name]

    def _render(self, name: str, file: Path) -> Model:
        self._parents, self._config = set(), {}
        try:
            sql = self._jinja.from_string(file.read_text(encoding="utf-8")).render()
        except TemplateError as error:
            raise HurdleError(f"{file} cannot be rendered: {error}.") from error
        if unknown := sorted(self._parents - self.files.keys()):
            raise HurdleError(f"{file} refers to {unknown[0]}, which is not a model.")
        return Model(name, sql, self._config.get("materialized", "table"), frozenset(self._parents))

    def _ref(self, name: str) -> str:
        self._parents.add(name)
        return f"main.{identifier(name)}"

    def _configure(self, **config: Any) -> str:
        self._config |= config
        return ""
