"""Who is in an industry, who was left out and why, and how sound their data is."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from hurdle.lookup import Method
from hurdle.tear_sheet.figures import counted, figure, spaced
from hurdle.tear_sheet.quarter import KROLL, Row
from hurdle.tear_sheet.reasons import in_words, reason_codes
from hurdle.tear_sheet.records import CompanyRecords, IndustryRecords
from hurdle.tear_sheet.tables import Cell, Missing, Table

VERDICTS = {"liquid": "liquid", "use_corrected": "thin", "drop": "unusable"}
MOST_NAMED = 12
ESTIMATED_RATINGS = (
    "A rating marked * is estimated by Hurdle, not given by an agency: by its model, by interest coverage or as its "
    "SIC code's average. `hurdle explain` says which for a company."
)
UNKNOWN_AMOUNTS = ("unknown_debt", "unknown_cash", "no_exchange_rate", "no_market_cap")


def listed_members(records: IndustryRecords) -> list[CompanyRecords]:
    """The lead method's members, then those at high financial risk."""
    method = records.lead_method
    return records.members(method) + records.members(method, "high_financial_risk")


def member_set(records: IndustryRecords, company: CompanyRecords) -> str:
    method = records.lead_method
    membership = records.memberships.get((method, company.company_id), {})
    if company.status(method) == "high_financial_risk":
        return "high risk"
    if membership.get("is_large") or membership.get("is_small"):
        return "large" if membership["is_large"] else "small"
    return "healthy" if method == KROLL else "member"


def members_table(records: IndustryRecords) -> Table:
    method = records.lead_method
    rows: list[list[Cell]] = [
        [
            company.name,
            company.symbol,
            member_set(records, company),
            figure("market_cap").cell(company.market_cap, _why_no_cap(company)),
            *company_beta_cells(company, method),
            beta_without(records, company, method, "beta_levered"),
            rating_cell(company),
            VERDICTS.get(company.trading.get("verdict", "")) or Missing.because(None),
        ]
        for company in listed_members(records)
    ]
    header = ["Company", "Ticker", "Set", "Market cap", "Levered", "Unlevered", "Debt / equity", "Without it"]
    notes = [
        f"Market caps are in millions of {records.quarter.build['currency']}. Without it: the industry's levered beta "
        "if the company is left out.",
        ESTIMATED_RATINGS,
    ]
    return Table(f"Members by the {method.method} method", [*header, "Rating", "Trading"], rows, (0, 1, 2, 8, 9), notes)


def company_beta_cells(company: CompanyRecords, method: Method, *, fine: bool = False) -> list[Cell]:
    """Its levered beta, unlevered beta and leverage."""
    row = company.screenings[method]
    no_amounts = (code for code in reason_codes(row["unlevered_reason"] or row["reason"]) if code in UNKNOWN_AMOUNTS)
    no_leverage = next(no_amounts, "no_balance_sheet") if row["market_cap"] else _why_no_own_cap(company)
    no_unlevered = row["unlevered_reason"] or ("financial_company" if company.profile["is_financial"] else None)
    unlevered = None if no_unlevered else row["beta_unlevered"]
    return [
        figure("beta_levered").cell(row["beta_levered"], "no_beta", fine=fine),
        figure("beta_unlevered").cell(unlevered, no_unlevered or "missing_input", fine=fine),
        figure("debt_to_equity").cell(debt_to_equity(company, method), no_leverage, fine=fine),
    ]


def debt_to_equity(company: CompanyRecords, method: Method) -> float | None:
    row = company.screenings[method]
    return row["debt"] / row["equity"] if row["debt"] is not None and row["equity"] else None


def beta_without(
    records: IndustryRecords, company: CompanyRecords, method: Method, name: str, *, fine: bool = False
) -> Cell:
    if company.status(method) != "healthy":
        return ""
    value = records.memberships.get((method, company.company_id), {}).get(f"{name}_without")
    return Missing("the other members give no beta") if value is None else figure(name).text(value, fine=fine)


def left_out_counts_table(records: IndustryRecords) -> Table:
    methods = records.quarter.default_methods
    failures = Counter(
        (code, method)
        for company in records.companies
        for method, row in company.screenings.items()
        for code in reason_codes(row["reason"])
    )
    totals = Counter(code for code, _ in failures.elements())
    rows: list[list[Cell]] = [
        ["Companies in the industry", *(f"{len(records.companies):,}" for _ in methods)],
        ["Pass the screens", *(f"{len(records.members(method)):,}" for method in methods)],
    ]
    rows += [["Fail a screen"]] if totals else []
    rows += [[in_words(code), *(f"{failures[code, m] or ''}" for m in methods)] for code, _ in totals.most_common()]
    notes = ["A company may fail several screens."] if totals else []
    if records.diversified:
        notes.append(f"Not counted: {counted(len(records.diversified))} with this code, where {not_pure(records)}.")
    return Table("Screens", ["", *(method.method for method in methods)], rows, notes=notes)


def left_out_table(records: IndustryRecords, methods: Sequence[Method]) -> Table:
    rows: list[list[Cell]] = []
    for company in records.companies:
        by_reason = defaultdict(list)
        for method in methods:
            if company.status(method) not in ("healthy", None):
                by_reason[why_left_out(company, method)].append(method.method)
        for n, (why, names) in enumerate(by_reason.items()):
            rows.append([*(["", ""] if n else [company.name, company.symbol]), ", ".join(names), why])
    rows += [[company.name, company.symbol, "all", not_pure(records)] for company in records.diversified]
    return Table("Left out, and why", ["Company", "Ticker", "By", "Why"], rows, range(4))


def why_left_out(company: CompanyRecords, method: Method) -> str:
    row = company.screenings[method]
    if "excluded_by_user" in reason_codes(row["reason"]):
        return f"{in_words(row['reason'])} (the override says: {company.profile['exclusion_reason']})"
    return "high financial risk: " * (row["status"] == "high_financial_risk") + in_words(row["reason"])


def not_pure(records: IndustryRecords) -> str:
    return f"under {100 * records.quarter.settings['pure_play_share']:g}% of sales are in this industry"


def trading_table(records: IndustryRecords) -> Table:
    row, share = records.trading, figure("debt_weight")
    if not row:
        return Table("Thin trading", [], [])
    rows: list[list[Cell]] = [
        ["Liquid", f"{row['n_liquid']:,}"],
        ["Thin: use a corrected beta", f"{row['n_use_corrected']:,}"],
        ["Unusable: too thin, or too new", f"{row['n_drop']:,}"],
        ["Thinly traded, by number", share.cell(row["thin_share"], "no_recent_price")],
        ["Thinly traded, by market cap", share.cell(row["thin_market_cap_share"], row["reason"])],
        ["Days without a trade", share.cell(row["days_without_trade_share"], "no_recent_price")],
    ]
    note = "Companies are counted before any screen. Thin trading pulls an uncorrected beta toward zero."
    return Table("Thin trading", ["", "In the last year"], rows, notes=[note])


def issues_table(companies: Sequence[CompanyRecords]) -> Table:
    affected: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    n_past = 0
    for company in companies:
        for issue in company.issues:
            if is_current(issue):
                affected[issue["rule"], issue["action"]][company.symbol] = None
            else:
                n_past += 1
    rows: list[list[Cell]] = [
        [
            spaced(rule),
            action,
            f"{len(symbols):,}",
            ", ".join([*symbols][:MOST_NAMED]) + ", ..." * (len(symbols) > MOST_NAMED),
        ]
        for (rule, action), symbols in sorted(affected.items())
    ]
    notes = ["The action is what was done with the faulty data. `hurdle explain <ticker>` gives each finding in full."]
    if n_past:
        notes.append(f"Not listed: {counted(n_past, 'finding', 'findings')} from before every window.")
    return Table("Data issues", ["Rule", "Action", "Companies", "Largest first"], rows, (0, 1, 3), notes)


def is_current(issue: Row) -> bool:
    """An older build does not say, so all its findings count."""
    return issue.get("is_current") is not False


def _why_no_cap(company: CompanyRecords) -> str:
    return "no_exchange_rate" if company.profile["market_cap"] else _why_no_own_cap(company)


def _why_no_own_cap(company: CompanyRecords) -> str:
    return company.profile.get("market_cap_reason") or "no_market_cap"  # An older build gives no reason.


def rating_cell(company: CompanyRecords) -> Cell:
    if not company.credit.get("rating"):
        return Missing.because("no_rating")
    return company.credit["rating"] + "*" * (company.credit["rating_source"] != "own")
