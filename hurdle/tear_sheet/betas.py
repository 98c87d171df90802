"""An industry's betas by each method, by region and over time, and the other methods' own tables."""

from collections.abc import Iterable
from datetime import timedelta
from operator import itemgetter

from hurdle.lookup import Method
from hurdle.tear_sheet.accounts import date_cell, date_columns
from hurdle.tear_sheet.figures import ESTIMATORS, counted, figure, spaced
from hurdle.tear_sheet.quarter import Row, grouped, method_of
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.review import about, as_doubts, marked, on_betas
from hurdle.tear_sheet.tables import Cell, Missing, Table

BETA_HEADER = ["Companies", "Levered", "95% interval", "Unlevered", "95% interval", "Debt / equity"]
ESTIMATOR_NAMES = ESTIMATORS | {"welch_decay_blume": "Welch and Blume"}
NO_INTERVAL = Missing("no standard error could be estimated")


def methods_table(records: IndustryRecords) -> Table:
    methods = records.quarter.default_methods
    rows: list[list[Cell]] = [
        [method.method, describe_rules(records.quarter.methods[method]), *beta_cells(records, method)]
        for method in methods
    ]
    table = Table("The methods compared", ["Method", "Rules", *BETA_HEADER], rows, (0, 1))
    if any(method in records.broader for method in methods):
        table.header, table.text_columns = [*table.header, "Use instead"], (0, 1, len(table.header))
        for row, method in zip(rows, methods, strict=True):
            row.append(records.broader.get(method, ""))
    # Those with a basis stand beside the five bases.
    notes = about(beta_notes(records, methods), basis=None)
    table.doubts = as_doubts(notes, itemgetter("method"))
    needed = records.quarter.settings["min_companies"]
    if thin := [method.method for method in methods if is_thin(records, method)]:
        table.notes.append(f"Fewer than {needed} companies, so use with care: {', '.join(thin)}.")
    table.notes += [
        f"By {method.method}, the members have {beta['own_weight_levered']:.0%} of the weight and "
        f"{beta['parent_scheme']}:{beta['parent_industry']} has the rest. Its interval allows for how few they are."
        for method in methods
        if (beta := records.betas.get(method, {})).get("parent_industry")
    ]
    table.notes.append(
        "Each method has its own members and its own definition of debt; net cash makes it negative. An interval "
        "covers estimation error for these members and this window, not the choice of peers."
    )
    return table


def variants_table(records: IndustryRecords) -> Table:
    others = [method for method, rules in records.quarter.methods.items() if not rules["is_default"]]
    rows: list[list[Cell]] = [[str(method), *beta_cells(records, method)] for method in others]
    doubts = as_doubts(beta_notes(records, others), lambda note: str(method_of(note)))
    return Table("Other variants", ["Variant", *BETA_HEADER], rows, doubts=doubts)


def regions_table(records: IndustryRecords) -> Table:
    rows: list[list[Cell]] = []
    notes: list[Row] = []
    for method in records.quarter.default_methods:
        for row in records.regional_betas:
            if method_of(row) == method:
                rows.append([f"{method.method}: {_region(row)}", *_row_cells(records, row)])
                notes += beta_notes(records, [method], row["region"])
    doubts = as_doubts(notes, lambda note: f"{note['method']} in {_region(note)}")
    return Table("By region", ["Region", *BETA_HEADER], rows, notes=["Regions may overlap."], doubts=doubts)


def history_table(records: IndustryRecords) -> Table:
    """The last whole month and its anniversaries."""
    month = ((records.quarter.as_of + timedelta(days=1)).replace(day=1) - timedelta(days=1)).month
    dates = sorted({row["month_end"] for row in records.history if row["month_end"].month == month})
    rows: list[list[Cell]] = []
    for lookback, points in grouped(records.history, "lookback").items():
        betas = {row["month_end"]: row["beta"] for row in points}
        rows.append(
            [spaced(lookback), *(figure("beta_levered").cell(betas.get(day), "too_few_returns") for day in dates)]
        )
    note = "Levered OLS beta of a cap-weighted portfolio of the industry's present companies, before any screen."
    return Table("Beta over time", ["Window", *(f"{day:%Y-%m}" for day in dates)], rows if dates else [], notes=[note])


def multiples_table(records: IndustryRecords) -> Table:
    dates = date_columns(records.multiples)
    repeats = {_key(row) for row in records.multiples if row["timing"] == "trailing"}
    notes = about(records.review_notes, variant=None, region="global")
    rows: list[list[Cell]] = [
        [
            figure(row["multiple"]).label + ("" if row["timing"] == "trailing" else f", {row['timing']}"),
            f"{row['n_companies']:,}",
            marked(
                figure(row["multiple"]).cell(row["mean"], "not_meaningful"),
                row["multiple"],
                about(notes, timing=row["timing"]),
            ),
            figure(row["multiple"]).cell(row["median"], "not_meaningful"),
            *(date_cell(row, column) for column in dates),
        ]
        for row in sorted(records.multiples, key=lambda row: (row["timing"] != "trailing", row["timing"] != "ltm"))
        if row["timing"] != "ltm" or _key(row) not in repeats
    ]
    note = f"By the kpmg method: multiples from 0 to {records.quarter.settings['max_multiple']}, before any screen."
    bases = "On the latest fiscal year, unless marked forward or ltm: the last twelve months, shown where they differ."
    header = ["", "Companies", "Mean", "Median", *dates.values()]
    return Table("Trading multiples", header, rows, notes=[note, bases], doubts=as_doubts(notes))


def _key(multiple: Row) -> tuple[str, int, float]:
    return multiple["multiple"], multiple["n_companies"], round(multiple["mean"], 9)


def ratios_table(records: IndustryRecords) -> Table:
    rows: list[list[Cell]] = [
        [
            figure(row["ratio"]).label,
            f"{row['n_companies']:,}",
            figure(row["ratio"]).cell(row["median"], "not_meaningful"),
        ]
        for row in sorted(records.ratios, key=lambda row: figure(row["ratio"]).label)
    ]
    note = "By the finexpert method, for the latest fiscal year."
    return Table("Profitability and payout", ["", "Companies", "Median"], rows, notes=[note])


def beta_cells(records: IndustryRecords, method: Method) -> list[Cell]:
    if method in records.betas:
        return _row_cells(records, records.betas[method])
    return [Missing(why_no_beta(records, method))] * len(BETA_HEADER)


def beta_notes(records: IndustryRecords, methods: Iterable[Method], region: str = "global") -> list[Row]:
    notes = on_betas(about(records.review_notes, region=region))
    return [note for method in methods for note in notes if method_of(note) == method]


def is_thin(records: IndustryRecords, method: Method) -> bool:
    """A shrunk beta is not: it leans on its parent's, and its interval allows for that."""
    row = records.betas.get(method)
    if row is None or row.get("parent_industry"):
        return False
    return row["n_companies"] < records.quarter.settings["min_companies"]


def why_no_beta(records: IndustryRecords, method: Method) -> str:
    n_members, needed = len(records.members(method)), records.quarter.methods[method].get("min_companies") or 1
    if not any(method in company.screenings for company in records.companies):
        return "too few companies pass this variant's screens"
    if n_members == 0:
        return "no company passes the method's screens"
    if n_members < needed:
        return f"the method needs {counted(needed)}, and its screens leave {n_members}"
    if records.industry.scheme == "sic":
        return "the method does not publish a code that duplicates a broader one"
    return "not published for this date"


def describe_rules(rules: Row) -> str:
    if rules["average_of"]:
        return "the mean of " + ", ".join(rules["average_of"].split())
    windows = " and ".join(_present(rules["lookback"], rules["second_lookback"]))
    windows += " price returns," * (rules["return_basis"] == "price")
    estimator = ESTIMATOR_NAMES.get(rules["estimator"], spaced(rules["estimator"]))
    formula = rules["formula"].replace("_", "-").title()
    return f"{windows} {estimator}, {rules['averaging']}, {formula}" + ", less cash" * bool(rules["corrects_for_cash"])


def _present(*codes: str | None) -> Iterable[str]:
    return (spaced(code) for code in codes if code)


def _region(row: Row) -> str:
    return spaced(row["region"]).title().replace(" And ", " and ")


def _row_cells(records: IndustryRecords, row: Row) -> list[Cell]:
    notes = beta_notes(records, [method_of(row)], row["region"])
    cells: list[Cell] = [f"{row['n_companies']:,}"]
    for name in ("beta_levered", "beta_unlevered"):
        beta, low, high = figure(name).cell(row[name], row["reason"]), row[f"{name}_low"], row[f"{name}_high"]
        interval = NO_INTERVAL if low is None else f"{figure(name).text(low)} to {figure(name).text(high)}"
        cells += [marked(beta, name, notes), beta if isinstance(beta, Missing) else interval]
    return [*cells, figure("debt_to_equity").cell(row["debt_to_equity"], row["reason"] or "missing_input")]
