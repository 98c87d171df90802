"""Where a company is included, where not, and why."""

from collections import defaultdict
from operator import itemgetter

from hurdle.explain.screens import evidence, known_facts
from hurdle.lookup import Company, Method
from hurdle.tear_sheet.bases import DEAR_DEBT
from hurdle.tear_sheet.companies import company_beta_cells, is_current
from hurdle.tear_sheet.figures import figure, spaced
from hurdle.tear_sheet.provenance import dated
from hurdle.tear_sheet.quarter import KROLL, Quarter, Row, grouped, method_of
from hurdle.tear_sheet.reasons import in_words, reason_codes
from hurdle.tear_sheet.records import CompanyRecords, read_companies
from hurdle.tear_sheet.review import as_doubts, caveat_codes, read_caveats
from hurdle.tear_sheet.tables import Cell, Missing, Table, as_text

STATUSES = {"healthy": "included", "high_financial_risk": "high-risk basis only", "excluded": "left out"}
PERIODS = {"fiscal_year": "Fiscal year", "ltm": "Last twelve months"}
ACCOUNTS_FACTS = {"period_end": "Ending", "balance_sheet_on": "Balance sheet", "currency": "Currency"}
ACCOUNTS_AMOUNTS = {"sales": "Sales", "ebitda": "EBITDA", "net_income": "Net income", "debt": "Debt", "cash": "Cash"}
RATING_SOURCES = {
    "own": "its own",
    "sic_average": "its SIC code's average",
    "estimated": "estimated by Hurdle's model",
    "synthetic": "estimated by Hurdle from its interest coverage",
}
VERDICTS = {"liquid": "liquid", "use_corrected": "use a corrected beta", "drop": "not fit to be a peer"}


def explain_company(quarter: Quarter, found: Company, method: Method | None) -> str:
    methods = [method] if method else list(quarter.methods)
    company = read_companies(quarter, [found.company_id], methods)[found.company_id]
    methods = [method for method in methods if method in company.screenings]
    return as_text(
        f"{company.name} ({found.key}), as of {quarter.as_of}",
        _profile(company),
        _statuses(quarter, company, methods),
        _failed_screens(quarter, company, methods),
        _industries(quarter, company, [method] if method else quarter.default_methods),
        _accounts(quarter, company),
        _credit(quarter, company),
        _trading(company),
        _findings(company, "Overrides", of_overrides=True),
        _findings(company, "Data issues", of_overrides=False),
    )


def _profile(company: CompanyRecords) -> str:
    profile = company.profile
    cap = (
        profile["market_cap"]
        and f"{profile['currency'] or ''} {figure('market_cap').text(profile['market_cap'])} million"
    )
    labels = {"ticker": "Ticker", "country": "country", "exchange": "exchange", "sic": "SIC", "market_index": "index"}
    facts = [f"{label} {profile[name] or 'not given'}" for name, label in labels.items()]
    why = f" ({in_words(reason)})" if (reason := profile.get("market_cap_reason")) else ""
    return f"{', '.join(facts)}, market cap {cap or 'not known' + why}."


def _accounts(quarter: Quarter, company: CompanyRecords) -> Table:
    """The latest fiscal year beside the last twelve months, with the multiples on each."""
    periods = {row["period"]: row for row in quarter.rows("company_accounts", "company_id = ?", company.company_id)}
    multiples = grouped(quarter.rows("company_multiples", "company_id = ?", company.company_id), "multiple")
    rows: list[list[Cell]] = [
        [label, *(str(row[name] or "none") for row in periods.values())] for name, label in ACCOUNTS_FACTS.items()
    ]
    rows += [
        [label, *(figure("sales").cell(row[name], "missing_input") for row in periods.values())]
        for name, label in ACCOUNTS_AMOUNTS.items()
    ]
    for name, timings in multiples.items():
        found = {row["timing"]: row for row in timings}
        own = (
            found.get("ltm" if period == "ltm" else "trailing", {"reason": "no_recent_statement"}) for period in periods
        )
        rows.append([figure(name).label, *(figure(name).cell(row.get("value"), row["reason"]) for row in own)])
    ltm = periods.get("ltm", {})
    notes = ["Amounts are in millions."]
    notes += [f"The last twelve months are the {ltm['built_from']}."] if ltm else []
    notes += [f"From the fiscal year: {spaced(ltm['carried_forward'])}."] if ltm.get("carried_forward") else []
    return Table("Accounts", ["", *(PERIODS[period] for period in periods)], rows if periods else [], notes=notes)


def _statuses(quarter: Quarter, company: CompanyRecords, methods: list[Method]) -> Table:
    averaged = Missing("an average of variants has no company figures of its own")
    rows: list[list[Cell]] = [
        [
            str(method),
            STATUSES[company.screenings[method]["status"]],
            *([averaged] * 3 if quarter.methods[method]["average_of"] else company_beta_cells(company, method)),
        ]
        for method in methods
    ]
    caveats = read_caveats(quarter, [company.company_id])
    doubts = as_doubts(
        (
            {"method": str(method), "detail": f"Take care with the beta: {in_words(code)}."}
            for method in methods
            for code in caveat_codes(caveats, quarter.methods[method])
        ),
        itemgetter("method"),
    )
    header = ["Method", "Status", "Levered", "Unlevered", "Debt / equity"]
    return Table("By method", header, rows, (0, 1), doubts=doubts)


def _failed_screens(quarter: Quarter, company: CompanyRecords, methods: list[Method]) -> Table:
    facts = known_facts(quarter, company)
    failed: dict[tuple[tuple[str, str], ...], list[str]] = defaultdict(list)
    for method in methods:
        row = company.screenings[method]
        failures = [(in_words(code), evidence(code, facts[method])) for code in reason_codes(row["reason"])]
        if code := row["unlevered_reason"]:
            failures.append((f"not in unlevered betas: {in_words(code)}", evidence(code, facts[method])))
        if failures:
            failed[tuple(failures)].append(str(method))
    rows: list[list[Cell]] = []
    for same_failures, names in failed.items():
        rows.extend([name] for name in names)
        rows.extend([why, seen] for why, seen in same_failures)
    return Table("Why it is left out", ["Screen", "What it saw"], rows, (0, 1))


def _industries(quarter: Quarter, company: CompanyRecords, methods: list[Method]) -> Table | str:
    # industry_members also lists risky companies where there are too few of them for a basis.
    risky_codes = {row["sic"] for row in quarter.rows("industry_cost_of_capital", "basis = 'high_financial_risk'")}
    counted = (
        row
        for row in quarter.rows("industry_members", "company_id = ?", company.company_id)
        if row["status"] == "healthy" or row["industry"] in risky_codes
    )
    memberships = grouped(counted, "scheme", "industry")
    rows: list[list[Cell]] = []
    for classified in company.classifications:
        key = (classified["scheme"], classified["industry"])
        held = {method_of(row): row for row in memberships[key]}
        inside = [method.method + _set_of(held[method]) for method in methods if method in held]
        unpublished = [m.method for m in methods if m not in held and company.status(m) not in ("excluded", None)]
        rows.append([quarter.industries[key], ", ".join(inside) or "none", ", ".join(unpublished)])
    notes = []
    if any(row[2] for row in rows):
        notes.append("Unpublished: the method has too few members there, or the code duplicates its parent.")
    if company.status(KROLL) == "high_financial_risk":
        needed = quarter.settings["min_companies"]
        notes.append(f"A high-risk basis is published only for an SIC code with {needed} such companies.")
    if company.profile["sic"]:
        notes.append(
            f"A company is in each SIC code that holds {100 * quarter.settings['pure_play_share']:g}% of its sales."
        )
    if not rows:
        return " ".join(["It is in no industry.", *notes])
    return Table("Industries", ["Industry", "Member by", "Unpublished by"], rows, range(3), notes)


def _set_of(membership: Row) -> str:
    if membership["status"] == "high_financial_risk":
        return " (high risk)"
    return " (large)" if membership["is_large"] else " (small)" if membership["is_small"] else ""


def _credit(quarter: Quarter, company: CompanyRecords) -> str | None:
    row = company.credit
    if not row.get("rating"):
        return None
    figures = [
        f"{figure(name).label.lower()} {figure(name).text(row[name])}"
        for name in ("cost_of_debt", "debt_beta")
        if row[name] is not None
    ]
    rating = f"rating {row['rating']}, {RATING_SOURCES[row['rating_source']]}"
    warning = f" {DEAR_DEBT}. Check the rating and the beta." if row.get("is_debt_dearer_than_equity") else ""
    origins = [
        " The {} is of {}, from: {}.".format("spread" if terms["yield"] is None else "yield", *dated(terms))
        for terms in quarter.credit_terms
        if (terms["currency"], terms["rating"]) == (row["currency"], row["rating"]) and terms.get("source")
    ]
    return f"Credit: {'; '.join([rating, *figures])}.{''.join(origins)}{warning}"


def _trading(company: CompanyRecords) -> str | None:
    if not (row := company.trading):
        return None
    verdict = VERDICTS[row["verdict"]] + (f" ({in_words(row['reason'])})" if row["reason"] else "")
    days = f" No trade on {row['n_days_without_trade']} of {row['n_days']} days." if row["n_days"] else ""
    betas = [
        f"{row[name]:.2f} {label}"
        for name, label in (("beta_ols", "by OLS"), ("beta_corrected", "corrected"))
        if row[name] is not None
    ]
    return f"Trading: {verdict}.{days}" + (f" One-year daily beta: {', '.join(betas)}." if betas else "")


def _findings(company: CompanyRecords, title: str, *, of_overrides: bool) -> Table | str:
    found = [issue for issue in company.issues if (issue["rule"] == "override") == of_overrides]
    rows = [_finding(issue) for issue in found if is_current(issue)]
    if past := [_finding(issue) for issue in found if not is_current(issue)]:
        rows += [["Before every window"], *past]
    return Table(title, ["Rule", "Action", "Detail"], rows, range(3)) if rows else f"{title}: none."


def _finding(issue: Row) -> list[Cell]:
    return [spaced(issue["rule"]), issue["action"], issue["detail"] or ""]
