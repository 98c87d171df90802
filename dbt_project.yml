name: hurdle
profile: hurdle
config-version: 2
require-dbt-version: ">=1.11.0"

# `dbt run` loads no dbt seeds, so the files in seeds/ are checked and loaded with the inputs on every run.
seed-paths: []
test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false

on-run-start: "{{ load_inputs() }}"
on-run-end: "{{ publish(results) }}"

models:
  hurdle:
    +materialized: table
    marts:
      +contract:
        enforced: true

vars:
  # The build date: any day that the prices cover. By default, the last quarter end that they cover.
  as_of: null

  # What is known on a date, and for how long it stands.
  filing_lag_days: 90  # after which a statement with no filed_on is known
  max_statement_age_months: 18  # of the latest statement
  max_share_count_age_months: 18  # behind a market cap
  max_price_age_months: 3  # behind a market cap
  max_rate_age_days: 366  # exchange rates, bond yields and analysts' estimates

  # Betas.
  min_window_share: 0.6  # of its window that a beta needs
  max_beta: 5  # beyond it, either way, a beta is not meaningful
  max_quote_gap_days: 5  # between a price and the index level or exchange rate that goes with it
  min_regular_trades: 18  # a stock that trades on this many days in three months of four is halted when it stops
  max_price_lag: 0.25  # the share of a month's trading days by which its last trade may be early and count as its end
  max_one_return_shift: 0.3  # of a beta, or of 1 if that is more
  max_one_return_errors: 1.5  # the same limit in standard errors: a return must pass both
  min_t_statistic: 3.5  # what is beyond chance

  # Thin trading: see docs/thin-trading.md.
  dimson_lags: 2
  dimson_leads: 2
  cohen_lags: 2
  cohen_leads: 2
  error_correction_lags: 1
  thin_min_trades: 30
  thin_liquid_limit: 0.01  # the share of days without a trade up to which a stock is liquid
  thin_correction_limit: 0.081  # and up to which its corrected beta will do: 20 days a year
  thin_max_zero_returns: 0.5

  # Industries.
  pure_play_share: 0.75  # of its sales that a company needs in a SIC code
  min_companies: 5  # in an industry
  # Without a SIC code, a company is financial if one of its industries or sectors matches this.
  financial_industries: '\bbank|insur|financ|capital markets|credit services|asset management|mortgage'
  lender_sics: '^(60|61|621|63)'  # banks, other lenders, securities dealers and insurers get no WACC
  min_figure_coverage: 0.5  # the share of a kroll set that must have a growth estimate, or a figure for its median

  # The kroll screens and sets.
  kroll_min_sales_usd: 1000000
  kroll_max_leverage: 0.8  # debt over capital
  kroll_max_lender_leverage: 0.95  # the same for SIC 60, 61 and 65
  kroll_min_companies_for_size_sets: 15

  # The other methods.
  working_cash_share: 0.02  # of sales
  fallback_usd_per_eur: 1.10  # for a size limit in euros only, and only where fx_rates has no euro
  max_multiple: 500  # in the mean of a trading multiple
  min_wacc_debt_to_equity: -0.67  # with more net cash, a WACC would triple every error in the cost of equity
  history_years: 10  # of beta over time

  # The risk-free rate: `assumptions` falls back on the curve where it has no rate, and `curve` the other way round.
  risk_free_source: assumptions
  risk_free_growth: 0.01  # of the perpetuity behind the curve's single equivalent rate
  curves_are_continuous: true  # unless yield_curves says otherwise; the Federal Reserve's and the ECB's are

  # Rates that the assumptions lack: see docs/estimates.md.
  equity_premium_kind: historical  # or implied. Each falls back on the other
  premium_start_year: 1927  # of the historical equity and size premia
  min_premium_years: 20  # that they need
  real_long_term_growth: 0.01  # of earnings per share: real growth less dilution
  publication_lag_days: 0  # how long after its date a public figure counts as known

  # Transaction multiples: see docs/decisions.md.
  deal_years: 3  # for which a deal counts
  recent_deal_months: 6  # these deals count twice
  min_deals: 20  # behind a multiple, and behind its regression
  min_deal_stake: 0.5  # that gives control
  deal_outlier_ranges: 1.5  # interquartile ranges of the logarithm

  # The history behind the earnings-based rate.
  min_earnings_years: 5
  max_earnings_years: 10
  # The stress rating's bad year, in standard deviations: one year in a hundred.
  stress_deviations: 2.326

  # Credit.
  rating_estimate: model  # or coverage
  min_rated_companies: 5  # in a SIC code, for its average to rate the rest
  min_rated_share: 0.5  # of an SIC code, for its average to rate the rest
  best_estimated_rating: AA+
  worst_estimated_rating: B-
  # The model's terms. After changing one, fit the model again.
  market_volatility_weight: 0.75
  min_interest_rate: 0.03  # interest is taken to be at least this share of debt
  max_coverage: 50  # EBITDA over interest
  large_company_usd: 5000000000  # the market cap from which the looser interest-coverage bands apply

  # Review notes: see docs/outputs.md.
  review_max_weight: 0.5  # of one company in a cap-weighted figure
  review_min_unlevered_share: 0.66  # of the members behind the levered beta
  review_max_short_share: 0.34  # of members whose leverage rests on too few years
  review_finding_weight: 0.25  # a member with an open finding is named above this weight,
  review_beta_shift: 0.05  # or if leaving it out moves a beta this far
  review_ignored_rules: [early_filing_date, no_exchange_rate, override]  # warnings that put no figure in doubt
  review_max_cost_of_equity: 0.25
  review_min_currency_share: 0.75  # of an industry's members, in the currency of its cost of capital
  review_min_debt_to_equity: -0.33  # behind a WACC
  review_max_debt_to_equity: 4
  review_max_mean_to_median: 2  # of a multiple, either way
  review_market_rate_days: 45  # the age at which a risk-free rate, yield, exchange rate or factor is stale
  review_yearly_rate_days: 366  # and a premium, a growth rate or the credit spreads

  # Quality rules: see docs/quality.md.
  max_rate: 0.75  # a yearly rate above this was typed in percent
  max_usual_rate: 0.2  # a yearly rate above this may have been
  min_adj_close_share: 0.9  # of days with adj_close, for the others to be excluded; below it, close is used
  min_jump: 1.8  # the smallest change in a price or a share count that is examined, as a factor
  min_spike: 2.5  # from this factor, a move without news that is soon undone is an error
  min_quiet_rise: 3  # a rise by this factor without news is a break; so is any move by its square
  max_price_rise: 50  # a rise by this factor is a break even with news
  news_volume: 2.5  # trading this many times the usual shows that a move is real
  split_tolerance: 1.06  # a move within this factor of a whole ratio looks like a split
  repeated_split_days: 27  # the same ratio twice within this many days is one split
  match_tolerance: 1.35  # two ratios within this factor are the same ratio
  max_index_move: 1.3  # an index move by this factor that is undone the next day is a spike
  min_payout: 0.05  # the smallest dividend or adjustment, as a share of the price, that the close must confirm
  misdated_payout_days: 20  # and how far from its date the close may do so
  max_dip_days: 14  # within which a move must be undone to be a spike
  max_suspect_dip_days: 91  # the same for a move that would otherwise be a break
  long_halt_days: 14  # over a longer pause, a move needs no trading to explain it
  max_steady_volume_change: 5  # a hundredfold move is a change of unit if usual volume changes by less than this factor
  min_split_ratio: 1.2  # a smaller split, such as a stock dividend, cannot be told from an ordinary day
  misdated_split_days: 3  # how far from its listed date a split may show in the prices
  min_pence_payout: 0.1  # a false dividend above this share of the close is in pence; a smaller one is left out
  min_flat_months: 3  # at one price, for the price to be stale
  max_off_calendar_share: 0.1  # of a company's prices, on days without an index level
  min_sunday_prices: 5  # that show a company's dates to be a day early
  max_unchanged_index_share: 0.01  # of its days on which an index may close unchanged by chance
  max_index_age_days: 7  # of an index's last level
  fx_tolerance: 1.08  # a larger move starts a new run of exchange rates; also the leeway of a currency's range
  max_usd_per_unit: 4  # no currency is worth more
  min_unit_error: 200  # a change this large is taken for thousands or millions
  unit_tolerance: 3  # how many times the rest of its statement an amount must be to be impossible
  max_share_rise: 4  # a larger rise in a share count needs new assets or a lower price to explain it
  max_doubtful_share_factor: 50  # up to this far below its rival, a last count may be one share class
  max_daily_turnover: 1  # a count below this many days' usual volume is wrong
  min_usual_turnover: 0.0005  # daily trading between these shares of a count vouches for it
  max_usual_turnover: 0.05
  max_book_to_market: 8  # a market cap fits the accounts from their low value over this,
  max_market_to_assets: 40  # up to this many times their high value
  max_lone_change: 8  # sales or assets that move by this factor while the other holds are warned of
  max_flow_to_assets: 30  # sales above this many times assets belong to another balance sheet
  max_unlisted_costs: 0.01  # of sales: what cogs and sga may omit and still count as all the costs
  max_restatement: 0.05  # of the sales of a period that the last twelve months subtract
  min_year_days: 334  # between two fiscal year ends
  max_year_days: 397  # and the most between two that follow each other
  year_end_drift_days: 31  # two dates this close are the same year end
  min_year_sales_share: 0.6  # of a plain year's sales, for a statement on the usual date to be a year
  min_new_year_sales_share: 0.9  # the same on a new date
  min_material_debt: 0.05  # of total assets
  usual_interest_rate: 0.05  # what makes interest material
