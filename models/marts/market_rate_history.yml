version: 2

models:
  - name: market_rate_history
    description: >
      How have the yields and premia moved? One row for each currency, series and month, as known on the date.
    config:
      meta:
        key: [as_of, currency, series, effective_on]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: currency
        data_type: varchar
        description: '{{ doc("currency") }}'
      - name: series
        data_type: varchar
        description: >
          From public files: long_bond_yield, expected_inflation or implied_premium, which is yearly. From the
          input assumptions, where it is for a whole currency: risk_free_rate or equity_risk_premium.
      - name: effective_on
        data_type: date
        description: The date of the month's last figure.
      - name: value
        data_type: double
        description: The yearly rate, as a decimal.
      - name: source
        data_type: varchar
        description: Where it comes from.
