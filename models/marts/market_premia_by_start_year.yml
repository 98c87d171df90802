version: 2

models:
  - name: market_premia_by_start_year
    description: >
      How do Hurdle's historical US premia depend on the year that they start in? One row for each series and year.
    config:
      meta:
        key: [as_of, series, first_year]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: series
        data_type: varchar
        description: market, or decile_1 (the largest companies) to decile_10.
      - name: first_year
        data_type: integer
        description: The first year averaged.
      - name: last_year
        data_type: integer
        description: The last year averaged.
      - name: n_years
        data_type: integer
        description: The number of whole years.
      - name: beta
        data_type: double
        description: The series' monthly beta on the market over those years.
      - name: value
        data_type: double
        description: The market's premium over long Treasuries, or a decile's over the CAPM, as a decimal.
      - name: std_error
        data_type: double
        description: Its standard error.
      - name: is_chosen
        data_type: boolean
        description: This is the start year that the var premium_start_year chooses.
