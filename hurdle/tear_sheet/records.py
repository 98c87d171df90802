"""The published rows of some industries and their companies, read with one query for each table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from hurdle.lookup import Industry, Method
from hurdle.tear_sheet.quarter import KROLL, Quarter, Row, grouped, method_of
from hurdle.tear_sheet.review import on_rates, read_notes

IN_INDUSTRIES = "scheme || ':' || industry in (select unnest(?::varchar[]))"
IN_METHODS = "method || '/' || variant in (select unnest(?::varchar[]))"
IN_CODES = "sic in (select unnest(?::varchar[]))"
IN_COMPANIES = "company_id in (select unnest(?::varchar[]))"
HISTORY = "scheme, industry, lookback, month_end, beta"


@dataclass(frozen=True)
class CompanyRecords:
    company_id: str
    name: str
    profile: Row
    screenings: dict[Method, Row]
    classifications: list[Row]
    credit: Row
    trading: Row
    issues: list[Row]

    @property
    def symbol(self) -> str:
        return self.profile["ticker"] or self.company_id

    @property
    def market_cap(self) -> float | None:
        """In the currency of the build."""
        rate = next((row["book_rate"] for row in self.screenings.values() if row["book_rate"]), None)
        return self.profile["market_cap"] * rate if rate and self.profile["market_cap"] else None

    @property
    def market(self) -> tuple[str | None, str]:
        """Its currency and country, as assumptions_used has them."""
        return self.profile["currency"], self.profile["country"] or "unknown"

    def status(self, method: Method) -> str | None:
        return self.screenings[method]["status"] if method in self.screenings else None


@dataclass(frozen=True)
class IndustryRecords:
    quarter: Quarter
    industry: Industry
    companies: list[CompanyRecords]  # Before any screen, largest first.
    diversified: list[CompanyRecords]  # Registered under this SIC code, but not pure plays in it.
    betas: dict[Method, Row]
    regional_betas: list[Row]
    broader: dict[Method, Industry]
    memberships: dict[tuple[Method, str], Row]
    bases: dict[str, Row]
    statistics: dict[tuple[str, str, str], Row]  # By basis, period and statistic.
    history: list[Row]
    multiples: list[Row]
    ratios: list[Row]
    trading: Row
    review_notes: Sequence[Row] = ()
    rate_notes: Sequence[Row] = ()  # On the rates of its companies' currencies.
    costs: Sequence[Row] = ()  # By method, variant and region.
    same_as: Mapping[Method, Industry] = field(default_factory=dict)  # The broader codes whose figures it shows.

    @property
    def parents(self) -> list[Industry]:
        """The SIC codes above it, broadest first."""
        code, known = self.industry.industry, self.quarter.industries
        keys = [("sic", code[:length]) for length in range(1, len(code))] if self.industry.scheme == "sic" else []
        return [known[key] for key in keys if key in known]

    def cost(self, method: Method) -> Row:
        return _only([row for row in self.costs if method_of(row) == method and row["region"] == "global"])

    def members(self, method: Method, status: str = "healthy") -> list[CompanyRecords]:
        return [company for company in self.companies if company.status(method) == status]

    @property
    def lead_method(self) -> Method:
        """kroll if it has a beta for the industry, else the method that keeps most of its companies."""
        if KROLL in self.betas:
            return KROLL
        return max(self.quarter.default_methods, key=lambda method: len(self.members(method)), default=KROLL)


def read_companies(quarter: Quarter, ids: list[str], methods: Sequence[Method]) -> dict[str, CompanyRecords]:
    def read(table: str) -> dict[str, list[Row]]:
        return grouped(quarter.rows(table, IN_COMPANIES, ids), "company_id")

    screenings = grouped(
        quarter.rows("company_screening", f"{IN_COMPANIES} and {IN_METHODS}", ids, _names(methods)), "company_id"
    )
    classifications, credit = read("company_classifications"), read("company_cost_of_capital")
    trading, issues = read("company_thin_trading"), read("data_issues")
    return {
        key: CompanyRecords(
            company_id=key,
            name=profile["name"],
            profile=profile,
            screenings={method_of(row): row for row in screenings[key]},
            classifications=classifications[key],
            credit=_only(credit[key]),
            trading=_only(trading[key]),
            issues=issues[key],
        )
        for key, [profile] in read("companies").items()
    }


def read_industries(
    quarter: Quarter, industries: Sequence[Industry], methods: Sequence[Method] | None = None
) -> Iterator[IndustryRecords]:
    """Companies' screenings are read for `methods` only: by default, for each method's default variant."""
    methods = methods or quarter.default_methods
    keys = [industry.key for industry in industries]
    codes = [industry.industry for industry in industries if industry.scheme == "sic"]

    def read(table: str, where: str = "true", *parameters: object, columns: str = "*") -> dict[tuple, list[Row]]:
        rows = quarter.rows(table, f"{IN_INDUSTRIES} and {where}", keys, *parameters, columns=columns)
        return grouped(rows, "scheme", "industry")

    classified = read("company_classifications")
    registered = _registered(quarter, set(codes))
    ids = {row["company_id"] for groups in (classified, registered) for rows in groups.values() for row in rows}
    companies = read_companies(quarter, list(ids), methods)

    betas, costs, trading = read("industry_betas"), read("method_cost_of_capital"), read("industry_thin_trading")
    history = read("industry_beta_history", "beta is not null", columns=HISTORY)
    members = read("industry_members", IN_METHODS, _names(methods))
    broader, multiples, ratios = (
        read(table, "region = 'global'") for table in ("broader_industries", "industry_multiples", "industry_ratios")
    )
    bases, statistics = (
        grouped(quarter.rows(table, IN_CODES, codes), "sic")
        for table in ("industry_cost_of_capital", "industry_statistics")
    )
    notes = grouped(read_notes(quarter, f"industry is null or {IN_INDUSTRIES}", keys), "scheme", "industry")

    def largest_first(ids: set[str]) -> list[CompanyRecords]:
        return sorted((companies[key] for key in ids), key=lambda found: (-(found.market_cap or 0), found.company_id))

    for industry in industries:
        key = (industry.scheme, industry.industry)
        code = industry.industry if industry.scheme == "sic" else None
        inside = {row["company_id"] for row in classified[key]}
        yield IndustryRecords(
            quarter=quarter,
            industry=industry,
            companies=largest_first(inside),
            diversified=largest_first({row["company_id"] for row in registered[key]} - inside),
            betas={method_of(row): row for row in betas[key] if row["region"] == "global"},
            regional_betas=[row for row in betas[key] if row["region"] != "global"],
            broader={
                method_of(row): quarter.industries[row["broader_scheme"], row["broader_industry"]]
                for row in broader[key]
                if (row["broader_scheme"], row["broader_industry"]) in quarter.industries
            },
            memberships={(method_of(row), row["company_id"]): row for row in members[key]},
            bases={row["basis"]: row for row in bases[code]},
            statistics=_statistics(statistics[code], bases[code]),
            history=history[key],
            multiples=multiples[key],
            ratios=ratios[key],
            trading=_only(trading[key]),
            review_notes=notes[key],
            rate_notes=on_rates(notes[None, None], (companies[each].profile["currency"] for each in inside)),
            costs=costs[key],
        )


def _registered(quarter: Quarter, codes: set[str]) -> dict[tuple, list[Row]]:
    """The companies whose primary SIC code is each of `codes`, or is under it."""
    companies = quarter.rows("companies", "sic is not null", columns="company_id, sic")
    rows = (
        {"scheme": "sic", "industry": code, "company_id": row["company_id"]}
        for row in companies
        for code in codes.intersection(row["sic"][:length] for length in range(1, 5))
    )
    return grouped(rows, "scheme", "industry")


def _statistics(statistics: list[Row], bases: list[Row]) -> dict[tuple[str, str, str], Row]:
    """The two market rates are published beside the statistics, and are read like them."""
    rates = {
        (row["basis"], "latest", name): {"value": row[name], "reason": f"no_{name}", "n_companies": row["n_companies"]}
        for row in bases
        for name in ("risk_free_rate", "equity_risk_premium")
    }
    return rates | {(row["basis"], row["period"], row["statistic"]): row for row in statistics}


def _names(methods: Sequence[Method]) -> list[str]:
    return [f"{method.method}/{method.variant}" for method in methods]


def _only(rows: list[Row]) -> Row:
    return rows[0] if rows else {}
