"""What a reader must know before relying on a study's result."""

from collections.abc import Iterator
from math import isclose

from hurdle.peer_study.request import Result
from hurdle.peer_study.run import Run
from hurdle.tear_sheet.reasons import in_words
from hurdle.terminal import number

FIGURES = {"beta_levered": "levered beta", "beta_unlevered": "unlevered beta", "wacc": "WACC"}
# Of a saved result: enough to show any change, and few enough to be the same on every machine.
DIGITS = 9


def recorded_result(run: Run) -> Result:
    run.make("study_cost_of_capital")
    [costs] = run.rows("from study_cost_of_capital")
    figures = {name: round(costs[name], DIGITS) for name in FIGURES if costs[name] is not None}
    return Result(**figures, inputs=run.market.digest)


def doubts_about(run: Run) -> list[str]:
    return [*doubts_about_the_beta(run), *_about_rates(run)]


def doubts_about_the_beta(run: Run) -> list[str]:
    return [*_changes_since_saved(run), *_about_peers(run)]


def _changes_since_saved(run: Run) -> Iterator[str]:
    if not (saved := run.market.request.result):
        return
    now, moved = recorded_result(run), []
    for name, words in FIGURES.items():
        then, new = getattr(saved, name), getattr(now, name)
        if then != new and (then is None or new is None or not isclose(then, new, abs_tol=2 * 10**-DIGITS)):
            moved.append(f"the {words} was {number(then, '.6g')} and is {number(new, '.6g')}")
    if moved:
        cause = "The input files or seeds have" if saved.inputs != now.inputs else "The study's file, or Hurdle, has"
        yield f"This is not the saved result: {'; '.join(moved)}. {cause} changed since."


def _about_peers(run: Run) -> Iterator[str]:
    peers, [rules] = run.rows("from study_peers"), run.rows("from study_rules")
    for which, left_out in (
        ("every average of betas", [peer for peer in peers if not peer["in_levered"]]),
        ("the unlevered average", [peer for peer in peers if peer["in_levered"] and not peer["in_unlevered"]]),
    ):
        for reason in dict.fromkeys(peer["reason"] for peer in left_out):
            yield f"Left out of {which}: {_named(left_out, peers, reason=reason)} ({in_words(reason)})."
    used = [peer for peer in peers if peer["in_levered"]]
    n_used = sum(peer["in_unlevered"] for peer in peers) or len(used)
    if 0 < n_used < run.market.settings["min_companies"]:
        yield f"The result rests on only {n_used} of the peers."
    if short := [peer for peer in used if peer["in_unlevered"] and peer["leverage_years"] < rules["leverage_years"]]:
        yield f"Leverage rests on fewer than {rules['leverage_years']} years for {_named(short, peers)}."
    if thin := [peer for peer in used if peer["is_thin"]]:
        yield f"Thin trading may understate the beta of {_named(thin, peers)}."
    caveats = (
        "from company_betas semi join study_rules using (lookback, return_basis, estimator) where caveat is not null"
    )
    for row in run.rows(f"{caveats} order by company_id"):
        yield f"Take care with the beta of {row['company_id']}: {in_words(row['caveat'])}."
    if len(indices := sorted({peer["market_index"] for peer in used})) > 1:
        yield f"The betas are against different indices ({', '.join(indices)}). Name one index to make them comparable."


def _about_rates(run: Run) -> Iterator[str]:
    as_of, settings = run.market.request.as_of, run.market.settings
    for rate in run.rows("from study_rates where name != 'marginal_tax_rate'"):
        limit = settings["review_market_rate_days" if rate["name"] == "risk_free_rate" else "review_yearly_rate_days"]
        if (as_of - rate["effective_on"]).days > limit:
            name = rate["name"].replace("risk_free", "risk-free").replace("_", " ")
            yield f"The {name} dates from {rate['effective_on']}."
    [costs] = run.rows("from study_cost_of_capital")
    measured_in = {peer["return_currency"] for peer in run.rows("from study_peers where in_levered")}
    if costs["cost_of_equity"] is not None and (others := sorted(measured_in - {costs["currency"], None})):
        yield (
            f"The rates are those of {costs['currency']}, but betas were measured in {', '.join(others)}. "
            "Name a currency to put both in it."
        )
    if costs["reason"]:
        yield f"There is no WACC in {costs['currency']}: {in_words(costs['reason'])}."
    elif not settings["review_min_debt_to_equity"] <= costs["debt_to_equity"] <= settings["review_max_debt_to_equity"]:
        yield f"The WACC rests on an extreme debt to equity, {costs['debt_to_equity']:.0%}."
    elif costs["cost_of_debt"] > costs["cost_of_equity"]:
        yield "The cost of debt is above the cost of equity."


def _named(among: list[dict], peers: list[dict], reason: str | None = None) -> str:
    names = [peer["company_id"] for peer in among if reason in (None, peer["reason"])]
    return "every peer" if len(names) == len(peers) > 1 else ", ".join(names)
