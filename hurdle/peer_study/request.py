"""What a study is asked to do, and the short file that holds it."""

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date, datetime
from pathlib import Path
from typing import Annotated, Any, Self

import yaml
from pydantic import Field, ValidationError, field_validator

from hurdle.errors import HurdleError
from hurdle.value.fields import Code, Name, Section
from hurdle.value.reading import describe_error, load_text_yaml

FILE_SUFFIXES = (".yml", ".yaml")


class Result(Section):
    """What the study gave when it was saved."""

    beta_levered: float | None = None
    beta_unlevered: float | None = None
    wacc: float | None = None
    inputs: Name | None = None  # A digest of the input files and seeds.


class Request(Section):
    name: Name | None = None
    peers: Annotated[tuple[Name, ...], Field(min_length=1)]
    as_of: date | None = None
    data: Path | None = None
    index: Name | None = None
    currency: Code | None = None
    method: Name | None = None
    rules: dict[str, Any] = Field(default_factory=dict)
    vars: dict[str, Any] = Field(default_factory=dict)
    not_picked: dict[Name, Name] = Field(default_factory=dict)
    result: Result | None = None

    @field_validator("peers", mode="before")
    @classmethod
    def _listed(cls, peers: Any) -> Any:
        return re.findall(r"[^\s,;]+", peers) if isinstance(peers, str) else peers

    @field_validator("as_of", mode="before")
    @classmethod
    def _is_a_day(cls, given: Any) -> Any:
        if given is None or isinstance(given, date):
            return given.date() if isinstance(given, datetime) else given
        try:
            return date.fromisoformat(str(given))
        except ValueError:
            raise ValueError(f"{given} is not a date. Write it like 2023-11-15.") from None

    @classmethod
    def checked(cls, given: Any) -> Self:
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            raise HurdleError(describe_error(error.errors()[0])) from None

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A saved result is not expected of another request."""
        given = {name: value for name, value in changes.items() if value is not None}
        given |= {name: {**getattr(self, name), **given[name]} for name in ("rules", "vars") if name in given}
        is_same = given.keys() <= {"name", "data", "not_picked"}
        return self.checked({**dict(self), "result": self.result if is_same else None, **given})


def names_a_study(text: str) -> bool:
    return text.lower().endswith(FILE_SUFFIXES)


def request_for(peers: Iterable[str] | str | os.PathLike[str], choices: Mapping[str, Any]) -> Request:
    """`peers` are tickers, or a saved study. The choices that are not None win over its own."""
    if isinstance(peers, os.PathLike) or (isinstance(peers, str) and names_a_study(peers)):
        return read_request(Path(peers).expanduser()).changed(choices)
    return Request.checked({"peers": peers if isinstance(peers, str) else list(peers)}).changed(choices)


def read_request(file: Path) -> Request:
    """Its `data` is relative to the file."""
    try:
        request = Request.checked(load_text_yaml(file))
        settings = {name: _typed(value) for name, value in request.vars.items()}
    except HurdleError as error:
        raise HurdleError(f"{file}: {error}") from error
    data = request.data and file.parent / request.data.expanduser()
    return request.model_copy(update={"data": data, "vars": settings})


def as_yaml(request: Request, file: Path) -> str:
    fields = request.model_dump(exclude_defaults=True, exclude_none=True) | {"peers": list(request.peers)}
    if request.data:
        fields["data"] = _from_folder(file.absolute().parent, request.data.absolute()).as_posix()
    return yaml.safe_dump(fields, sort_keys=False, default_flow_style=None, allow_unicode=True, width=110)


def _from_folder(folder: Path, data: Path) -> Path:
    with suppress(ValueError):  # On Windows, another drive has no relative path.
        return Path(os.path.relpath(data.resolve(), folder.resolve()))
    return data


def _typed(value: Any) -> Any:
    """The file is read as text, so that the ticker TRUE stays a ticker, but settings have types."""
    if not isinstance(value, str):
        return value
    with suppress(ValueError):
        return int(value) if value.lstrip("-").isdecimal() else float(value)
    return {"true": True, "false": False}.get(value.lower(), value)
