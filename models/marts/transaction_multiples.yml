version: 2

models:
  - name: transaction_multiples
    description: >
      What did buyers pay for control of companies in this sector? One row for each sector, region, multiple and
      timing. In every statistic a recent deal counts twice.
    config:
      meta:
        key: [as_of, industry, region, multiple, timing]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: industry
        data_type: varchar
        description: The targets' sector, as the input names it.
      - name: region
        data_type: varchar
        description: global, or a region of the set transactions in seeds/regions.csv.
      - name: multiple
        data_type: varchar
        description: ev_to_sales, ev_to_ebitda, ev_to_ebit or ev_to_invested_capital.
      - name: timing
        data_type: varchar
        description: trailing or forward.
      - name: n_deals
        data_type: bigint
        description: The number of deals used.
      - name: n_obs
        data_type: bigint
        description: The size of the sample, with recent deals counted twice.
      - name: mean
        data_type: double
        description: The arithmetic mean.
      - name: harmonic_mean
        data_type: double
        description: The harmonic mean.
      - name: truncated_mean
        data_type: double
        description: The mean without the lowest and the highest tenth, rounded down.
      - name: first_quartile
        data_type: double
        description: The first quartile, interpolated linearly.
      - name: median
        data_type: double
        description: The median.
      - name: third_quartile
        data_type: double
        description: The third quartile.
      - name: mean_low
        data_type: double
        description: The lower end of the mean's 95% interval, by Student's t. It is not a range for single deals.
      - name: mean_high
        data_type: double
        description: The upper end of the mean's 95% interval.
      - name: jarque_bera
        data_type: double
        description: The Jarque-Bera statistic.
      - name: jarque_bera_p_value
        data_type: double
        description: Its large-sample p-value. Below 0.05, the multiples do not look normal.
      - name: skewness
        data_type: double
        description: The skewness, without a small-sample correction.
      - name: coefficient_of_variation
        data_type: double
        description: The sample standard deviation over the mean.
      - name: n_regression_deals
        data_type: bigint
        description: The number of deals used that have an exchange rate, which the regression needs.
      - name: currency
        data_type: varchar
        description: The currency of the regression, which is that of the build.
      - name: slope
        data_type: double
        description: The slope of enterprise value on the driver.
      - name: intercept
        data_type: double
        description: The regression's constant.
      - name: adjusted_r_squared
        data_type: double
        description: The regression's adjusted R squared.
      - name: regression_std_error
        data_type: double
        description: The standard error of the regression.
      - name: reason
        data_type: varchar
        description: Why figures are null. too_few_deals, no_exchange_rate or no_variation.
