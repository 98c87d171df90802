version: 2

models:
  - name: market_premia
    description: >
      What equity risk premium do the public files give? One row for each currency and kind. assumptions_used has the
      one that the build used.
    config:
      meta:
        key: [as_of, currency, kind]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: currency
        data_type: varchar
        description: '{{ doc("currency") }}'
      - name: kind
        data_type: varchar
        description: historical or implied.
      - name: value
        data_type: double
        description: The premium over government bonds, as a decimal.
      - name: std_error
        data_type: double
        description: Its standard error. An implied premium has none.
      - name: first_year
        data_type: integer
        description: The first year behind it.
      - name: last_year
        data_type: integer
        description: The last year behind it.
      - name: effective_on
        data_type: date
        description: The date of the premium.
      - name: source
        data_type: varchar
        description: Where it comes from.
