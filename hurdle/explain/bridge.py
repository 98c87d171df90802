"""The steps from one method's beta for an industry to another's."""

from datetime import date

from duckdb import DuckDBPyConnection

from hurdle.errors import HurdleError
from hurdle.lookup import Industry, Method
from hurdle.terminal import number, printable, table

# For each step, a SQL expression over `methods` that describes the rule it changes.
RULES = {
    "window": "concat_ws(' and ', lookback, second_lookback)",
    "estimator": "estimator || ' on ' || return_basis || ' returns'",
    "debt_definition": (
        "concat_ws(', ', debt_definition, leverage_years || 'y', if(corrects_for_cash, 'less cash', null), "
        "nullif(to_json(methods) ->> 'leverage_basis', 'fiscal_year'))"  # An older file has no such column.
    ),
    "formula": "formula || ', tax ' || tax_rule || ', debt beta ' || debt_beta_rule",
    "averaging": "averaging",
}


def explain_bridge(connection: DuckDBPyConnection, as_of: date, industry: Industry, start: Method, end: Method) -> str:
    before, after = (_rules(connection, as_of, industry, method) for method in (start, end))
    steps = connection.execute(
        "select * exclude (step_number) "
        "from beta_bridge(?, ?, ?, in_scheme := ?, from_variant := ?, to_variant := ?, on_date := ?)",
        [industry.industry, start.method, end.method, industry.scheme, start.variant, end.variant, as_of],
    ).fetchall()
    rows = [
        [
            str(start) if step == "start" else step.replace("_", " "),
            n_companies,
            number(levered, ".3f"),
            number(levered_change, "+z.3f"),
            number(unlevered, ".3f"),
            number(unlevered_change, "+z.3f"),
            f"{before[step]} -> {after[step]}" if before.get(step) != after.get(step) else "",
        ]
        for step, n_companies, levered, levered_change, unlevered, unlevered_change in steps
    ]
    rows.append([f"= {end}", rows[-1][1], rows[-1][2], "", rows[-1][4], "", ""])
    header = ["Step", "Companies", "Levered", "Change", "Unlevered", "Change", "Rule"]
    return f"{industry}, as of {as_of}\n\n{table(header, rows, text_columns=(0, 6))}"


def _rules(connection: DuckDBPyConnection, as_of: date, industry: Industry, method: Method) -> dict[str, str]:
    """Refuses a method that has no beta of its own for the industry."""
    key = [as_of, method.method, method.variant]
    [(average_of, *rules)] = connection.execute(
        f"select average_of, {', '.join(RULES.values())} from methods where as_of = ? and method = ? and variant = ?",
        key,
    ).fetchall()
    if average_of:
        choices = ", ".join(f"{method.method}/{variant}" for variant in average_of.split())
        raise HurdleError(f"{method} averages other variants. Choose one of them: {choices}.")

    where = "where as_of = ? and method = ? and variant = ? and scheme = ? and industry = ? and region = 'global'"
    key += [industry.scheme, industry.industry]
    if not connection.execute(f"from industry_betas {where} and beta_levered is not null", key).fetchall():
        broader = connection.execute(
            f"select broader_scheme || ':' || broader_industry from broader_industries {where}", key
        ).fetchall()
        advice = (
            f"The nearest broader one is {printable(broader[0][0])}."
            if broader
            else "See company_screening for the reasons."
        )
        raise HurdleError(f"{method} has no beta of its own for {industry}. {advice}")
    return dict(zip(RULES, rules, strict=True))
