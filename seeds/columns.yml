# The columns of each seed, checked on every build. The format is that of hurdle/inputs/tables.yml.

sic_titles:
  description: >
    The SIC codes that count as industries. Titles from the US Department of Labor (OSHA); one-digit titles name the
    divisions that the digit covers.
  key: [sic]
  columns:
    sic: {type: text, required: true, pattern: '^\d{1,4}$'}
    title: {type: text, required: true}

sic_ranges:
  description: >
    Industries that are made of ranges of four-digit SIC codes, separated by spaces. The scheme french_49 is Eugene F.
    Fama and Kenneth R. French's.
  key: [scheme, industry]
  columns:
    scheme: {type: text, required: true}
    industry: {type: text, required: true}
    title: {type: text}
    ranges: {type: text, required: true, pattern: '^\d{4}-\d{4}( \d{4}-\d{4})*$'}

major_exchanges:
  description: Spellings of the exchanges that pass the kroll listing screen, in any letter case.
  key: [exchange]
  columns:
    exchange: {type: text, required: true}

rating_scale:
  description: >
    Ratings from best to worst. Debt betas are Schaefer and Strebulaev's (2008), as quoted second hand; ratings below
    CCC take CCC's.
  key: [rating]
  columns:
    rating: {type: text, required: true}
    moodys_rating: {type: text}
    notch: {type: integer, required: true, min: 1}
    grade: {type: text, required: true, description: The rating without its plus or minus.}
    debt_beta: {type: number, required: true, min: 0, max: 2}

rating_model:
  description: >
    The coefficients of Hurdle's own rating model, as `hurdle fit-ratings` writes them. Fitted to agencies' disclosed
    ratings of 2010 to 2016, as compiled on Kaggle. A user's file replaces the rows of the same version and term.
  key: [version, term]
  columns:
    version: {type: text, required: true}
    term: {type: text, required: true, allowed: [constant, size, volatility, debt_to_assets, coverage]}
    coefficient: {type: number, required: true}
    std_error: {type: number}

coverage_bands:
  description: The interest coverage at which each synthetic rating begins, blank for the lowest. From Aswath Damodaran.
  key: [company_type, rating]
  columns:
    company_type: {type: text, required: true, allowed: [large, small, financial]}
    rating: {type: text, required: true}
    min_coverage: {type: number}

credit_spreads:
  description: >
    Yield over the risk-free rate by rating. From Aswath Damodaran's January tables; all dates but 2017's are inferred.
  key: [effective_on, rating]
  columns:
    effective_on: {type: date, required: true}
    rating: {type: text, required: true}
    spread: {type: number, required: true, min: 0, max: 0.5}

methods:
  description: One row for each method and variant. docs/house-methods.md explains the columns and their defaults.
  key: [method, variant]
  columns:
    method: {type: text, required: true}
    variant: {type: text}
    is_default: {type: boolean}  # if no variant has it: standard, else 5y_monthly, else the first
    lookback: &lookback {type: text, pattern: '^[1-9][0-9]?y_(monthly|weekly(_(mon|tues|wednes|thurs|fri|satur|sun)day)?|daily)(_[1-9]y_ago)?$'}
    second_lookback: *lookback
    second_weight: {type: number, min: 0, max: 0.99}
    return_basis: {type: text, allowed: [total, excess, price]}
    estimator:
      type: text
      allowed: [ols, blume, blume_two_thirds, vasicek, peer_group, sum, downside, last_quote, uniform_quotes,
                uniform_returns, scholes_williams, fowler_rorke, dimson, trade_to_trade, cohen, error_correction,
                adjusted_ols, welch, welch_decay, welch_decay_blume]
    debt: {type: text}
    leverage_years: {type: integer, min: 1, max: 10}
    leverage_basis: {type: text, allowed: [fiscal_year, ltm]}
    tax: {type: text, pattern: '^(marginal|effective|0|0?\.[0-9]+)$'}
    formula: &formula {type: text, allowed: [hamada, harris_pringle, miles_ezzell, myers]}
    net_cash_formula: *formula
    debt_beta: {type: text, pattern: '^(rating|0|0?\.[0-9]+)$'}
    averaging: {type: text, allowed: [mean, median, weighted, aggregate, portfolio, shrunk]}
    parent_weight: {type: number, min: 0.01}
    corrects_for_cash: {type: boolean}
    regions: {type: text}
    screens: {type: text, allowed: [kroll]}
    min_companies: {type: integer, min: 1}
    filter_years: {type: integer, min: 1, max: 10}
    min_market_cap: {type: number, min: 0}
    market_cap_currency: {type: text, pattern: '^[A-Z]{3}$'}
    min_traded_share: {type: number, min: 0, max: 1}
    liquidity_indicator:
      type: text
      allowed: [amihud, amihud_hasbrouck, adjusted_amihud, amivest, amivest_hasbrouck, log_amivest, return_to_turnover,
                turnover, monetary_volume, quantity_volume, gamma, lm, zero_returns, zero_volume,
                extended_zero_returns, extended_zero_volume]
    min_liquidity: {type: number}
    max_liquidity: {type: number}
    max_debt_to_equity: {type: number, min: 0}
    min_tax_rate: {type: number, min: -1, max: 1}
    max_tax_rate: {type: number, min: 0, max: 1}
    excludes_net_cash: {type: boolean}
    min_beta: {type: number}
    max_beta: {type: number}
    min_unlevered_beta: {type: number}
    max_unlevered_beta: {type: number}
    average_of: {type: text}

debt_definitions:
  description: What a method adds to short-term and long-term debt, and takes from it.
  key: [debt]
  columns:
    debt: {type: text, required: true}
    adds_leases: {type: boolean, required: true}
    adds_pensions: {type: boolean, required: true}
    adds_preferred_equity: {type: boolean, required: true}
    minority_interest_as: {type: text, required: true, allowed: [debt, equity, neither]}
    subtracts_cash: {type: text, required: true, allowed: [no_cash, all_cash, excess_cash]}

regions:
  description: >
    The countries of each region, separated by spaces. Salvidio names its regions but not their countries: those lists
    are Hurdle's, and western_europe includes the whole European Union.
  key: [region_set, region, joined_on]
  columns:
    region_set: {type: text, required: true}
    region: {type: text, required: true}
    countries: {type: text, required: true, pattern: '^[A-Z]{2}( [A-Z]{2})*$'}
    joined_on: {type: date}

currency_ranges:
  description: >
    The fewest and most US dollars that a unit of each currency was worth, to tell which way a rate is quoted. From the
    European Central Bank's reference rates, widened by 1%; rows marked as estimates are wide model-labelled bounds.
  key: [currency, first_year]
  columns:
    currency: {type: text, required: true, format: currency}
    first_year: {type: integer, required: true}
    last_year: {type: integer, required: true}
    lowest: {type: number, required: true, min: 0}
    highest: {type: number, required: true, min: 0}
    source: {type: text}
