version: 2

models:
  - name: assumptions_used
    description: >
      Which rates did the build use? One row for each currency, country and rate. Expected inflation is also given
      for currencies that no company has.
    config:
      meta:
        key: [as_of, currency, country, name]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: currency
        data_type: varchar
        description: '{{ doc("currency") }}'
      - name: country
        data_type: varchar
        description: The country of the companies that it applies to, or unknown.
      - name: name
        data_type: varchar
        description: The name of the rate.
      - name: value
        data_type: double
        description: Its value, as a decimal.
      - name: effective_on
        data_type: date
        description: The date of the rate.
      - name: source
        data_type: varchar
        description: Where it comes from, and whose it is. Hurdle's own estimates say so.
