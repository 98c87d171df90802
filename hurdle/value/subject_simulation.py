"""The keys under `simulation` in a subject file."""

from dataclasses import MISSING, fields
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from hurdle.value.fields import (
    Amount,
    Beta,
    Correlation,
    Name,
    PositiveRate,
    Section,
    Share,
    Size,
    decimal_or_percent,
    require_unique,
    suggest,
)
from valuation import simulation

STATUS_QUO = "status quo"
DISTRIBUTIONS: dict[str, Any] = {
    "normal": simulation.Normal,
    "triangular": simulation.Triangular,
    "pert": simulation.Pert,
    "event": simulation.Event,
}
INSOLVENCY_SOURCES = ("mini_rating", "simulation", "status_quo")
# As the build's min_earnings_years.
MIN_EARNINGS_YEARS = 5
STATED_EARNINGS = ("planned_earnings", "expected_earnings", "std_dev", "systematic_std_dev")


class Risk(Section):
    distribution: Literal["normal", "triangular", "pert", "event"]
    name: Name | None = None
    factor_correlation: Correlation = 0.0
    mean: Amount | None = None
    std_dev: Size | None = None
    low: Amount | None = None
    mode: Amount | None = None
    high: Amount | None = None
    probability: Share | None = None
    impact: Amount | None = None

    @property
    def parameters(self) -> dict[str, float]:
        return self.model_dump(exclude={"distribution", "name", "factor_correlation"}, exclude_none=True)

    @model_validator(mode="after")
    def _fits_its_distribution(self) -> Self:
        wanted = {field.name: field.default is MISSING for field in fields(DISTRIBUTIONS[self.distribution])}
        required = {name for name, is_required in wanted.items() if is_required}
        if not required <= set(self.parameters) <= set(wanted):
            keys = ", ".join(name if name in required else f"optionally {name}" for name in wanted)
            raise ValueError(f"the distribution {self.distribution} takes {keys}.")
        low, mode, high = self.low, self.mode or 0, self.high
        if low is not None and high is not None and not (low <= mode <= high and low < high):
            raise ValueError("low, mode (by default 0) and high must rise. They are deviations from the plan.")
        return self


class Item(Section):
    name: Name
    plan: Amount = 0.0
    follows: Name | None = None
    risks: tuple[Risk, ...] = ()

    def to_simulate(self) -> simulation.Item:
        risks = (
            simulation.Risk(name, DISTRIBUTIONS[risk.distribution](**risk.parameters), risk.factor_correlation)
            for name, risk in zip(self._risk_names(), self.risks, strict=True)
        )
        return simulation.Item(self.name, self.plan, tuple(risks), self.follows)

    def _risk_names(self) -> list[str]:
        return [risk.name or str(number) for number, risk in enumerate(self.risks, 1)]

    @model_validator(mode="after")
    def _has_distinct_risks(self) -> Self:
        require_unique(self._risk_names(), "risk")
        return self


class Plan(Section):
    """What a strategy may change."""

    items: tuple[Item, ...] = ()
    planned_earnings: Amount | None = None
    expected_earnings: Amount | None = None
    std_dev: Size | None = None
    systematic_std_dev: Size | None = None
    diversification: Correlation | None = None
    earnings_history: tuple[Amount, ...] = ()
    market_earnings: tuple[Amount, ...] = ()
    insolvency_probability: float | str = "mini_rating"
    equity: Amount | None = None
    total_assets: Annotated[Size, Field(gt=0)] | None = None
    interest: Amount | None = None
    loss_limit: Size | None = None

    @field_validator("insolvency_probability", mode="before")
    @classmethod
    def _source_or_probability(cls, typed: Any) -> Any:
        if isinstance(typed, str) and typed[:1].isalpha():
            if typed not in INSOLVENCY_SOURCES:
                raise ValueError(f"{typed} is neither a probability nor a source. {suggest(typed, INSOLVENCY_SOURCES)}")
            return typed
        if not 0 <= (probability := decimal_or_percent(1)(typed)) < 1:
            raise ValueError("it must be at least 0 and below 100%.")
        return probability

    @model_validator(mode="after")
    def _has_distinct_items(self) -> Self:
        require_unique([item.name for item in self.items], "item")
        return self

    def gap(self) -> str | None:
        """What keeps it from being valued."""
        if self.items and (stated := self.given(*STATED_EARNINGS)):
            return f"{stated[0]} comes from simulating the items. Keep one of the two."
        years = {len(self.earnings_history), len(self.market_earnings)}
        if len(years) > 1 or 0 < max(years) < MIN_EARNINGS_YEARS:
            return f"earnings_history and market_earnings must list the same years, at least {MIN_EARNINGS_YEARS}."
        if not self.items:
            if self.expected_earnings is None or self.std_dev is None:
                return "give items with their risks, or expected_earnings and std_dev."
            if not self.given("diversification", "systematic_std_dev") and not self.earnings_history:
                return "give diversification, or systematic_std_dev or earnings_history to derive it."
            if (self.systematic_std_dev or 0) > self.std_dev:
                return "systematic_std_dev is a part of std_dev, and cannot exceed it."
        leaders = [item.name for item in self.items if item.plan and item.follows is None]
        for item in self.items:
            if item.follows is not None and item.follows not in leaders:
                advice = suggest(item.follows, leaders)
                return f"{item.name} must follow an item that has a plan and follows none. {advice}"
        if self.insolvency_probability == "mini_rating" and len(self.given("equity", "total_assets", "interest")) < 3:
            return "the mini-rating needs equity, total_assets and interest. Add them, or give insolvency_probability."
        if self.insolvency_probability == "simulation" and not (self.items and self.given("equity", "loss_limit")):
            return "a simulated insolvency_probability needs items, and equity or loss_limit."
        if self.equity is not None and self.total_assets is not None and self.equity > self.total_assets:
            return "equity exceeds total_assets. Give both as book amounts in the same unit."
        return None


class Strategy(Plan):
    name: Name


class Simulation(Plan):
    market_volatility: PositiveRate | None = None
    capm_beta: Beta | None = None
    confidence: Annotated[Share, Field(ge=0.5, lt=1)] = 0.99
    draws: Annotated[int, Field(ge=1000, le=10_000_000)] = 100_000
    seed: Annotated[int, Field(ge=0)] = 1
    strategies: tuple[Strategy, ...] = ()

    def plans(self) -> dict[str, Plan]:
        """A strategy keeps what it does not change, and so does an item that it names again."""
        plans: dict[str, Plan] = {STATUS_QUO: self}
        for strategy in self.strategies:
            changes = {key: getattr(strategy, key) for key in strategy.model_fields_set - {"name"}}
            items = {item.name: item for item in self.items}
            for item in strategy.items:
                given = {key: getattr(item, key) for key in item.model_fields_set}
                items[item.name] = items.get(item.name, item).model_copy(update=given)
            changes["items"] = tuple(items.values())
            # Figures that describe the old earnings say nothing of new ones.
            outdated: dict[str, Any] = {"planned_earnings": None} if strategy.expected_earnings is not None else {}
            outdated |= {"systematic_std_dev": None} if strategy.std_dev is not None else {}
            outdated |= {"diversification": None} if strategy.earnings_history else {}
            if strategy.systematic_std_dev is not None:
                outdated |= {"diversification": None, "earnings_history": (), "market_earnings": ()}
            plans[strategy.name] = self.model_copy(update=outdated | changes)
        return plans

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        require_unique([STATUS_QUO, *(strategy.name for strategy in self.strategies)], "strategy")
        if self.insolvency_probability == "status_quo":
            raise ValueError("only a strategy can take insolvency_probability from the status quo.")
        for name, plan in self.plans().items():
            if gap := plan.gap():
                raise ValueError(gap if name == STATUS_QUO else f"in the strategy {name}, {gap}")
        return self
