"""A valuation as text, step by step."""

from collections.abc import Iterator
from itertools import groupby
from textwrap import fill, wrap

from hurdle.tear_sheet.accounts import DATES
from hurdle.tear_sheet.review import review_status
from hurdle.tear_sheet.tables import flagged
from hurdle.terminal import number, printable, table
from hurdle.value.book import Row

AMOUNT, BETA, RATE, TEXT = ",.2f", ".3f", ".3%", ""
SOURCE_WIDTH = 66
BETA_NAMES = {"composite": "Unlevered beta", "median": "Median unlevered beta", "total": "Total unlevered beta"}
# A heading, the key of its figure and the figure's format.
Columns = list[tuple[str, str, str]]

LEVERAGE = ("Debt/equity", "debt_to_equity", ".1%")
RATES: Columns = [
    ("Levered beta", "beta_levered", BETA),
    ("Cost of equity", "cost_of_equity", RATE),
    ("WACC", "wacc", RATE),
]
INDUSTRIES: Columns = [
    ("Industry", "industry", TEXT),
    ("Title", "title", TEXT),
    ("Region", "region", TEXT),
    ("Weight", "weight", ".0%"),
    ("Companies", "n_companies", "d"),
    ("Levered", "beta_levered", BETA),
    ("Unlevered", "beta_unlevered", BETA),
    ("Low", "low", BETA),
    ("High", "high", BETA),
]
PEERS: Columns = [
    ("Company", "company_id", TEXT),
    ("Name", "name", TEXT),
    ("Levered", "beta_levered", BETA),
    LEVERAGE,
    ("Tax", "tax_rate", ".1%"),
    ("Debt beta", "debt_beta", ".2f"),
    ("Formula", "formula", TEXT),
    ("Unlevered", "beta_unlevered", BETA),
    ("Std error", "std_error", BETA),
    ("Left out for", "reason", TEXT),
]
COSTS: Columns = [
    ("Financing policy", "policy", TEXT),
    ("Relevering formula", "formula", TEXT),
    LEVERAGE,
    ("Relevered beta", "beta_levered", BETA),
    ("Unlevered cost of equity", "unlevered_cost_of_equity", RATE),
    ("Cost of equity", "cost_of_equity", RATE),
    ("Cost of debt before tax", "cost_of_debt", RATE),
    ("WACC", "wacc", RATE),
    ("  at the low beta", "wacc_low", RATE),
    ("  at the high beta", "wacc_high", RATE),
]
YEARS: Columns = [
    ("Year", "year", TEXT),
    ("Cash flow", "cash_flow", AMOUNT),
    ("Opening value", "value", AMOUNT),
    ("Opening debt", "debt", AMOUNT),
    LEVERAGE,
    *RATES,
]
VALUES: Columns = [
    ("Terminal value, as given", "terminal_value", AMOUNT),
    ("Enterprise value by WACC", "by_wacc", AMOUNT),
    ("  at the high beta", "low", AMOUNT),
    ("  at the low beta", "high", AMOUNT),
    ("Enterprise value by APV", "by_apv", AMOUNT),
    ("  without debt", "unlevered_value", AMOUNT),
    ("  tax shields", "tax_shield_value", AMOUNT),
    ("  less the price of default", "default_cost_value", AMOUNT),
    ("Net debt", "net_debt", AMOUNT),
    ("Equity value", "equity_value", AMOUNT),
]
MULTIPLES: Columns = [
    ("Source", "source", TEXT),
    ("Industry", "industry", TEXT),
    ("Region", "region", TEXT),
    ("Multiple", "multiple", TEXT),
    ("Timing", "timing", TEXT),
    ("Count", "count", "d"),
    ("Mean", "mean", ".2f"),
    ("Median", "median", ".2f"),
    ("Enterprise value", "enterprise_value", AMOUNT),
    *((heading, column, TEXT) for column, heading in DATES.items()),
    ("Missing for", "reason", TEXT),
]
OPERATING: Columns = [
    ("1 + fixed costs / EBIT", "degree", ".2f"),
    ("Volatility of sales", "sales_volatility", ".1%"),
    ("Volatility of EBIT", "ebit_volatility", ".1%"),
]
STRATEGIES: Columns = [
    ("Planned earnings", "planned_earnings", AMOUNT),
    ("Expected earnings", "expected_earnings", AMOUNT),
    ("Standard deviation", "std_dev", AMOUNT),
    ("  from the common factor", "systematic_std_dev", AMOUNT),
    ("Coefficient of variation", "coefficient_of_variation", ".1%"),
    ("Earnings in a bad year", "earnings_quantile", AMOUNT),
    ("Value at risk", "value_at_risk", AMOUNT),
    ("Diversification factor", "diversification", BETA),
    ("  source", "diversification_source", TEXT),
    ("Insolvency probability", "insolvency_probability", RATE),
    ("  source", "insolvency_source", TEXT),
    ("  by the mini-rating", "insolvency_by_mini_rating", RATE),
    ("  by the simulation", "insolvency_by_simulation", RATE),
    ("Rating, Hurdle's estimate", "rating", TEXT),
    ("  after a bad year (stress)", "stress_rating", TEXT),
    ("  its insolvency probability", "stress_insolvency_probability", RATE),
    ("Risk-adequate discount rate", "discount_rate", RATE),
    ("Implied beta", "implied_beta", BETA),
    ("Equity value", "value", AMOUNT),
    ("  against the status quo", "value_change", "+,.2f"),
]


def render(result: Row) -> str:
    return "\n\n".join(_blocks(result))


def _blocks(result: Row) -> Iterator[str]:
    unit, date = result.get("unit"), result["as_of"]
    money = " of ".join(filter(None, [None if unit == "ones" else unit, result["currency"]]))
    source = f"the peer study {result['study']}" if result.get("study") else "the warehouse"
    title = [result["name"] or "Valuation", money and f"in {money}", date and f"with {source} of {date}"]
    yield printable(", ".join(filter(None, title)))
    if result["is_simulated"]:
        yield "SIMULATED: the warehouse holds the demo market, so no figure from it is real."
    for warning in result["warnings"]:
        yield fill(f"Warning: {printable(warning)}", 120)
    notes = result.get("review_notes")
    if date and (notes or notes is None):
        yield review_status(notes is not None, len(notes or ()))
    yield _rates(result)
    yield from _doubts(notes, "rates")
    if result["beta"]:
        yield from _beta(result["beta"])
        yield from _doubts(notes, "beta")
        yield _down(["Cost of capital", "Today"], COSTS, [result["cost_of_capital"]])
        yield from _value(result["value"])
        yield from _sensitivity(result["sensitivity"], "value" if result["value"] else "wacc")
    if result["operating_leverage"]:
        yield _down(["Operating leverage", ""], OPERATING, [result["operating_leverage"]])
    if result["multiples"] is not None:
        yield from _multiples(result["multiples"], notes)
    if result["simulation"]:
        yield from _simulation(result["simulation"])


def _rates(result: Row) -> str:
    columns = {"value": "Value"}
    if result.get("base_currency"):
        columns = {"before_conversion": f"In {result['base_currency']}", "value": f"In {result['currency']}"}
    rows = []
    for name, rate in result["rates"].items():
        pattern = {"debt_beta": BETA, "usd_rate": ".5g"}.get(name, RATE)
        first, *rest = wrap(printable(rate["source"]), SOURCE_WIDTH, break_on_hyphens=False)
        rows.append([name, *(number(rate[key], pattern) for key in columns), rate.get("effective_on"), first])
        rows += [[""] * (len(columns) + 2) + [f"  {line}"] for line in rest]
    return table(["Input", *columns.values(), "Date", "Source"], rows, (0, len(columns) + 1, len(columns) + 2))


def _doubts(notes: list[Row] | None, part: str) -> Iterator[str]:
    doubts = [": ".join(filter(None, [note["about"], note["detail"]])) for note in notes or () if note["part"] == part]
    if doubts:
        yield "\n".join(flagged(doubts))


def _beta(beta: Row) -> Iterator[str]:
    basis = beta.get("basis", "composite")
    if beta["peers"]:
        heading = f"Peers, by the method {beta['method']}" if beta["method"] else "Peers"
        yield f"{printable(heading)}\n{_across(PEERS, beta['peers'])}"
    if beta["industries"] and beta["industries"][0]["scheme"] != "study":
        correlation = [("Correlation", "correlation", BETA)] * (basis == "total")
        yield _across(INDUSTRIES + correlation, beta["industries"])
    interval = "No interval:" if beta["low"] is None else f"95% interval {beta['low']:.3f} to {beta['high']:.3f},"
    yield f"{BETA_NAMES[basis]} {beta['beta_unlevered']:.3f}. {interval} {beta['interval']}."


def _value(value: Row | None) -> Iterator[str]:
    if value is None:
        return
    years = [{"year": str(year), **figures} for year, figures in enumerate(value["years"], 1)]
    if value["terminal_value"] is None:
        years[-1]["year"] += " on"
    yield _across(YEARS, years)
    yield _down(["Value", ""], VALUES, [value])


def _sensitivity(tables: Row, figure: str) -> Iterator[str]:
    name, pattern = ("enterprise value", AMOUNT) if figure == "value" else ("WACC", RATE)
    rows = [list(cells) for _, cells in groupby(tables["beta_and_growth"], lambda cell: cell["beta_unlevered"])]
    header = ["Unlevered beta", *(number(cell["growth"], ".2%") for cell in rows[0])]
    lines = ([number(row[0]["beta_unlevered"], BETA), *(number(cell[figure], pattern) for cell in row)] for row in rows)
    yield f"Sensitivity: {name} by beta and growth\n{table(header, lines)}"
    if tables["leverage"]:
        columns = [LEVERAGE, *RATES, ("Enterprise value", "value", AMOUNT)]
        yield f"Sensitivity: leverage, at the same cost of debt and premia\n{_across(columns, tables['leverage'])}"


def _multiples(rows: list[Row], notes: list[Row] | None) -> Iterator[str]:
    if rows:
        yield f"Cross-check: multiples, applied at the median\n{_across(MULTIPLES, rows)}"
    yield from _doubts(notes, "multiples")
    for source, key in (("trading", "industry"), ("transaction", "transaction_industry")):
        if all(row["source"] != source for row in rows):
            yield f"No {source} multiples match this subject. multiples.{key} names an industry for them."


def _simulation(simulation: Row) -> Iterator[str]:
    strategies = simulation["strategies"]
    yield _down(["Risk-adequate value", *(row["name"] for row in strategies)], STRATEGIES, strategies)
    if simulation["draws"]:
        yield (
            f"{simulation['draws']:,} draws, seed {simulation['seed']}. Value at risk is expected earnings less "
            f"those of a bad year, at {simulation['confidence'] * 100:g}% confidence."
        )
    if simulation["capm_value"] is not None:
        yield (
            f"By the CAPM, the planned earnings at {simulation['capm_rate']:.3%} are worth "
            f"{simulation['capm_value']:,.2f}."
        )


def _filled(columns: Columns, rows: list[Row]) -> Columns:
    return [column for column in columns if any(row.get(column[1]) is not None for row in rows)]


def _across(columns: Columns, rows: list[Row]) -> str:
    shown = _filled(columns, rows)
    cells = ([number(row.get(key), pattern) for _, key, pattern in shown] for row in rows)
    return table(
        [heading for heading, _, _ in shown], cells, [n for n, column in enumerate(shown) if column[2] == TEXT]
    )


def _down(header: list[str], columns: Columns, rows: list[Row]) -> str:
    shown = _filled(columns, rows) or columns[:1]
    return table(header, ([heading, *(number(row[key], pattern) for row in rows)] for heading, key, pattern in shown))
