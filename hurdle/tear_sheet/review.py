"""The review notes of a published date: which figure each concerns, and how they are listed."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from hurdle.tear_sheet.quarter import Quarter, Row
from hurdle.tear_sheet.reasons import reason_codes
from hurdle.tear_sheet.tables import Cell, Doubted

NOT_REVIEWED = "Not reviewed: this date was built without review notes. Build it again to get them."
# A note on a whole row is marked on the figures that people quote.
HEADLINES = ("beta_levered", "beta_unlevered", "cost_of_equity_capm", "wacc_capm")
# The quoted figures that an input goes straight into.
CARRIES_TO = {
    "risk_free_rate": ("cost_of_equity_capm", "wacc_capm"),
    "equity_risk_premium": ("cost_of_equity_capm", "wacc_capm"),
    "cost_of_debt": ("wacc_capm",),
}
BOOK_NAMES = {"beta_vasicek": "beta_levered", "beta_unlevered_vasicek": "beta_unlevered"}
# The book's names for the columns of method_cost_of_capital.
CAPM_NAMES = {"cost_of_equity": "cost_of_equity_capm", "wacc": "wacc_capm"}


def read_notes(quarter: Quarter, where: str = "true", *parameters: object) -> list[Row]:
    return quarter.rows("review_notes", where, *parameters) if quarter.is_reviewed else []


def read_caveats(quarter: Quarter, company_ids: list[str]) -> list[Row]:
    """The OLS betas that have a caveat. An older build has no such column."""
    rows = quarter.rows(
        "company_betas", "estimator = 'ols' and company_id in (select unnest(?::varchar[]))", company_ids
    )
    return [row for row in rows if row.get("caveat")]


def caveat_codes(caveats: Iterable[Row], rules: Row) -> list[str]:
    """Those on the returns that a method regresses. `rules` is its row of `methods`."""
    windows = [(rules[lookback], rules["return_basis"]) for lookback in ("lookback", "second_lookback")]
    used = (row for row in caveats if (row["lookback"], row["return_basis"]) in windows)
    return sorted({code for row in used for code in reason_codes(row["caveat"])})


def about(notes: Iterable[Row], **key: object) -> list[Row]:
    return [note for note in notes if all(note[column] == value for column, value in key.items())]


def on_betas(notes: Iterable[Row]) -> list[Row]:
    """Those that concern a row of industry_betas, where kroll's is the whole composite."""
    return [
        note
        for note in notes
        if note["variant"]
        and note["basis"] in (None, "sic_composite")
        and (note["figure"] or "beta").startswith("beta")
    ]


def on_costs(notes: Iterable[Row]) -> list[Row]:
    """Those on the costs in a row of method_cost_of_capital, where kroll's is the whole composite."""
    figures = {"cost_of_debt", *CAPM_NAMES, *CAPM_NAMES.values()}
    return [note for note in notes if note["basis"] in (None, "sic_composite") and note["figure"] in figures]


def on_book(notes: Iterable[Row], basis: str) -> list[Row]:
    """Those that concern one basis of the kroll book."""
    return [
        note
        for note in notes
        if (note["method"], note["variant"], note["region"]) == ("kroll", "standard", "global")
        and (note["basis"] or "sic_composite") == basis
    ]


def on_rates(notes: Iterable[Row], currencies: Iterable[str | None]) -> list[Row]:
    wanted = {None, *currencies}
    return [note for note in notes if note["industry"] is None and note["currency"] in wanted]


def concerns(note: Row, name: str) -> bool:
    name = (BOOK_NAMES | CAPM_NAMES).get(name, name)
    if (doubted := CAPM_NAMES.get(note["figure"], note["figure"])) is None:
        return name in HEADLINES
    return name in (doubted, doubted.replace("cost_of_equity", "wacc"), *CARRIES_TO.get(doubted, ()))


def marked(cell: Cell, name: str, notes: Iterable[Row]) -> Cell:
    """The cell of the figure `name`, with those of the notes that concern it."""
    details = [note["detail"] for note in notes if concerns(note, name)]
    return Doubted(cell, " ".join(details)) if details and isinstance(cell, str) else cell


def as_doubts(notes: Iterable[Row], label: Callable[[Row], str] | None = None) -> list[str]:
    """A sentence that holds for several rows of a table is given once, after all their labels."""
    labels: dict[str, dict[str, None]] = defaultdict(dict)
    for note in notes:
        labels[note["detail"]] |= {label(note): None} if label else {}
    return [f"{', '.join(names)}: {detail}" if names else detail for detail, names in labels.items()]


def review_status(is_reviewed: bool, n_notes: int) -> str:
    if not is_reviewed:
        return NOT_REVIEWED
    if n_notes == 0:
        return "The review has no note on these figures."
    return f"Review notes: {n_notes:,} in all, marked ! beside the figures concerned. Read them before using those."
