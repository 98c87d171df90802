"""What the published figures are called, and how they are written."""

from collections.abc import Iterable
from dataclasses import dataclass

from hurdle.tear_sheet.tables import Cell, Missing

BASES = {
    "median": "Median",
    "sic_composite": "Composite",
    "large_composite": "Large",
    "small_composite": "Small",
    "high_financial_risk": "High risk",
}
MODELS = {
    "capm": "CAPM",
    "capm_size": "CAPM + size",
    "build_up": "Build-up",
    "rpr_capm_size": "CAPM + size (RPR)",
    "rpr_build_up": "Build-up (RPR)",
    "dcf_one_stage": "One-stage DCF",
    "dcf_three_stage": "Three-stage DCF",
    "fama_french": "Fama-French",
}
ESTIMATORS = {
    "vasicek": "Vasicek",
    "ols": "OLS",
    "blume": "Blume",
    "blume_two_thirds": "Blume, two thirds",
    "sum": "Sum",
    "downside": "Downside",
    "peer_group": "Peer group",
}

# Format specifications. An amount is written in millions.
RATE, SHARE, BETA, MULTIPLE, AMOUNT, COUNT = "z.2%", "z,.1%", "z.2f", "z,.1f", "z,.0f", ",.0f"
FINER = {RATE: "z.3%", SHARE: "z,.3%", BETA: "z.4f", MULTIPLE: "z,.3f", AMOUNT: "z,.1f"}


@dataclass(frozen=True)
class Figure:
    label: str
    pattern: str

    def text(self, value: float, *, fine: bool = False) -> str:
        """`fine` gives enough digits to redo a calculation."""
        scaled = value / 1e6 if self.pattern == AMOUNT else value
        is_tiny_amount = self.pattern == AMOUNT and 0 < abs(scaled) < 10
        return format(scaled, FINER.get(self.pattern, self.pattern) if fine or is_tiny_amount else self.pattern)

    def span(self, values: Iterable[float]) -> str:
        """From the lowest to the highest."""
        ordered = sorted(values)
        return " to ".join(dict.fromkeys(map(self.text, (ordered[0], ordered[-1]))))

    def cell(self, value: float | None, reason: str | None = None, *, fine: bool = False) -> Cell:
        return Missing.because(reason) if value is None else self.text(value, fine=fine)


COST_INPUTS = {
    "risk_free_rate": Figure("Risk-free rate", RATE),
    "equity_risk_premium": Figure("Equity risk premium", RATE),
    "cost_of_debt": Figure("Cost of debt, pre-tax", RATE),
    "tax_rate": Figure("Tax rate", SHARE),
    "debt_weight": Figure("Weight of debt", SHARE),
    "preferred_weight": Figure("Weight of preferred", SHARE),
}
STATISTICS = {
    "Size, in millions": {
        "sales": Figure("Sales", AMOUNT),
        "total_assets": Figure("Total assets", AMOUNT),
        "market_cap": Figure("Market cap", AMOUNT),
    },
    "Profitability and liquidity": {
        "operating_margin": Figure("Operating margin", SHARE),
        "net_margin": Figure("Net margin", SHARE),
        "return_on_assets": Figure("Return on assets", SHARE),
        "return_on_equity": Figure("Return on equity", SHARE),
        "current_ratio": Figure("Current ratio", BETA),
    },
    "Leverage, at market value": {
        "debt_to_equity": Figure("Debt / equity", SHARE),
        "debt_to_total_capital": Figure("Debt / total capital", SHARE),
        "adjusted_debt_to_equity": Figure("Debt, leases, pensions / equity", SHARE),
        "adjusted_debt_to_total_capital": Figure("Debt, leases, pensions / capital", SHARE),
    },
    "Valuation": {
        "price_to_sales": Figure("Price / sales", MULTIPLE),
        "price_to_earnings": Figure("Price / earnings", MULTIPLE),
        "price_to_book": Figure("Price / book", MULTIPLE),
        "ev_to_sales": Figure("EV / sales", MULTIPLE),
        "ev_to_ebitda": Figure("EV / EBITDA", MULTIPLE),
        "dividend_yield": Figure("Dividend yield", SHARE),
    },
}
RETURNS = {
    "total_return_1y": Figure("Total return, 1 year", SHARE),
    "total_return_3y": Figure("Total return, 3 years", SHARE),
    "total_return_5y": Figure("Total return, 5 years", SHARE),
    "long_term_eps_growth": Figure("Expected EPS growth", SHARE),
}
FIGURES = {
    **COST_INPUTS,
    **RETURNS,
    **{name: figure for group in STATISTICS.values() for name, figure in group.items()},
    **{f"cost_of_equity_{model}": Figure(f"Cost of equity, {label}", RATE) for model, label in MODELS.items()},
    **{f"wacc_{model}": Figure(f"WACC, {label}", RATE) for model, label in MODELS.items()},
    **{f"beta_{name}": Figure(f"Levered beta, {label}", BETA) for name, label in ESTIMATORS.items()},
    **{f"beta_unlevered_{name}": Figure(f"Unlevered beta, {label}", BETA) for name, label in ESTIMATORS.items()},
    "beta_levered": Figure("Levered beta", BETA),
    "beta_unlevered": Figure("Unlevered beta", BETA),
    "cost_of_equity": Figure("Cost of equity", RATE),
    "wacc": Figure("WACC", RATE),
    "credit_spread": Figure("Credit spread", RATE),
    "preferred_to_equity": Figure("Preferred / equity", SHARE),
    "debt_beta": Figure("Debt beta", BETA),
    "n_companies": Figure("Companies", COUNT),
    "ev_to_ebit": Figure("EV / EBIT", MULTIPLE),
    "return_on_capital": Figure("Return on capital", SHARE),
    "non_cash_return_on_capital": Figure("Return on capital, without cash", SHARE),
    "non_cash_return_on_equity": Figure("Return on equity, without cash", SHARE),
    "capex_to_depreciation": Figure("Capex / depreciation", BETA),
    "dividend_payout": Figure("Dividend payout", SHARE),
}


def figure(name: str) -> Figure:
    """A figure from a newer Hurdle keeps its own name."""
    return FIGURES.get(name) or Figure(spaced(name), BETA)


def spaced(code: str) -> str:
    return code.replace("_", " ")


def counted(n: int, one: str = "company", many: str = "companies") -> str:
    return f"{n:,} {one if n == 1 else many}"
