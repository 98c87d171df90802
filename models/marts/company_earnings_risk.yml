version: 2

models:
  - name: company_earnings_risk
    description: >
      What discount rate do the swings of this company's earnings call for, beside the CAPM's, and how likely is its
      insolvency? One row for each company, after Gleissner and Ernst.
    config:
      meta:
        key: [as_of, company_id]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: '{{ doc("company_id") }}'
      - name: n_years
        data_type: bigint
        description: The number of fiscal years of earnings used; null if there are too few.
      - name: coefficient_of_variation
        data_type: double
        description: The standard deviation of earnings around their linear trend, over their mean.
      - name: diversification
        data_type: double
        description: The share of that risk that a diversified owner bears, taken as the stock's correlation with its index over
          60 months.
      - name: market_volatility
        data_type: double
        description: The yearly standard deviation of its index, from 60 monthly returns.
      - name: cost_of_equity_earnings
        data_type: double
        description: The risk-adequate discount rate.
      - name: implied_beta
        data_type: double
        description: The beta at which the CAPM would give that rate.
      - name: cost_of_equity_capm
        data_type: double
        description: '{{ doc("cost_of_equity_capm") }}'
      - name: reason
        data_type: varchar
        description: Why the risk-adequate rate is null.
      - name: equity_ratio
        data_type: double
        description: Book equity over total assets.
      - name: return_on_capital
        data_type: double
        description: Operating income over total assets.
      - name: insolvency_probability
        data_type: double
        description: The yearly probability of insolvency by the mini-rating.
      - name: insolvency_reason
        data_type: varchar
        description: Why that probability is null.
      - name: earnings_correlation
        data_type: double
        description: >
          The correlation of the yearly changes in its earnings with those of the other companies of its index, as a
          check on diversification. Null with too few years or companies.
      - name: stress_insolvency_probability
        data_type: double
        description: The mini-rating after a bad year for earnings. Null where insolvency_probability or n_years is.
      - name: stress_rating
        data_type: varchar
        description: Hurdle's letter grade for that probability, from AA to CCC.
