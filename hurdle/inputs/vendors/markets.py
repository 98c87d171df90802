"""The market index of each company that the user gave none. exchanges.py has each exchange's facts."""

from collections import defaultdict
from dataclasses import dataclass

from hurdle.inputs.vendors.exchanges import EXCHANGES, exchange_of, major_currency
from hurdle.inputs.vendors.symbols import INDICES, Index, known_index
from hurdle.inputs.vendors.workspace import Workspace

_KINDS = ("total_return", "fund", "price", "unknown")
_HOME_INDICES = {exchange.home_index for exchange in EXCHANGES.values()}
_CAUTIONS = {
    "fund": ("index_proxy", "a fund, which stands in for the market it tracks"),
    "price": ("price_index", "without dividends, so its returns are understated; prefer a total return index"),
    "unknown": (
        "unknown_index",
        "taken to be a total return index; if it is a price index its returns are understated",
    ),
}


@dataclass(frozen=True)
class _Offer:
    index_id: str
    index: Index
    kind: str
    file: str | None  # None for the user's own
    covers: bool

    def demerit(self, currency: str, home: str | None) -> tuple[int, bool, bool, int, int, str]:
        distance = 0 if self.index.currency == currency else 1 if self.index.currency is None else 2
        position = INDICES.index(self.index) if self.index in INDICES else len(INDICES)
        # Several exchanges share a currency, and each has its own index.
        is_foreign = home is not None and self.index.index_id in _HOME_INDICES - {home}
        return distance, not self.covers, is_foreign, _KINDS.index(self.kind), position, self.index_id


def choose_markets(space: Workspace) -> None:
    offers = [_offer(*row) for row in space.rows("from index_offers order by index_id")]
    files = [offer.file for offer in offers if offer.file]
    own = [offer for offer in offers if not offer.file]
    if not files:
        return
    companies = defaultdict(list)
    used = set()
    for company, ticker, currency, given, file in space.rows(
        "select * exclude (country) from all_companies order by company_id"
    ):
        used.add(given)
        # Among several of the user's own indices, the choice is the user's.
        if not given and len(own) < 2:
            currency, exchange = major_currency(currency or "USD"), exchange_of(ticker or company)
            is_at_home = exchange and exchange.suffix and major_currency(exchange.currency) == currency
            home = exchange.home_index if exchange and is_at_home else None
            companies[currency, _best(own or offers, currency, home)].append((company, file))
    for (currency, best), members in companies.items():
        used.add(best.index_id)
        rows = (
            {"company_id": company, "market_index": best.index_id, "_file": file or files[0]}
            for company, file in members
        )
        space.insert("market_indices", rows)
        if len(offers) > 1 or best.index.currency not in (None, currency):
            some = f", such as {members[0][0]}," * (sum(other == currency for other, _ in companies) > 1)
            detail = (
                f"Companies priced in {currency}{some} are measured against {best.index_id}, of "
                f"{', '.join(offer.index_id for offer in offers[:20])}. For another, set market_index in companies."
            )
            space.note("indices", best.file or files[0], None, "market_index_chosen", "warned", detail)
    space.run("markets")
    for offer in offers:
        if offer.file and offer.index_id in used and offer.kind in _CAUTIONS:
            rule, caution = _CAUTIONS[offer.kind]
            space.note("indices", offer.file, None, rule, "warned", f"{offer.index_id} is {caution}.")


def _best(offers: list[_Offer], currency: str, home: str | None) -> _Offer:
    return min(offers, key=lambda offer: offer.demerit(currency, home))


def _offer(index_id: str, file: str | None, basis: str | None, covers: bool) -> _Offer:
    index = known_index(index_id) or Index(index_id, "unknown", None)
    kind = "price" if index.kind == "fund" and basis in ("splits", "unknown") else index.kind
    return _Offer(index_id, index, kind, file, covers)
