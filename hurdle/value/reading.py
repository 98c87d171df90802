"""Read a subject file, and say in one line what is wrong with it."""

from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from hurdle.errors import HurdleError
from hurdle.value.separators import doubtful_point, has_doubtful_comma, is_cut_at_comma
from hurdle.value.subject import Subject
from hurdle.yaml_limits import MAX_SIZE, LimitError, check_limits, check_size, load_yaml

ADVICE = {
    "missing": "it is missing. Add it.",
    "model_type": "it must hold keys with values, one `key: value` on each line.",
    "dict_type": "it must hold keys with values, one `key: value` on each line.",
    "tuple_type": "it must be a list, such as [a, b].",
    "too_short": "the list is empty. Fill or remove it.",
    "string_too_short": "it is blank. Fill or remove it.",
    "float_parsing": "{input!r} should be a valid number. Write it like -1200.5, with no separator or unit.",
}
COMMA = "a comma separates values: write 1200 for 1,200 and 1.5 for 1,5, and a space after each comma"


class TextLoader(yaml.BaseLoader):
    """Leaves every value as text, so that the SIC code 0111, the country NO and the ticker TRUE stay as typed."""

    def construct_mapping(self, node: Any, deep: bool = False) -> dict[Any, Any]:
        for (_, value), (key, _) in pairwise(node.value):
            if is_cut_at_comma(value, key):
                raise yaml.MarkedYAMLError(problem=COMMA, problem_mark=key.start_mark)
        mapping = super().construct_mapping(node, deep)
        seen = set()
        for key, _ in node.value:
            if key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(key.value)
        return mapping

    def construct_sequence(self, node: Any, deep: bool = False) -> list[Any]:
        if has_doubtful_comma(node.value):
            raise yaml.MarkedYAMLError(problem=COMMA, problem_mark=node.start_mark)
        return super().construct_sequence(node, deep)


def read_subject(source: str | Path | Mapping[str, Any]) -> Subject:
    try:
        given = dict(source) if isinstance(source, Mapping) else load_text_yaml(Path(source).expanduser())
        check_limits(given)
        subject = Subject.model_validate(given)
    except LimitError as error:
        raise HurdleError(f"{error}.") from None
    except ValidationError as error:
        raise HurdleError(describe_error(error.errors()[0])) from None
    if amount := doubtful_point(_valued_amounts(given)):
        raise HurdleError(
            f"{amount} is tiny beside the other amounts. Write {amount.replace('.', '')} if its point "
            f"separates thousands, or {amount}0 if it is a decimal point."
        )
    return subject


def _valued_amounts(given: dict[str, Any]) -> list[Any]:
    """The flows and the debt, as typed."""
    flows = given.get("cash_flows")
    parts = [*(flows.values() if isinstance(flows, dict) else ()), given.get("debt"), given.get("net_debt")]
    return [amount for part in parts for amount in (part if isinstance(part, list) else [part])]


def load_text_yaml(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_SIZE + 1)
        check_size(content)
        text = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        return load_yaml(text, TextLoader) or {}
    except OSError as error:
        raise HurdleError(f"it cannot be read: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise HurdleError("it is not UTF-8 text. Save it as UTF-8.") from error
    except yaml.MarkedYAMLError as error:
        line = f"line {error.problem_mark.line + 1}: " if error.problem_mark else ""
        raise HurdleError(f"{line}{error.problem}. Correct the YAML.") from error
    except yaml.YAMLError as error:
        raise HurdleError("it is not a YAML text file.") from error


def describe_error(error: ErrorDetails) -> str:
    place = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"]).lstrip(".")
    if error["type"] == "value_error":
        problem = str(error["ctx"]["error"])
    else:
        advice = ADVICE.get(error["type"], "{input!r} {should}.")
        problem = advice.format(input=error["input"], should=error["msg"].removeprefix("Input "))
    return f"{place}: {problem}" if place else problem
