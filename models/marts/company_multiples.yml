version: 2

models:
  - name: company_multiples
    description: >
      Which multiples lie behind industry_multiples? One row for each company with recent accounts, multiple and timing.
    config:
      meta:
        key: [as_of, company_id, multiple, timing]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: '{{ doc("company_id") }}'
      - name: multiple
        data_type: varchar
        description: As in industry_multiples.
      - name: timing
        data_type: varchar
        description: trailing, ltm or forward, as in industry_multiples.
      - name: accounts_on
        data_type: date
        description: The end of the twelve months used. For price to book and a forward multiple, the balance sheet's date.
      - name: value
        data_type: double
        description: The multiple.
      - name: numerator
        data_type: double
        description: The market cap or enterprise value, in the currency of the prices.
      - name: denominator
        data_type: double
        description: What it is divided by, in the same currency.
      - name: reason
        data_type: varchar
        description: Why the industry's figure leaves it out, which is missing_input or not_meaningful.
