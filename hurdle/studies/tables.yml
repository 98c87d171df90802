# The comments on the tables that the studies leave.

thin_trading_ranks:
  description: How well does each indicator show, and each correction undo, the effect of removing trading days?
  columns:
    as_of: &year_end The last day of the year that was thinned.
    split: &split all, days_removed, beta_decile or size_segment.
    level: &level >
      The fewest days removed in a band of ten, the decile of the full beta from 1 (lowest), or the third by market cap
      from 1 (largest); 0 for all.
    kind: indicator or correction.
    name: The indicator or estimator.
    median_error: The median relative log-scaled absolute error. Null if it is undefined in half of the trials.
    rank: 1 for the smallest error of this kind.
    overall_rank: 1 for the smallest error of either kind.
    n_trials: The number of thinned series.

thin_trading_tests:
  description: Do the errors of the best indicator and the best correction differ? Wilcoxon's signed-rank test.
  columns:
    as_of: *year_end
    split: *split
    level: *level
    indicator: The indicator with the smallest median error.
    correction: The correction with the smallest median error.
    z: The statistic's normal approximation; negative where the correction's errors are the smaller.
    p_value: Two-tailed. It treats trials as independent, though many share a stock.

beta_backtest:
  description: How well did each beta predict the next year's? On a date, every predictor has the same companies.
  columns: &scores
    as_of: &predicted_on The date of the prediction.
    realised_lookback: &realised 1y_daily or 1y_weekly, the returns of the next year's OLS beta.
    kind: &kind baseline (a beta of 1), company, industry, or relevered (the industry's unlevered beta at the company's debt).
    predictor: &predictor For a company, lookback/estimator, with /excess on excess returns. For an industry, method/variant.
    n_companies: The number of companies compared on this date.
    rmse: The root mean squared error.
    bias: The mean of the prediction less the realised beta.
    coverage: The share of the companies with a realised beta for which the predictor has a value.
    reason: Why it was not compared on this date.

beta_backtest_predictions:
  description: Each prediction behind beta_backtest, for the companies that were compared.
  columns: &predictions
    as_of: *predicted_on
    company_id: The company.
    kind: *kind
    predictor: *predictor
    beta: The prediction.
    realised_daily: The OLS beta of the next year's daily returns.
    realised_weekly: The OLS beta of the next year's weekly returns.

relevered_beta_backtest:
  description: Does relevering at a company's own debt help? As beta_backtest, on the companies that can be relevered.
  columns: *scores

relevered_beta_backtest_predictions:
  description: Each prediction behind relevered_beta_backtest, for the companies that were compared.
  columns: *predictions
