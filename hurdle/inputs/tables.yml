# The input tables. hurdle/inputs/declaration.py says what each setting of a column means.

companies:
  required: true
  description: One row for each listed company.
  key: [company_id]
  merge_columns: true
  columns:
    company_id: {type: text, required: true, description: Any identifier; the other tables refer to it.}
    name: {type: text, aliases: [company_name], description: Company name.}
    ticker: {type: text, description: Trading symbol.}
    country: {type: text, format: country, description: "Home country (ISO 3166, two letters)."}
    currency: {type: text, format: currency, description: Currency of the prices (ISO 4217; GBX for pence).}
    exchange: {type: text, description: Exchange of the listing.}
    sic: {type: text, format: sic, aliases: [sic_code], description: Primary SIC code.}
    market_index: {type: text, description: The index_id that betas are measured against. Default is the only index.}
    is_adr: {type: boolean, description: The listing is a depositary receipt.}
    is_holding_company: {type: boolean, description: The company is a holding company.}
    is_bankrupt: {type: boolean, description: The company is in bankruptcy or liquidation.}
    is_cpp_recipient: {type: boolean, description: The company holds US Treasury Capital Purchase Program funds.}

prices:
  required: true
  description: Closing prices, one row for each company and trading day.
  key: [company_id, date]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    date: {type: date, required: true, description: Trading day.}
    close: {type: number, required: true, drop_if_blank: true, description: "Closing price, adjusted for splits."}
    adj_close: {type: number, aliases: [adjusted_close], description: "Closing price, adjusted for splits and dividends."}
    dividend: {type: number, description: "Dividend per share on its ex-date, on the split basis of close."}
    volume: {type: number, description: Shares traded.}

indices:
  required: true
  description: Market index levels, one row for each index and trading day.
  key: [index_id, date]
  columns:
    index_id: {type: text, required: true, description: Any identifier; companies.market_index refers to it.}
    date: {type: date, required: true, description: Trading day.}
    level: {type: number, required: true, drop_if_blank: true, description: Total return level.}
    currency: {type: text, format: currency, dispensable: true, description: Currency of the levels. Known symbols have theirs.}

fundamentals:
  required: false
  description: Statements in whole currency units, costs positive. A restatement is a row with a later filed_on.
  key: [company_id, period_end, months, filed_on]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    period_end: {type: date, required: true, description: Last day of the fiscal year or interim period.}
    months: {type: integer, allowed: [3, 6, 9, 12], dispensable: true, description: "The months that the flows cover: 3, 6, 9 or 12. Default is 12."}
    filed_on: {type: date, description: The day the statement became public.}
    currency: {type: text, format: currency, description: Currency of the amounts.}
    sales: {type: number, aliases: [revenue], description: Revenue.}
    cogs: {type: number, description: Cost of goods sold.}
    sga: {type: number, description: "Selling, general and administrative expense."}
    depreciation: {type: number, description: Depreciation and amortisation.}
    operating_income: {type: number, description: Operating income (EBIT).}
    ebitda: {type: number, description: Operating income before depreciation and amortisation.}
    interest_expense: {type: number, description: Interest expense.}
    long_term_interest_expense: {type: number, description: Interest expense on long-term debt.}
    special_items: {type: number, description: Special items.}
    pretax_income: {type: number, description: Income before tax.}
    income_tax: {type: number, description: Income tax expense.}
    deferred_tax: {type: number, description: Deferred tax.}
    net_income: {type: number, description: Net income.}
    preferred_dividends: {type: number, description: Dividends on preferred shares.}
    dividends: {type: number, description: Dividends paid on common shares.}
    capex: {type: number, description: Capital expenditure.}
    cash: {type: number, description: Cash and equivalents.}
    short_term_investments: {type: number, description: Short-term investments.}
    current_assets: {type: number, description: Current assets.}
    total_assets: {type: number, description: Total assets.}
    current_liabilities: {type: number, description: Current liabilities.}
    short_term_debt: {type: number, description: Borrowings and finance leases due within a year.}
    long_term_debt: {type: number, description: Borrowings and finance leases due after a year.}
    total_debt: {type: number, dispensable: true, description: "All borrowings and finance leases, for sources that do not split them by term."}
    lease_liabilities: {type: number, description: "Operating lease liabilities, or all leases where the source cannot split them. Never also in debt."}
    pension_deficit: {type: number, description: Unfunded pension obligations.}
    preferred_equity: {type: number, description: Book value of preferred shares.}
    minority_interest: {type: number, description: Non-controlling interests.}
    book_equity: {type: number, description: Book value of common equity.}
    shares_outstanding: {type: number, description: Common shares outstanding.}
    marginal_tax_rate: {type: number, description: "The company's marginal tax rate, as a decimal."}
    sources: {type: text, dispensable: true, description: "Where the amounts come from, such as a filing's tags. It is published."}
    debt_doubt: {type: text, description: "What speaks against the debt, if anything. Blank debt is then unknown."}
    has_debt_column: {type: boolean, has_any_of: [short_term_debt, long_term_debt, total_debt], description: Set by the loader. Without such a column debt is unknown.}
    has_cash_column: {type: boolean, has_any_of: [cash], description: Set by the loader. Without such a column cash is unknown.}

shares:
  required: false
  description: Share counts over time.
  key: [company_id, date]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    date: {type: date, required: true, description: The day of the count.}
    shares_outstanding: {type: number, required: true, drop_if_blank: true, description: "Common shares outstanding, on the split basis of close."}
    is_as_reported: {type: boolean, description: "The count is as first reported, so later splits restate it."}

splits:
  required: false
  description: Share splits.
  key: [company_id, date]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    date: {type: date, required: true, description: First trading day on the new basis.}
    ratio: {type: number, required: true, description: New shares for each old share.}

segments:
  required: false
  description: Sales by business segment. Segments that share a code are summed.
  key: [company_id, period_end, sic]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    period_end: {type: date, required: true, description: Last day of the fiscal year.}
    sic: {type: text, required: true, format: sic, aliases: [sic_code], description: The segment's SIC code.}
    sales: {type: number, required: true, additive: true, description: The segment's sales.}

classifications:
  required: false
  description: Industry memberships other than SIC. A company may sit in several groups of a scheme.
  key: [company_id, scheme, industry]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    scheme: {type: text, required: true, description: "The classification, such as a GICS level, NACE or your own peer groups."}
    industry: {type: text, required: true, drop_if_blank: true, description: The group within the scheme.}

factors:
  required: false
  description: Monthly risk-free and factor returns, as decimals.
  key: [date, currency]
  columns:
    date: {type: date, required: true, format: month, description: Month end.}
    rf: {type: number, required: true, description: Risk-free return for the month.}
    mkt_rf: {type: number, description: Market return less rf.}
    smb: {type: number, description: Small minus big.}
    hml: {type: number, description: High minus low book-to-market.}
    rmw: {type: number, description: Robust minus weak profitability.}
    cma: {type: number, description: Conservative minus aggressive investment.}
    currency: {type: text, format: currency, default: USD, description: Currency of the returns. Default is USD.}

assumptions:
  required: false
  description: Market-wide rates. The latest row on or before the build date wins.
  key: [effective_on, currency, name, country]
  columns:
    effective_on: {type: date, required: true, description: First day the value applies.}
    currency: {type: text, required: true, format: currency, description: Currency the value applies to.}
    name: {type: text, required: true, format: snake_case, description: "The assumption, such as risk_free_rate, equity_risk_premium, marginal_tax_rate or long_term_growth."}
    value: {type: number, required: true, description: "The value, as a decimal."}
    country: {type: text, format: country, description: "If given, the row applies to this country alone."}
    source: {type: text, dispensable: true, description: Where the value comes from. It is published beside it.}

public_rates:
  required: false
  description: Rates read from public files, used where assumptions has none. Your own belong in assumptions.
  key: [effective_on, name, currency, country]
  columns:
    effective_on: {type: date, required: true, description: First day the value applies.}
    name: {type: text, required: true, allowed: [implied_premium, expected_inflation, marginal_tax_rate, default_spread, country_premium], description: The rate.}
    value: {type: number, required: true, min: -1, max: 1, description: "The value, as a decimal."}
    currency: {type: text, format: currency, description: The currency of an implied premium or of inflation.}
    country: {type: text, format: country, description: The country of any other rate.}
    source: {type: text, required: true, description: Who published it.}

market_history:
  required: false
  description: The US market by month, read from public files, for the historical equity and size premia.
  key: [series, date]
  columns:
    series: {type: text, required: true, description: "market, bills, bond_yield, or decile_1 (the largest) to decile_10."}
    date: {type: date, required: true, format: month, description: Month end.}
    value: {type: number, min: -1, max: 2, description: "The month's total return, or the yearly yield, as a decimal."}
    average_size: {type: number, description: "A decile's average market cap, in US dollars."}
    lower_bound: {type: number, description: "A decile's smallest market cap, in US dollars."}

ratings:
  required: false
  description: Issuer credit ratings.
  key: [company_id, date]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    date: {type: date, required: true, description: The day the rating was given.}
    rating: {type: text, required: true, drop_if_blank: true, description: "The rating, such as BBB+ or Baa1."}

bond_yields:
  required: false
  description: Corporate bond yields by rating.
  key: [date, rating, currency]
  columns:
    date: {type: date, required: true, description: The day of the yield.}
    rating: {type: text, required: true, description: The rating.}
    yield: {type: number, required: true, drop_if_blank: true, description: "Yield to maturity, as a decimal."}
    currency: {type: text, format: currency, description: Currency of the bonds.}
    source: {type: text, dispensable: true, description: Where the yield comes from. It is published.}

estimates:
  required: false
  description: Analysts' consensus estimates.
  key: [company_id, date]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    date: {type: date, required: true, description: The day of the consensus.}
    long_term_growth: {type: number, description: "Expected annual earnings growth, as a decimal."}
    sales: {type: number, description: Next year's sales.}
    ebitda: {type: number, description: Next year's EBITDA.}
    operating_income: {type: number, description: Next year's operating income.}
    net_income: {type: number, description: Next year's net income.}
    book_equity: {type: number, description: Next year's book equity.}

size_premia:
  required: false
  description: Size premia by study and size band.
  key: [effective_on, study, measure, lower_bound]
  columns:
    effective_on: {type: date, required: true, description: First day the row applies.}
    study: {type: text, required: true, description: The size study.}
    measure: {type: text, required: true, description: The measure of size.}
    lower_bound: {type: number, required: true, description: Smallest size in the band.}
    premium_over_capm: {type: number, description: "Premium over the CAPM return, as a decimal."}
    premium_over_risk_free: {type: number, description: "Premium over the risk-free rate, as a decimal."}

fx_rates:
  required: false
  description: Exchange rates against the US dollar.
  key: [date, currency]
  columns:
    date: {type: date, required: true, description: The day of the rate.}
    currency: {type: text, required: true, format: currency, description: The currency.}
    usd_per_unit: {type: number, required: true, drop_if_blank: true, description: US dollars for one unit of the currency.}

yield_curves:
  required: false
  description: Svensson parameters of government yield curves.
  key: [date, currency]
  columns:
    date: {type: date, required: true, description: The day of the curve.}
    currency: {type: text, required: true, format: currency, description: Currency of the curve.}
    beta0: {type: number, required: true, description: Level.}
    beta1: {type: number, required: true, description: Slope.}
    beta2: {type: number, required: true, description: First hump.}
    beta3: {type: number, required: true, description: Second hump.}
    tau1: {type: number, required: true, description: "Decay of the slope and first hump, in years."}
    tau2: {type: number, required: true, description: "Decay of the second hump, in years."}
    is_continuous: {type: boolean, dispensable: true, description: "The rates compound continuously, not yearly. Default is the var curves_are_continuous."}

transactions:
  required: false
  description: Acquisitions, for transaction multiples.
  key: [deal_id]
  columns:
    deal_id: {type: text, required: true, description: Any identifier.}
    date: {type: date, required: true, description: The day of the deal.}
    industry: {type: text, required: true, description: The target's industry.}
    enterprise_value: {type: number, required: true, description: The target's enterprise value.}
    country: {type: text, format: country, description: The target's country.}
    currency: {type: text, format: currency, description: Currency of the amounts.}
    stake: {type: number, description: "Share of the target bought, as a decimal."}
    sales: {type: number, aliases: [trailing_sales], description: Trailing sales.}
    ebitda: {type: number, aliases: [trailing_ebitda], description: Trailing EBITDA.}
    ebit: {type: number, aliases: [trailing_ebit], description: Trailing EBIT.}
    forward_sales: {type: number, description: Next year's sales.}
    forward_ebitda: {type: number, description: Next year's EBITDA.}
    forward_ebit: {type: number, description: Next year's EBIT.}
    invested_capital: {type: number, description: The target's invested capital.}

overrides:
  required: false
  description: Your own decisions to exclude a company, or to keep it against a quality rule.
  key: [company_id, action, rule]
  columns:
    company_id: {type: text, required: true, aliases: [ticker], description: "The company, as in companies."}
    action: {type: text, required: true, allowed: [exclude, keep], description: What to do.}
    rule: {type: text, format: snake_case, description: The quality rule that keep overrules.}
    reason: {type: text, required: true, description: Why. It is published.}
