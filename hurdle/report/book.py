"""Write the front page, a tear sheet for each industry, and the pages of the market's inputs and of the sources."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from hurdle.errors import HurdleError
from hurdle.lookup import NO_INDUSTRIES, Industry, find_industry
from hurdle.report.charts import chart_data
from hurdle.report.folder import replacing
from hurdle.report.front import COMPARED, front_page
from hurdle.report.market import market_charts, market_headlines, market_tables
from hurdle.report.sources import source_tables
from hurdle.tear_sheet.bases import statistic_cell
from hurdle.tear_sheet.betas import describe_rules
from hurdle.tear_sheet.costs import cost_range
from hurdle.tear_sheet.departures import departures_warning
from hurdle.tear_sheet.duplicates import duplicate_note, read_with_duplicates
from hurdle.tear_sheet.figures import counted, spaced
from hurdle.tear_sheet.quarter import NOT_THE_PUBLISHERS, Quarter
from hurdle.tear_sheet.review import NOT_REVIEWED
from hurdle.tear_sheet.sheet import beta_range, tear_sheet
from hurdle.tear_sheet.tables import Cell, Doubted, Missing
from hurdle.terminal import printable

LONGEST_SLUG = 60


@dataclass(frozen=True)
class IndexLine:
    """Kept for those who import it. The front page is made of `front.Line`."""

    industry: Industry
    cells: list[Cell]
    betas: list[tuple[Cell, bool]]
    tickers: str
    has_bases: bool


def default_folder(quarter: Quarter, published: Path) -> Path:
    return published.parent / "reports" / f"{'demo-' * quarter.build['is_simulated']}{quarter.as_of}"


def choose_industries(quarter: Quarter, schemes: Sequence[str], names: Sequence[str]) -> list[Industry]:
    """All of them; or those of the schemes and those named."""
    industries = quarter.industries.values()
    known = dict.fromkeys(industry.scheme for industry in industries)
    if unknown := [scheme for scheme in schemes if scheme not in known]:
        raise HurdleError(printable(f"There is no scheme {unknown[0]!r}. Use one of: {', '.join(known)}."))
    if not industries:
        raise HurdleError(f"There is nothing to report as of {quarter.as_of}. {NO_INDUSTRIES}")
    named = {find_industry(quarter.connection, quarter.as_of, name) for name in names}
    return [found for found in industries if found.scheme in schemes or found in named or not (schemes or names)]


def page_name(industry: Industry) -> str:
    """Only letters, digits and hyphens. The hash keeps apart names that differ in anything else, or in case."""
    if industry.scheme == "sic" and re.fullmatch("[0-9]{1,4}", industry.industry):
        return f"sic-{industry.industry}.html"
    words = re.findall("[a-z0-9]+", industry.key.lower())
    digest = sha256(f"{industry.scheme}\0{industry.industry}".encode()).hexdigest()[:10]
    return f"{'-'.join(words)[:LONGEST_SLUG] or 'industry'}-{digest}.html"


def write_report(quarter: Quarter, industries: Sequence[Industry], folder: Path) -> Path:
    """Returns the index page."""
    folder = folder.expanduser().resolve()
    templates = _templates(quarter, {industry: f"industries/{page_name(industry)}" for industry in industries})
    with replacing(folder) as new:

        def write(page: str, template: str, **context: object) -> None:
            html = templates.get_template(template).render(root="../" * page.count("/"), **context)
            (new / page).write_text(html, encoding="utf-8", newline="\n")

        _copy_assets(new / "assets")
        (new / "industries").mkdir()
        sheets = read_with_duplicates(quarter, industries)
        for records in sheets:
            page = f"industries/{page_name(records.industry)}"
            write(page, "sheet.html", sheet=tear_sheet(records), charts=chart_data(records))
        headlines = market_headlines(quarter)
        write("index.html", "index.html", front=front_page(quarter, sheets), compared=COMPARED, headlines=headlines)
        write(
            "market.html",
            "market.html",
            headlines=headlines,
            tables=market_tables(quarter),
            charts=market_charts(quarter),
        )
        write("sources.html", "sources.html", tables=source_tables(quarter))
    return folder / "index.html"


def _templates(quarter: Quarter, pages: dict[Industry, str]) -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    templates.tests |= {
        "missing": lambda cell: isinstance(cell, Missing),
        "doubted": lambda cell: isinstance(cell, Doubted),
    }
    templates.filters |= {"counted": counted, "scheme_name": _scheme_name}
    templates.globals |= {
        "quarter": quarter,
        "pages": pages,
        "disclaimer": NOT_THE_PUBLISHERS,
        "departures": departures_warning(quarter),
        "not_reviewed": NOT_REVIEWED,
        "statistic_cell": statistic_cell,
        "beta_range": beta_range,
        "cost_range": cost_range,
        "describe_rules": describe_rules,
        "duplicate_note": duplicate_note,
    }
    return templates


def _scheme_name(scheme: str) -> str:
    return re.sub(r"\b(sic|gics|naics|nace|icb)\b|^.", lambda found: found[0].upper(), spaced(scheme))


def _copy_assets(folder: Path) -> None:
    folder.mkdir()
    (folder / "plotly.min.js").write_text(get_plotlyjs(), encoding="utf-8", newline="\n")
    for asset in (files(__package__) / "assets").iterdir():
        (folder / asset.name).write_bytes(asset.read_bytes())
