"""Price histories: Yahoo, Stooq, Nasdaq, Investing.com, SimFin and CRSP.

recognise.py tells them apart by their headers, and naming.py finds whose they are. Each company gets the first of:

1. CRSP: `close` is the price over CFACPR, and `adj_close` is compounded from RET.
2. Both closes, as from Yahoo with Adj Close, or SimFin.
3. An adjusted close and dividends, as from yfinance's history(). Undoing the adjustment gives `close`, which is exact
   only if the file runs up to the day of its download.
4. A close alone, as from Nasdaq or Investing.com.
5. An adjusted close alone, as from Stooq or yfinance's download(). It understates past market caps.
6. Plain bars of unknown origin, with a warning.

Among equals it gets the one with most days in the last ten years, then the one that ends last. Weekly or longer bars
that date a close by the start of its period are not used. A day given twice at one close counts once, and a last day
with two closes is left out. sql/dividends.sql and sql/spin_offs.sql repair two faults of Yahoo's.
"""

from collections.abc import Iterator
from dataclasses import replace

from hurdle.errors import HurdleError
from hurdle.inputs.layout import Layout
from hurdle.inputs.sources import plain_name
from hurdle.inputs.vendors.recognise import Download
from hurdle.inputs.vendors.workspace import Workspace, layout_of

KINDS = ("yahoo", "yahoo_download", "simfin_prices", "stooq", "nasdaq", "investing", "bars")


def stage_quotes(space: Workspace) -> None:
    layouts: list[Layout] = []
    series = []
    for download in space.downloads(*KINDS):
        for layout in _layouts(download):
            number = len(layouts)
            layouts.append(replace(layout, constants={**layout.constants, "series": str(number)}))
            series.append({"series": number, "kind": download.kind, "basis": _basis(download.kind, layout)})
    space.stage("quotes", layouts)
    space.insert("quote_series", series)
    space.stage("crsp", [_crsp_layout(download) for download in space.downloads("crsp")])
    space.run("crsp")
    space.run("quotes")


def _basis(kind: str, layout: Layout) -> str:
    """What the close is adjusted for. sql/prices.sql ranks these."""
    if "adj_close" in layout.positions:
        return "both"
    if kind in ("nasdaq", "investing"):
        return "splits"
    if kind == "bars":
        return "unknown"
    return "undoable" if "dividend" in layout.positions else "dividends"


def _layouts(download: Download) -> Iterator[Layout]:
    if download.kind != "yahoo_download":
        # Stooq's <VOL> is a plain number, and Investing.com's Vol. is not.
        volume = "short_volume" if download.kind == "investing" else "volume"
        yield layout_of(download, "quotes", [volume if plain_name(name) == "vol" else name for name in download.header])
        return
    # Two rows name each column's field and ticker, in either order. A third may hold just the word Date.
    (_, fields), (_, tickers) = sorted(download.rows[:2], key=lambda row: plain_name(row[1][0]))
    last = download.rows[-1] if plain_name(download.rows[-1][1][0]) in ("date", "datetime") else download.rows[1]
    for ticker in filter(None, dict.fromkeys(tickers[1:])):
        header = [
            "date",
            *(name if of == ticker else of and "_" for name, of in zip(fields[1:], tickers[1:], strict=False)),
        ]
        layout = layout_of(replace(download, rows=(last,)), "quotes", header, ticker=ticker)
        if "close" not in layout.positions:
            raise HurdleError(f"{download.source.label} has no Close column for {ticker}. Download it again.")
        yield layout


def _crsp_layout(download: Download) -> Layout:
    layout = layout_of(download, "crsp")
    if "prc" in layout.positions and not layout.positions.keys() & {"cfacpr", "ret"}:
        raise HurdleError(
            f"{download.source.label} has CRSP's prices as quoted, in which a split looks like a crash. "
            "Extract it again with RET and CFACPR (in the CIZ format, DlyRet and DlyCumFacPr)."
        )
    return layout
