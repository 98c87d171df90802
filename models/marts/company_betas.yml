version: 2

models:
  - name: company_betas
    description: >
      What is this company's beta, measured each way? One row for each company, lookback, return basis and estimator.
    config:
      meta:
        key: [as_of, company_id, lookback, return_basis, estimator]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: '{{ doc("company_id") }}'
      - name: lookback
        data_type: varchar
        description: '{{ doc("lookback") }}'
      - name: return_basis
        data_type: varchar
        description: total; excess, for monthly returns less the risk-free rate; or price, without dividends.
      - name: estimator
        data_type: varchar
        description: How the beta is estimated, such as ols, sum, blume or vasicek.
      - name: beta
        data_type: double
        description: The levered beta against the company's own index, in that index's currency; null with a reason if it cannot be used.
      - name: std_error
        data_type: double
        description: The standard error of the beta.
      - name: t_statistic
        data_type: double
        description: The beta over its standard error.
      - name: r_squared
        data_type: double
        description: The share of the variance that the regression explains.
      - name: n_obs
        data_type: bigint
        description: The number of returns in the regression.
      - name: alpha
        data_type: double
        description: The intercept, per period. For ols only.
      - name: alpha_std_error
        data_type: double
        description: The standard error of the intercept. For ols only.
      - name: alpha_t_statistic
        data_type: double
        description: The intercept over its standard error. For ols only.
      - name: total_risk
        data_type: double
        description: The standard deviation of the returns, per period. For ols only.
      - name: systematic_risk
        data_type: double
        description: The part of total risk that the market explains. Its square and that of specific risk add up to the total's.
      - name: specific_risk
        data_type: double
        description: The part of total risk that the market does not explain.
      - name: reason
        data_type: varchar
        description: Why the beta is null.
      - name: caveat
        data_type: varchar
        description: >
          Why the returns behind the beta deserve a look, or null: any of mistimed_returns, price_gap and
          rests_on_one_return, separated by commas. data_issues has the details under the same names.
      - name: most_influential_on
        data_type: date
        description: The end of the period whose return moves the beta most. For ols only.
      - name: beta_without_most_influential
        data_type: double
        description: The beta without that return. For ols only.
      - name: previous_correlation
        data_type: double
        description: The correlation of each return with the market's return before it. For ols only.
      - name: next_correlation
        data_type: double
        description: The correlation of each return with the market's return after it. For ols only.
