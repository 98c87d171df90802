"""A study's rules, and those of its grid, as rows of the seed `methods`."""

import re
from collections.abc import Mapping
from itertools import product
from typing import Any

from duckdb import DuckDBPyConnection

from hurdle.build.sql import identifier
from hurdle.errors import HurdleError
from hurdle.inputs.declaration import Column, read_declaration
from hurdle.locations import project_folder
from hurdle.lookup import Method
from hurdle.tear_sheet.quarter import Row
from hurdle.value.fields import suggest
from hurdle.value.peers import DEFAULT_METHOD

METHOD, GRID = "peer_study", "peer_grid"
AVERAGES = ("mean", "median")
# These choose and group a book's companies. A study's are chosen already.
BOOK_RULES = ("method", "variant", "is_default", "regions", "screens", "min_companies", "average_of", "parent_weight")
GRID_ESTIMATORS = {
    "5y_monthly": ("ols", "blume_two_thirds", "sum"),
    "5y_weekly": ("ols", "blume_two_thirds"),
    "2y_weekly": ("ols", "blume_two_thirds"),
    "1y_weekly": ("ols", "blume_two_thirds"),
    "1y_daily": ("ols", "blume_two_thirds", "dimson", "trade_to_trade", "welch_decay"),
}
GRID_FORMULAS = ("hamada", "harris_pringle", "miles_ezzell", "myers")
ROW_OF_THE_STUDY = re.compile(rf"seeds/methods\.csv, method ({METHOD}|{GRID}), variant \w+")


def add_method_rows(connection: DuckDBPyConnection, method: str | None, changes: Mapping[str, Any]) -> Method:
    """Returns the method whose rules were taken."""
    columns = read_declaration(project_folder() / "seeds" / "columns.yml")["methods"].columns
    base = _method_row(connection, method or DEFAULT_METHOD)
    rules = {name: value for name, value in base.items() if name not in BOOK_RULES}
    if rules["averaging"] not in AVERAGES:
        rules["averaging"] = "mean"
    for name, value in changes.items():
        if name not in rules:
            raise HurdleError(f"rules: {name} is not a rule of a study. {suggest(str(name), rules)}")
        rules[name] = _checked(columns[name], value)
    if rules["averaging"] not in AVERAGES:
        raise HurdleError("rules: a study's averaging is mean or median.")
    if rules["estimator"] in ("vasicek", "peer_group"):
        raise HurdleError(
            f"The estimator {rules['estimator']} needs the whole market. Choose another method, "
            "or add the rule `estimator: ols`."
        )

    rows = [
        rules | {"method": METHOD, "variant": name, "averaging": name, "is_default": name == rules["averaging"]}
        for name in AVERAGES
    ]
    rows += [row | {"method": GRID, "variant": f"{n:03}"} for n, row in enumerate(_grid(rules))]
    names = [*rules, "method", "variant", "is_default"]
    connection.executemany(
        f"insert into seeds.methods ({', '.join(map(identifier, names))}) values ({', '.join('?' * len(names))})",
        [[row.get(name) for name in names] for row in rows],
    )
    return Method(base["method"], base["variant"] or "standard")


def _method_row(connection: DuckDBPyConnection, text: str) -> Row:
    """`method/variant`, or a method alone for its default variant."""
    query = (
        "from seeds.methods order by is_default desc, variant = 'standard' desc, variant = '5y_monthly' desc, variant"
    )
    rows = connection.sql(query).to_arrow_table().to_pylist()
    if taken := [row["method"] for row in rows if row["method"] in (METHOD, GRID)]:
        raise HurdleError(f"seeds/methods.csv has a method named {taken[0]}, which studies use. Rename it.")
    named = {f"{row['method']}/{row['variant'] or 'standard'}": row for row in rows if not row["average_of"]}
    for name, row in named.items():
        if text in (name, row["method"]):
            return row
    raise HurdleError(f"There is no method {text!r} with company betas. {suggest(text, sorted(named))}")


def _checked(column: Column, value: Any) -> Any:
    """A blank gives the rule's default."""
    text = "" if value is None else str(value).strip().lower() if column.allowed else str(value).strip()
    if text in ("", "null"):
        return None
    if column.type == "boolean":
        if text.lower() not in ("true", "false"):
            raise HurdleError(f"rules: {column.name} is {text}. Write true or false.")
        return text.lower() == "true"
    if column.allowed and text not in column.allowed:
        raise HurdleError(f"rules: {column.name} cannot be {text}. {suggest(text, column.allowed)}")
    if column.pattern and not re.search(column.pattern, text):
        raise HurdleError(f"rules: {column.name} cannot be {text}. docs/house-methods.md gives its form.")
    if column.type == "text":
        return text
    low, high = (-1e300 if column.min is None else column.min), (1e300 if column.max is None else column.max)
    try:
        number = int(text) if column.type == "integer" else float(text)
    except ValueError:
        number = float("nan")
    if not low <= number <= high:
        bounds = f" from {low:g}" * (column.min is not None) + f" up to {high:g}" * (column.max is not None)
        raise HurdleError(
            f"rules: {column.name} is {text}. Give a {'whole ' * (column.type == 'integer')}number{bounds}."
        )
    return number


def _grid(rules: Row) -> list[Row]:
    """The usual choices and the study's own."""
    own = (rules["lookback"], rules["estimator"] or "ols")
    usual = [(lookback, estimator) for lookback, estimators in GRID_ESTIMATORS.items() for estimator in estimators]
    rows = []
    for (lookback, estimator), formula in product(dict.fromkeys([*usual, own]), GRID_FORMULAS):
        cell = {"lookback": lookback, "estimator": estimator, "formula": formula}
        cell |= {"second_lookback": None, "second_weight": None}
        is_monthly, adjusts_ols = "monthly" in str(lookback), estimator in ("ols", "blume_two_thirds")
        if (lookback, estimator) != own and not is_monthly and (rules["return_basis"] == "excess" or not adjusts_ols):
            cell["return_basis"] = "total"
        rows.append(rules | cell)
    return rows
