"""The reason codes of the published tables, in plain words. Limits are settings, so no sentence states one."""

from functools import cache

REASONS = {
    # Screens.
    "excluded_by_user": "excluded by an override",
    "not_us_company": "not known to be a US company",
    "adr": "an American depositary receipt",
    "holding_company": "a holding company",
    "not_on_major_exchange": "not known to be on a major exchange",
    "no_sic": "no SIC code",
    "public_administration": "in public administration",
    "not_a_pure_play": "not a pure play",
    "short_price_history": "under five years of prices",
    "no_recent_price": "no recent price",
    "no_recent_statement": "no recent financial statement",
    "short_statement_history": "under five years of statements",
    "incomplete_statements": "its statements lack a line that the screens need",
    "missing_sales": "a year's sales are missing",
    "low_sales": "a year's sales are under the minimum",
    "negative_ebitda": "negative EBITDA over five years",
    "bankrupt": "in bankruptcy",
    "negative_net_income": "a net loss over five years",
    "negative_operating_income": "an operating loss over five years",
    "negative_book_equity": "negative book equity in one of five years",
    "high_leverage": "leverage above the limit",
    "beta_outside_limits": "beta outside the method's limits",
    "low_market_cap": "market cap under the minimum",
    "low_traded_value": "too little of it is traded",
    "no_volume": "no trading volume is given",
    "no_liquidity_indicator": "its liquidity cannot be measured",
    "liquidity_outside_limits": "liquidity outside the method's limits",
    "net_cash": "more cash than debt",
    "no_effective_tax_rate": "no effective tax rate (a loss, or no data)",
    "tax_rate_outside_limits": "tax rate outside the method's limits",
    # Betas.
    "no_beta": "no usable beta",
    "no_market_index": "no market index to measure it against",
    "too_few_returns": "too few returns in the window",
    "no_monthly_risk_free_rate": "excess returns need a monthly risk-free rate in the factors input",
    "no_peer_group": "no peer-group beta",
    "too_few_peers": "too few peers to adjust the beta toward",
    "not_meaningful": "not meaningful (an extreme value, or a denominator of zero or less)",
    "financial_company": "does not apply to financial companies",
    "financial_industry": "financial industries get levered betas only",
    "no_unlevering_inputs": "no member has what unlevering needs",
    # Caveats on a beta.
    "rests_on_one_return": "it rests on one return",
    "mistimed_returns": "its returns are out of step with the market's",
    "price_gap": "its prices have a long gap",
    # Inputs.
    "missing_input": "an input that it needs is missing",
    "no_company_has_the_inputs": "no company in the set has the inputs",
    "too_few_companies": "too few of the set's companies have it",
    "no_market_cap": "no market cap",
    "no_share_count": "no share count",
    "stale_share_count": "the latest share count is too old",
    "doubtful_share_count": "the share count is in doubt: see the data issues",
    "market_cap_mismatch": "the market cap does not fit the accounts or the trading: see the data issues",
    "no_balance_sheet": "no balance sheet",
    "unknown_debt": "debt is unknown, and cannot be taken as zero",
    "unknown_cash": "cash is unknown, and cannot be taken as zero",
    "no_leases_or_pensions": "no lease liabilities or pension deficits were supplied",
    "no_sales": "the statements give no sales",
    "no_operating_income": "the statements give no operating income",
    "no_ebitda": "the statements give no EBITDA",
    "no_net_income": "the statements give no net income",
    "no_dividends": "the statements give no dividends",
    "no_current_assets": "the statements give no current assets",
    "no_current_liabilities": "the statements give no current liabilities",
    "no_total_assets": "the statements give no total assets",
    "no_book_equity": "the statements give no book equity",
    "no_exchange_rate": "no exchange rate",
    "no_tax_rate": "no tax rate",
    "no_rating": "no credit rating, given or estimated",
    "no_cost_of_debt": "no cost of debt",
    "no_bond_yield_or_spread": "no bond yield or credit spread for the rating",
    "no_risk_free_rate": "no risk-free rate was supplied",
    "no_equity_risk_premium": "no equity risk premium was supplied",
    "no_size_premia": "no size premium was supplied (licensed data)",
    "no_factors": "no Fama-French factors were supplied",
    "no_growth_estimate": "too few analysts' growth estimates were supplied",
    "no_industry_growth": "too few growth estimates in the industry",
    "no_long_term_growth": "no long-term growth rate was supplied",
    "no_dividend_yield": "no dividend is paid, or none is stated",
    "no_cash_flow": "the statements lack a line that the cash flow needs",
    "no_rate_prices_the_cash_flows": "no discount rate gives the cash flows their market value",
    "growth_exceeds_long_rate": "growth is not below the curve's long rate",
    # Earnings risk.
    "too_few_years": "too few years of earnings",
    "mean_earnings_not_positive": "mean earnings are zero or less",
    "earnings_too_risky": "earnings swing too much to be given a rate",
    # Deals.
    "too_old": "the deal is too old",
    "stake_not_a_decimal_share": "the stake is not a share from 0 to 1",
    "minority_stake": "the stake is under the minimum",
    "enterprise_value_not_positive": "the enterprise value is zero or less",
    "no_driver": "the multiple's denominator is missing",
    "driver_not_positive": "the multiple's denominator is zero or less",
    "too_few_deals": "too few deals",
    "no_variation": "the deals do not differ enough to measure it",
    # Thin trading.
    "never_trades": "it did not trade in the year",
    "too_few_days": "listed for too few days",
    "too_few_trades": "too few days with a trade",
    "no_recent_trade": "no recent trade",
    "some_days_without_a_trade": "some days without a trade",
    "too_many_days_without_a_trade": "too many days without a trade",
    "price_rarely_moves": "its price rarely moves",
    "price_never_moves": "its price never moves",
    "market_never_moves": "its index never moves",
}


def reason_codes(reason: str | None) -> list[str]:
    return [code.strip() for code in reason.split(",")] if reason else []


@cache
def in_words(reason: str | None) -> str:
    """`reason` is one code, or several with commas. A code from a newer Hurdle is shown with spaces."""
    sentences = [REASONS.get(code, code.replace("_", " ")) for code in reason_codes(reason)]
    return "; ".join(sentences) or "not published for this date"
