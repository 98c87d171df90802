"""The keys of a subject file."""

import re
from datetime import date
from math import isclose
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidatorFunctionWrapHandler, field_validator, model_validator

from hurdle.value.fields import (
    Amount,
    Beta,
    Code,
    Leverage,
    Name,
    PositiveRate,
    Rate,
    Section,
    Share,
    Size,
    TaxRate,
    suggest,
)
from hurdle.value.subject_simulation import Simulation
from valuation.case import Formula, Policy

BETA_SOURCES = ("industry", "peers", "study", "segments", "beta_unlevered")
KEYS_WITHOUT_BETA = {
    "name",
    "currency",
    "country",
    "risk_free_rate",
    "equity_risk_premium",
    "tax_rate",
    "growth",
    "inflation",
    "base_currency",
    "base_inflation",
    "sources",
    "unit",
    "financials",
    "simulation",
}
UNITS = {"ones": 1, "thousands": 1e3, "millions": 1e6, "billions": 1e9}
CITABLE = (
    *("risk_free_rate", "equity_risk_premium", "tax_rate", "growth", "size_premium", "company_premium"),
    *("country_premium", "country_spread", "inflation", "base_inflation", "usd_rate", "cost_of_debt", "debt_beta"),
)


class Peer(Section):
    """A company in the warehouse, or one whose figures are typed in."""

    name: Name
    beta: Beta | None = None
    std_error: Size | None = None
    debt_to_equity: Leverage | None = None
    tax_rate: TaxRate | None = None
    debt_beta: Beta = 0.0
    growth: Rate = 0.0
    formula: Formula | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.model_fields_set != {"name"} and len(self.given("beta", "debt_to_equity", "tax_rate")) < 3:
            raise ValueError("a peer with figures of its own needs beta, debt_to_equity and tax_rate.")
        return self


class Segment(Section):
    industry: Name
    weight: Share


class CashFlows(Section):
    plan: tuple[Amount, ...] = ()
    perpetuity: Amount | None = None
    terminal_value: Amount | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        self.allow_one("perpetuity", "terminal_value")
        if not self.plan and self.perpetuity is None:
            raise ValueError("give plan, a list of yearly free cash flows, or perpetuity, the coming year's.")
        return self


class Financials(Section):
    sales: Amount | None = None
    ebitda: Amount | None = None
    ebit: Amount | None = None
    net_income: Amount | None = None
    book_equity: Amount | None = None
    invested_capital: Amount | None = None
    ltm_sales: Amount | None = None
    ltm_ebitda: Amount | None = None
    ltm_ebit: Amount | None = None
    ltm_net_income: Amount | None = None
    ltm_book_equity: Amount | None = None
    forward_sales: Amount | None = None
    forward_ebitda: Amount | None = None
    forward_ebit: Amount | None = None
    forward_net_income: Amount | None = None
    forward_book_equity: Amount | None = None
    fixed_costs: Size | None = None
    sales_volatility: Share | None = None

    @model_validator(mode="after")
    def _has_ebit(self) -> Self:
        if self.fixed_costs is not None and self.ebit is None:
            raise ValueError("operating leverage needs ebit as well as fixed_costs.")
        return self


class Multiples(Section):
    industry: Name | None = None
    region: Name = "global"
    transaction_industry: Name | None = None
    transaction_region: Name = "global"


class Citation(Section):
    source: Name
    effective_on: date | None = None

    @field_validator("effective_on", mode="before")
    @classmethod
    def _is_a_whole_date(cls, given: Any) -> Any:
        if given is not None and not re.fullmatch(r"\d{4}-\d\d-\d\d", str(given)):
            raise ValueError("write it like 2023-12-31.")
        return given


class Subject(Section):
    name: Name | None = None
    currency: Code | None = None
    country: Code | None = None
    unit: Literal["ones", "thousands", "millions", "billions"] | None = None

    industry: Name | None = None
    peers: Annotated[tuple[Peer, ...], Field(min_length=1)] | None = None
    study: Name | None = None
    segments: tuple[Segment, ...] | None = None
    beta_unlevered: Beta | None = None
    method: Name | None = None
    region: Name = "global"
    beta_basis: Literal["composite", "median", "total"] = "composite"
    error_correlation: Share | None = None

    risk_free_rate: Rate | None = None
    equity_risk_premium: PositiveRate | None = None
    tax_rate: TaxRate | None = None
    growth: Rate = 0.0
    size_premium: Rate | Literal["from_value"] | None = None
    market_cap_usd: Size | None = None
    usd_rate: Annotated[Size, Field(gt=0)] | None = None
    company_premium: Rate | None = None
    company_premium_reason: Name | None = None
    country_premium: Rate = 0.0
    country_spread: Annotated[Rate, Field(ge=0)] | None = None
    inflation: Rate | None = None
    base_currency: Code | None = None
    base_inflation: Rate | None = None
    sources: dict[str, Citation] = Field(default_factory=dict)

    policy: Policy = "fixed_ratio"
    formula: Formula | None = None
    debt_to_equity: Leverage | None = None
    debt: Annotated[tuple[Size, ...], Field(min_length=1)] | None = None
    debt_beta: Beta | None = None
    cost_of_debt: Rate | None = None
    rating: Name | None = None
    net_debt: Amount | None = None

    cash_flows: CashFlows | None = None
    financials: Financials = Financials()
    multiples: Multiples | None = None
    simulation: Simulation | None = None

    @property
    def has_beta(self) -> bool:
        return bool(self.given(*BETA_SOURCES))

    @property
    def has_listed_beta(self) -> bool:
        return bool(self.given("industry", "segments", "study")) or any(peer.beta is None for peer in self.peers or ())

    @property
    def is_converted(self) -> bool:
        return bool(self.given("inflation", "base_currency"))

    @property
    def draws_on_warehouse(self) -> bool:
        return self.has_listed_beta or self.rating is not None

    @field_validator("size_premium", mode="wrap")
    @classmethod
    def _rate_or_rule(cls, given: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        try:
            return validate(given)
        except ValueError:
            raise ValueError(f"{given!r} is not a rate. Write it like 0.02 or 2%, or write from_value.") from None

    @field_validator("sources", mode="before")
    @classmethod
    def _sources_alone(cls, sources: Any) -> Any:
        if not isinstance(sources, dict):
            return sources
        return {key: cited if isinstance(cited, dict) else {"source": cited} for key, cited in sources.items()}

    @field_validator("peers", mode="before")
    @classmethod
    def _names_alone(cls, peers: Any) -> Any:
        is_list = isinstance(peers, list | tuple)
        return [peer if isinstance(peer, dict) else {"name": peer} for peer in peers] if is_list else peers

    @field_validator("debt", mode="before")
    @classmethod
    def _one_amount(cls, debt: Any) -> Any:
        return [debt] if isinstance(debt, str | int | float) else debt

    @model_validator(mode="after")
    def _has_one_beta(self) -> Self:
        self.allow_one(*BETA_SOURCES)
        needing_beta = sorted(self.model_fields_set - KEYS_WITHOUT_BETA)
        if not self.has_beta and (self.simulation is None or needing_beta):
            purpose = f", which {needing_beta[0]} needs" if self.simulation else ""
            raise ValueError(f"nothing gives a beta{purpose}. Add one of {', '.join(BETA_SOURCES)}.")
        if "region" in self.model_fields_set and not self.given("industry", "segments"):
            raise ValueError("region applies to industry or segments only. Remove it.")
        bases = {"median": ("industry", "segments", "peers"), "total": ("industry", "segments")}.get(self.beta_basis)
        if self.study and self.method:
            raise ValueError("a study has its own method. Remove method, or set it in the study's file.")
        if bases and not self.given(*bases, "study"):
            raise ValueError(f"beta_basis: {self.beta_basis} applies to {' or '.join(bases)} only. Remove it.")
        if self.method and not self.has_listed_beta:
            raise ValueError("method applies to betas from the warehouse only. Remove it.")
        if self.error_correlation is not None and not self.peers:
            raise ValueError("error_correlation applies to peers only. Remove it.")
        total = sum(segment.weight for segment in self.segments or ())
        if self.segments is not None and not isclose(total, 1, abs_tol=0.0101):
            raise ValueError(f"the weights of the segments add up to {total:.1%}. Make them add up to 100%.")
        return self

    @model_validator(mode="after")
    def _has_grounds_for_its_premia(self) -> Self:
        self.allow_one("size_premium", "market_cap_usd")
        if self.size_premium == "from_value" and len(self.given("cash_flows", "unit")) < 2:
            raise ValueError(f"size_premium: from_value needs cash_flows, and their unit: {', '.join(UNITS)}.")
        if (self.company_premium is None) == bool((self.company_premium_reason or "").strip()):
            raise ValueError("company_premium and company_premium_reason go together. Give both, or neither.")
        for key in self.sources:
            if key not in CITABLE:
                raise ValueError(f"sources: {key} is not a rate. {suggest(key, CITABLE)}")
            if key not in self.model_fields_set or not isinstance(getattr(self, key), float):
                raise ValueError(f"sources: {key} is not typed in this file. Give it, or remove its source.")
        return self

    @model_validator(mode="after")
    def _has_clear_currencies(self) -> Self:
        if self.country_spread and self.risk_free_rate is not None and self.country and not self.currency:
            raise ValueError("give currency, which says whether risk_free_rate holds country_spread already.")
        if not self.is_converted:
            if self.base_inflation is not None:
                raise ValueError("base_inflation needs inflation, that expected in the currency of the cash flows.")
        elif len(self.given("currency", "country")) < 2:
            raise ValueError("converting the rates needs the subject's currency and country. Give both.")
        elif self.risk_free_rate is not None and self.base_currency is None:
            raise ValueError(
                f"inflation would convert risk_free_rate. If that is in {self.currency} already, remove inflation. "
                "Else give its currency as base_currency."
            )
        return self

    @model_validator(mode="after")
    def _is_financed(self) -> Self:
        self.allow_one("debt_to_equity", "debt")
        self.allow_one("cost_of_debt", "rating")
        if self.has_beta and not self.given("debt_to_equity", "debt"):
            raise ValueError("debt_to_equity is missing. Give the target ratio, which is 0 for no debt.")
        if (self.debt_to_equity or any(self.debt or ())) and not self.given("debt_beta", "cost_of_debt", "rating"):
            raise ValueError("the debt has no price. Add debt_beta, cost_of_debt or rating.")
        if self.debt:
            if self.policy != "fixed_debt" or self.cash_flows is None:
                raise ValueError(
                    "debt as amounts needs cash_flows and the policy fixed_debt. Else give debt_to_equity."
                )
            most = len(self.cash_flows.plan) + (self.cash_flows.terminal_value is None)
            if len(self.debt) > most:
                raise ValueError(
                    f"debt lists {len(self.debt)} amounts. Give at most {most}: one for each year's start."
                )
        return self
