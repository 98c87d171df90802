"""The unlevered beta of an industry, or of a mix of them."""

import json

from hurdle.errors import HurdleError
from hurdle.lookup import Industry, Method, find_industry, find_method
from hurdle.tear_sheet.reasons import in_words
from hurdle.value.book import Book, Row
from hurdle.value.subject import Subject
from valuation.asset_beta import Estimate, mix_of_segments

DEFAULT_METHOD = "kroll"
INTERVALS = {
    "composite": "as published",
    "median": "none is published for a median",
    "total": "as published, over the correlation",
}
WIDEST = "at its widest, as if the segments' errors moved as one"


def industry_beta(subject: Subject, book: Book, warnings: list[str]) -> Row:
    method = find_method(book.connection, book.as_of, subject.method or DEFAULT_METHOD)
    wanted = [(segment.industry, segment.weight) for segment in subject.segments or ()] or [(subject.industry or "", 1)]
    total = sum(weight for _, weight in wanted)
    rows = []
    for text, weight in wanted:
        industry = find_industry(book.connection, book.as_of, text)
        row = _published_beta(book, method, industry, subject.region, warnings)
        if subject.beta_basis != "composite":
            row |= _median(book, method, row) if subject.beta_basis == "median" else _total(row)
        rows.append({"asked_for": industry.key, **row, "weight": weight / total})

    estimates = [Estimate(row["beta_unlevered"], row["low"], row["high"]) for row in rows]
    mix = mix_of_segments(estimates, [row["weight"] for row in rows])
    members = (
        book.rows("members.sql", **vars(method), scheme=row["scheme"], industry=row["industry"], region=row["region"])
        for row in rows
    )
    return {
        "method": str(method),
        "beta_unlevered": mix.value,
        "low": mix.low,
        "high": mix.high,
        "interval": INTERVALS[subject.beta_basis] if len(rows) == 1 or mix.low is None else WIDEST,
        "industries": rows,
        "peers": [peer for peers in members for peer in peers],
    }


def _published_beta(book: Book, method: Method, industry: Industry, region: str, warnings: list[str]) -> Row:
    key = {**vars(method), "scheme": industry.scheme, "industry": industry.industry, "region": region}
    for broader in book.rows("broader_industry.sql", **key):
        key |= {name: broader[name] for name in ("scheme", "industry", "region")}
        count = broader["n_companies"]
        is_thin = count < _min_companies(book) or count < broader["broader_n_companies"]
        warnings.append(
            f"{industry} has {f'too few members ({count})' if is_thin else 'the same members as a broader industry'} "
            f"by {method} in the region {region}. The beta is that of {key['scheme']}:{key['industry']}, "
            f"{key['region']}, with {broader['broader_n_companies']} members."
        )
    rows = book.rows("industry_beta.sql", **key)
    if not rows:
        raise HurdleError(
            f"{method} has no beta for {industry} in the region {region}. {_elsewhere(book, method, industry)}"
        )
    [row] = rows
    reason = row.pop("reason")
    if reason == "financial_industry":
        raise HurdleError(
            f"{industry} is a financial industry, which has no unlevered beta: debt is its raw material. To value the "
            f"equity directly, give its levered beta ({row['beta_levered']:.2f}) as beta_unlevered, debt_to_equity: 0 "
            "and the flows to equity."
        )
    if row["beta_unlevered"] is None:
        raise HurdleError(
            f"{industry} has no unlevered beta by {method}: {in_words(reason)} ({reason}). "
            "Choose another method or industry."
        )
    if row["n_unlevered"] < _min_companies(book):
        warnings.append(f"The unlevered beta of {industry} rests on too few companies ({row['n_unlevered']}).")
    return row


def _median(book: Book, method: Method, row: Row) -> Row:
    [median] = book.rows("median_beta.sql", **vars(method), scheme=row["scheme"], industry=row["industry"])
    if row["region"] != "global" or median["beta_unlevered"] is None:
        raise HurdleError(
            f"beta_basis: a median needs the members' own betas, which {method} does not list for {row['industry']} "
            f"in the region {row['region']}. Use the region global, and a variant that averages no others."
        )
    return median | dict.fromkeys(["beta_levered", "low", "high"])


def _total(row: Row) -> Row:
    if (row["correlation"] or 0) <= 0:
        raise HurdleError(
            f"beta_basis: {row['industry']} has no total beta, for want of a positive correlation with the market. "
            "Choose another method or industry."
        )
    betas = ("beta_levered", "beta_unlevered", "low", "high")
    return {name: row[name] / row["correlation"] for name in betas if row[name] is not None}


def _min_companies(book: Book) -> int:
    return json.loads(book.build["settings"])["min_companies"]


def _elsewhere(book: Book, method: Method, industry: Industry) -> str:
    query = (
        "select method, variant, region from industry_betas where (as_of, scheme, industry) = ($as_of, $scheme, $code)"
    )
    rows = book.rows(query, scheme=industry.scheme, code=industry.industry)
    if regions := sorted(row["region"] for row in rows if Method(row["method"], row["variant"]) == method):
        return f"Set region to one of: {', '.join(regions)}."
    methods = sorted({row["method"] for row in rows})
    return f"Choose a broader industry{', or set method to one of: ' + ', '.join(methods) if methods else ''}."
