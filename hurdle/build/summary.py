"""The few lines that end a build: what it computed, what is missing, and what to do about it."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from pathlib import Path
from types import SimpleNamespace

from duckdb import DuckDBPyConnection

from hurdle.locations import Warehouse
from hurdle.tear_sheet.figures import counted
from hurdle.tear_sheet.reasons import in_words
from hurdle.terminal import printable

MOST_ASSUMPTION_LINES = 3


def summarise(
    scratch: DuckDBPyConnection, tables: Collection[str], warehouse: Warehouse, *, dry_run: bool = False
) -> str:
    [(as_of, simulated)] = scratch.execute("select as_of, is_simulated from main.builds").fetchall()
    lines: list[tuple[str, str]] = []
    missing: list[str] = []
    if "company_betas" in tables:
        [found] = _rows(scratch, "summary.sql")
        lines += _computed(found)
        missing += _missing_inputs(found, as_of)
        missing += _missing_assumptions(_rows(scratch, "missing_assumptions.sql"), as_of)
        missing += _other_gaps(found, is_explained=bool(missing))
        if found.company_betas and found.classified:
            missing += _inapplicable_methods(scratch, found)
    if _has_model(scratch, "market_rates"):
        lines += _estimates(scratch)
        missing += _untaxed(scratch)
    if "data_issues" in tables:
        lines.append(("Data issues", _data_issues(scratch)))
    if "review_notes" in tables:
        [(notes,)] = scratch.execute("select count(*) from main.review_notes").fetchall()
        lines.append(("To review", f"{counted(notes, 'doubt', 'doubts')} about the figures (table review_notes)"))
    lines += [("Missing", text) for text in missing]
    lines.append(("Results", str(warehouse.scratch_database if dry_run else warehouse.published(simulated=simulated))))
    title = f"Built but did not publish {as_of}" if dry_run else f"Published {as_of}"
    return labelled(title + (" from SIMULATED data: these are not real figures" if simulated else ""), lines)


def labelled(title: str, lines: Iterable[tuple[str, str]]) -> str:
    return "\n  ".join([title, *(f"{label + ':':<12} {printable(text)}" for label, text in lines)])


def _computed(found: SimpleNamespace) -> Iterator[tuple[str, str]]:
    betas = f"{found.company_betas:,} of {counted(found.companies)}"
    yield "Betas", f"{betas}; {counted(found.levered, 'industry', 'industries')} levered, {found.unlevered:,} unlevered"
    book = f"{found.industry_costs:,} with a cost of capital, {found.industry_waccs:,} with a WACC"
    yield "Industries", f"{book} in the kroll book; {found.method_waccs:,} with a WACC by any method"
    yield "Companies", f"{found.company_costs:,} with a cost of equity, {found.company_waccs:,} with a WACC"
    # Where the screens let nobody through, a line under Missing says why.
    if found.healthy or found.high_financial_risk:
        risky = f"{found.high_financial_risk:,} high financial risk"
        yield "Screens", f"{found.healthy:,} healthy, {risky}, {found.excluded:,} excluded (method kroll)"


def _estimates(scratch: DuckDBPyConnection) -> Iterator[tuple[str, str]]:
    if used := [row.estimate for row in _rows(scratch, "summary_estimates.sql")]:
        yield "Estimated", f"{'; '.join(used)} (sources in tables assumptions_used and size_bands)"


def _untaxed(scratch: DuckDBPyConnection) -> Iterator[str]:
    """A rate typed for the whole currency would fill the gap too, but would displace every statutory rate."""
    for row in _rows(scratch, "summary_untaxed.sql"):
        yield f"The country of {counted(row.n_companies)}. With it in companies, each gets its statutory tax rate."


def _data_issues(scratch: DuckDBPyConnection) -> str:
    query = "select if(is_current, action, 'old'), count(*) from main.data_issues group by all"
    counts = dict(scratch.execute(query).fetchall())
    current = ", ".join(f"{counts.get(action, 0):,} {action}" for action in ("repaired", "excluded", "warned"))
    earlier = f"; {counts['old']:,} more before every window" if "old" in counts else ""
    return f"{current}{earlier} (findings in table data_issues)"


def _missing_inputs(found: SimpleNamespace, as_of: date) -> Iterator[str]:
    if not found.company_betas:
        yield f"Betas. The commonest reason in company_betas: {in_words(found.no_beta)}. Check prices and indices."
    if not found.classified:
        yield "Industries, for every industry figure. Add sic to companies, or add classifications."
    purpose = "for unlevered betas, WACC and multiples"
    if found.first_statement is None:
        yield f"Financial statements, {purpose}. Add fundamentals."
    elif found.without_statement == found.companies:
        yield (
            f"Recent statements, {purpose}. Those given run from {found.first_statement} to {found.last_statement}, "
            f"and none is usable on {as_of}. See data_issues, and add the years up to that date to fundamentals."
        )
    if not found.market_caps:
        yield f"Market caps, {purpose}. Add share counts up to {as_of} to shares, or see data_issues if they are there."


def _missing_assumptions(gaps: list[SimpleNamespace], as_of: date) -> Iterator[str]:
    for gap in gaps[:MOST_ASSUMPTION_LINES]:
        what = f"{', '.join(gap.names)} for {counted(gap.n_companies)} in {gap.currency}"
        late = f"The first row in assumptions starts on {gap.starts_on}, after this date. " if gap.starts_on else ""
        yield f"{what}. {late}Add {'each' if gap.names[1:] else 'it'} to assumptions, effective on or before {as_of}."
    if others := sorted({gap.currency for gap in gaps[MOST_ASSUMPTION_LINES:]}):
        yield f"More assumptions in {', '.join(others)}. The table assumptions_used lists those in effect."


def _other_gaps(found: SimpleNamespace, *, is_explained: bool) -> Iterator[str]:
    """Figures that nobody has, for a reason other than an absent input."""
    if found.company_betas and found.classified and not found.levered:
        yield "Industry betas: no industry has enough members. Add companies; company_screening lists those left out."
    if found.classified and not found.healthy and not found.high_financial_risk:
        yield (
            "The kroll book's costs of capital, which need companies that pass its screens. The commonest reason in "
            f"company_screening: {in_words(found.why_excluded)}. `hurdle value` works from any method's beta."
        )
    elif not found.industry_costs and not is_explained:
        yield "The kroll book's costs of capital: no industry has enough healthy companies. See company_screening."
    if not found.company_waccs and not is_explained:
        yield f"A WACC. The commonest reason in company_statistics: {in_words(found.no_wacc)}."


def _inapplicable_methods(scratch: DuckDBPyConnection, found: SimpleNamespace) -> Iterator[str]:
    if not _has_model(scratch, "inapplicable_methods"):
        return
    query = "select method, lacking, reasons from main.inapplicable_methods order by method"
    for method, lacking, reasons in scratch.execute(query).fetchall():
        if method != "kroll" or found.healthy or found.high_financial_risk:  # Else its screens have a line already.
            why = "; ".join(f"{in_words(reason['code'])} ({counted(reason['n_failing'])})" for reason in reasons)
            yield f"{lacking.capitalize()} by the method {method}: {why}. See company_screening."
    short = "select detail from main.data_issues where rule = 'short_leverage_history' order by detail"
    yield from (f"Years of statements. {detail}" for (detail,) in scratch.execute(short).fetchall())


def _has_model(scratch: DuckDBPyConnection, name: str) -> bool:
    return bool(scratch.execute("from duckdb_tables() where table_name = ?", [name]).fetchall())


def _rows(scratch: DuckDBPyConnection, file: str) -> list[SimpleNamespace]:
    result = scratch.execute(Path(__file__).with_name(file).read_text(encoding="utf-8"))
    names = [column[0] for column in result.description]
    return [SimpleNamespace(**dict(zip(names, row, strict=True))) for row in result.fetchall()]
