"""Which published figure a trace is about, and who is behind it."""

from dataclasses import dataclass

from hurdle.errors import HurdleError
from hurdle.explain.beta import BETA_FIGURES
from hurdle.explain.cost import COST_FIGURES
from hurdle.explain.statistic import basis_members
from hurdle.lookup import Method
from hurdle.tear_sheet.bases import absent_basis, nearest_with_bases, why_no_bases
from hurdle.tear_sheet.quarter import KROLL, Quarter, Row
from hurdle.tear_sheet.rates import market_of
from hurdle.tear_sheet.records import CompanyRecords, IndustryRecords
from hurdle.tear_sheet.review import CAPM_NAMES
from hurdle.terminal import paragraph

# The book's names for what the other methods call their betas.
BOOK_NAMES = {"beta_levered": "beta_vasicek", "beta_unlevered": "beta_unlevered_vasicek"}
METHOD_FIGURES = (*BETA_FIGURES, *COST_FIGURES)
FACTOR_ASSUMPTIONS = ("smb_premium", "hml_premium", "rmw_premium", "cma_premium", "factor_years")


@dataclass(frozen=True)
class Subject:
    """With a basis it is a figure of the kroll book; without, a column of industry_betas or of its costs."""

    method: Method
    figure: str
    basis: str | None

    def members(self, records: IndustryRecords) -> list[CompanyRecords]:
        return basis_members(records, self.basis) if self.basis else records.members(self.method)

    def published(self, records: IndustryRecords, name: str) -> Row:
        """The value of this or a related figure, and the reason if it has none."""
        if self.basis:
            return records.statistics.get((self.basis, "latest", BOOK_NAMES.get(name, name)), {})
        row = records.cost(self.method) if name in COST_FIGURES else records.betas.get(self.method, {})
        return {"value": row.get(name), "reason": row.get("reason")}

    def assumptions(self, quarter: Quarter, members: list[CompanyRecords]) -> list[Row]:
        """Those of the members' currencies and countries."""
        markets = {company.market for company in members}
        unused = () if self.figure.endswith("fama_french") else FACTOR_ASSUMPTIONS
        return [row for row in quarter.assumptions if market_of(row) in markets and row["name"] not in unused]


def choose_subject(records: IndustryRecords, method: Method, name: str | None, basis: str | None) -> Subject:
    """By default, the composite's CAPM WACC where there is one, else the unlevered beta, else the levered."""
    if method == KROLL and records.bases and (basis or name not in BOOK_NAMES):
        return _in_book(records, name, basis or "sic_composite")
    if name not in (None, *METHOD_FIGURES) or basis:
        if records.bases:
            raise HurdleError(
                paragraph(
                    f"{method} has only {', '.join(METHOD_FIGURES)}. Other figures and --basis need --method kroll."
                )
            )
        nearest = nearest_with_bases(records)
        advice = f"Its figures are {', '.join(METHOD_FIGURES)}." + (
            f" For the others, try {nearest}." if nearest else ""
        )
        raise HurdleError(paragraph(f"{why_no_bases(records)} {advice}"))
    has_unlevered = records.betas.get(method, {}).get("beta_unlevered") is not None
    return Subject(method, name or ("beta_unlevered" if has_unlevered else "beta_levered"), None)


def _in_book(records: IndustryRecords, name: str | None, basis: str) -> Subject:
    if basis not in records.bases:
        raise HurdleError(f"{records.industry} has no {basis}: it {absent_basis(records, basis).why}.")
    if name is None:
        name = "beta_levered" if records.bases[basis]["wacc_capm"] is None else "wacc_capm"
    name = (BOOK_NAMES | CAPM_NAMES).get(name, name)
    if (basis, "latest", name) not in records.statistics:
        names = sorted({*BOOK_NAMES, *(statistic for _, _, statistic in records.statistics)})
        raise HurdleError(paragraph(f"There is no figure {name!r}. Use one of: {', '.join(names)}."))
    return Subject(KROLL, name, basis)
