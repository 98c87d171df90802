"""The size premium, from a market cap or from the subject's own equity value."""

from dataclasses import replace

from hurdle.errors import HurdleError
from hurdle.value.book import Book, Row
from hurdle.value.discounting import SMALLEST_USUAL_SIZE, equity_value
from hurdle.value.sourced import Sourced, convert, published, typed, values_of
from hurdle.value.subject import UNITS, Subject
from valuation.case import Case
from valuation.sensitivity import revalue
from valuation.size import band_of, settled_band

# In US dollars. The first is the usual upper limit of a small cap.
SMALL_COMPANY = 2e9
LARGEST_USUAL_SIZE = 5e12


def premium_of_market_cap(subject: Subject, book: Book) -> Sourced | None:
    if subject.market_cap_usd is None:
        return None
    bounds, premia = _bands(book)
    return premia[band_of(subject.market_cap_usd, bounds)]


def premium_of_own_value(
    subject: Subject, book: Book, rates: dict[str, Sourced], case: Case, warnings: list[str]
) -> dict[str, Sourced]:
    """With the exchange rate that it took. `case` has no size premium yet."""
    bounds, in_base = _bands(book)
    premia = [convert(premium, "size_premium", rates) for premium in in_base]
    if (usd_rate := _usd_rate(subject, book)) is None:
        raise HurdleError(
            f"size bands are in US dollars, and the warehouse has no recent rate for {_currency(subject, book)}. "
            "Give usd_rate, the dollars for one unit of it."
        )
    dollars = UNITS[subject.unit or "ones"] * usd_rate.value
    valuations = (revalue(case, premium=case.premium + premium.value) for premium in premia)
    sizes = [None if valuation is None else equity_value(subject, valuation) * dollars for valuation in valuations]
    band = settled_band(sizes, bounds)
    warnings += _doubts_of_band(band, sizes, bounds, premia)
    source = f"{premia[band].source}; for the subject's own equity value, USD {sizes[band] or 0:,.0f}"
    terms = {"size_premium": replace(premia[band], source=source)}
    return terms if _currency(subject, book) == "USD" else terms | {"usd_rate": usd_rate}


def size_doubts(subject: Subject, book: Book, rates: dict[str, Sourced], value: Row | None) -> list[str]:
    premia = values_of(rates)
    if subject.beta_basis == "total":
        twice = [name for name in ("size_premium", "company_premium") if premia.get(name, 0) > 0]
        return [f"A total beta prices the company's own risk already, so {name} may count it twice." for name in twice]
    if premia["size_premium"] > 0:
        return []
    name, amount = ("equity value", value["equity_value"]) if value else ("sales", subject.financials.sales)
    remedy = "Give size_premium: from_value, with unit and cash_flows; or market_cap_usd; or a rate."
    size = subject.market_cap_usd
    if size is not None:
        name = "market cap"
    elif amount is not None and subject.unit and (usd_rate := _usd_rate(subject, book)):
        size = amount * UNITS[subject.unit] * usd_rate.value
    if size is None:
        may_be_small = amount is not None and amount < SMALL_COMPANY and subject.size_premium is None
        if may_be_small and (book.is_open or subject.unit):
            return [f"There is no size premium, which suits only a large company. {remedy}"]
    elif size < SMALL_COMPANY:
        if subject.market_cap_usd is not None or subject.size_premium == "from_value":
            remedy = "That of its band is not positive."
        return [f"The subject is small, with {name} of USD {size:,.0f}, but gets no size premium. {remedy}"]
    return []


def _bands(book: Book) -> tuple[list[float], list[Sourced]]:
    book.require_for("size_premium")
    bands = book.rows("size_bands.sql")
    if not bands:
        raise HurdleError("the warehouse has no decile size premia to look the size up in. Give size_premium, a rate.")
    return [band["lower_bound"] for band in bands], [_premium(band) for band in bands]


def _premium(band: Row) -> Sourced:
    what = f"{band['study']}, band from USD {band['lower_bound']:,.0f}"
    if band.get("std_error") is not None:
        what += f", standard error {band['std_error']:.2%}"
    return published(band["premium_over_capm"], what, band)


def _doubts_of_band(band: int, sizes: list[float | None], bounds: list[float], premia: list[Sourced]) -> list[str]:
    if (size := sizes[band]) is None:
        return []
    doubts = []
    if 0 < size < SMALLEST_USUAL_SIZE or size > LARGEST_USUAL_SIZE:
        doubts.append(f"The equity is worth USD {size:,.0f}. Check unit, which is that of the cash flows.")
    if (above := band_of(size, bounds)) != band:
        doubts.append(
            f"The equity value flips between size bands: at a premium of {premia[band].value:.2%} it is above "
            f"USD {bounds[above]:,.0f}, and at that band's {premia[above].value:.2%} below. The first is used."
        )
    doubts += [
        f"A size premium of {premia[other].value:.2%} also agrees with the equity value that it gives, "
        f"USD {rival:,.0f}. The largest band that agrees is used."
        for other, rival in enumerate(sizes[:band])
        if rival is not None and band_of(rival, bounds) == other
    ]
    return doubts


def _currency(subject: Subject, book: Book) -> str | None:
    return subject.currency or (book.build["currency"] if book.is_open else None)


def _usd_rate(subject: Subject, book: Book) -> Sourced | None:
    currency = _currency(subject, book)
    if currency == "USD":
        return Sourced(1.0, "by definition")
    if (given := typed(subject, "usd_rate")) or not book.is_open or "usd_rates" not in book.tables:
        return given
    for row in book.rows("from usd_rates where (as_of, currency) = ($as_of, $currency)", currency=currency):
        return published(row["usd_per_unit"], f"USD per {currency}", row | {"source": "the input fx_rates"})
    return None
