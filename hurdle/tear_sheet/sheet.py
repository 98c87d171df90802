"""One industry's tear sheet."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from hurdle.lookup import Industry
from hurdle.tear_sheet import bases, betas, companies, costs, rates
from hurdle.tear_sheet.departures import departures_warning
from hurdle.tear_sheet.duplicates import duplicate_notes
from hurdle.tear_sheet.figures import counted, figure
from hurdle.tear_sheet.quarter import NOT_THE_PUBLISHERS
from hurdle.tear_sheet.records import IndustryRecords
from hurdle.tear_sheet.review import as_doubts, review_status
from hurdle.tear_sheet.tables import Table, as_text

MOST_MEMBERS_SHOWN = 10


@dataclass(frozen=True)
class TearSheet:
    records: IndustryRecords
    tables: dict[str, Table]  # Only those with a row.
    why_no_bases: str | None
    nearest_with_bases: Industry | None

    @property
    def rate_doubts(self) -> list[str]:
        return as_doubts(self.records.rate_notes)

    def n_doubts(self, shown: Collection[str] | None = None) -> int:
        """On the rates and on the tables `shown`, by default all."""
        tables = [table for name, table in self.tables.items() if shown is None or name in shown]
        return len(self.rate_doubts) + sum(len(table.doubts) for table in tables)

    def review_status(self, shown: Collection[str] | None = None) -> str:
        return review_status(self.records.quarter.is_reviewed, self.n_doubts(shown))


def tear_sheet(records: IndustryRecords) -> TearSheet:
    tables = {}
    if records.bases:
        tables = {
            "cost_of_capital": bases.cost_of_capital_table(records),
            "estimators": bases.estimator_table(records),
            "statistics": bases.statistics_table(records),
        }
    tables |= {
        "methods": betas.methods_table(records),
        "method_costs": costs.method_costs_table(records),
        "other_costs": costs.other_costs_table(records),
        "rates": rates.rates_table(records),
        "variants": betas.variants_table(records),
        "regions": betas.regions_table(records),
        "history": betas.history_table(records),
        "multiples": betas.multiples_table(records),
        "ratios": betas.ratios_table(records),
        "trading": companies.trading_table(records),
        "members": companies.members_table(records),
        "screens": companies.left_out_counts_table(records),
        "left_out": companies.left_out_table(records, records.quarter.default_methods),
        "issues": companies.issues_table(records.companies),
    }
    return TearSheet(
        records,
        {name: table for name, table in tables.items() if table.rows},
        None if records.bases else bases.why_no_bases(records),
        None if records.bases else bases.nearest_with_bases(records),
    )


def beta_range(records: IndustryRecords, name: str) -> str | None:
    """The lowest and highest of the methods' betas."""
    rows = (records.betas.get(method, {}) for method in records.quarter.default_methods)
    values = [row[name] for row in rows if row.get(name) is not None]
    return figure(name).span(values) if values else None


def sheet_as_text(sheet: TearSheet) -> str:
    """The long lists are left to `explain` and `report`."""
    records, tables = sheet.records, dict(sheet.tables)
    if (members := tables.get("members")) and len(members.rows) > MOST_MEMBERS_SHOWN:
        title = f"{members.title}: the first {MOST_MEMBERS_SHOWN} of {len(members.rows):,}"
        tables["members"] = replace(members, title=title, rows=members.rows[:MOST_MEMBERS_SHOWN])
    order = (
        "cost_of_capital methods method_costs rates estimators history statistics multiples ratios members screens "
        "trading issues"
    )
    return as_text(
        records.quarter.warning,
        f"{records.industry}, as of {records.quarter.as_of}: {counted(len(records.companies))} before any screen",
        departures_warning(records.quarter),
        *duplicate_notes(records),
        sheet.review_status(order.split()),
        *(f"! {doubt}" for doubt in sheet.rate_doubts),
        sheet.why_no_bases,
        f"The nearest industry that has them is {sheet.nearest_with_bases}." if sheet.nearest_with_bases else None,
        *(tables.get(name) for name in order.split()),
        "`hurdle explain` lists every member and everyone left out, and traces a figure to its sources.",
        NOT_THE_PUBLISHERS,
        records.quarter.warning,
    )
