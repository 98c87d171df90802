version: 2

models:
  - name: usd_rates
    description: What is this currency worth in US dollars? One row for each currency with a recent rate in the input fx_rates.
    config:
      meta:
        key: [as_of, currency]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: currency
        data_type: varchar
        description: The currency's code.
      - name: usd_per_unit
        data_type: double
        description: US dollars for one unit of it.
      - name: effective_on
        data_type: date
        description: The date of the rate.
