version: 2

models:
  - name: country_risk
    description: >
      What does a country add to the cost of debt and of equity, and what is its tax rate? One row for each country in
      the assumptions or the public files. The book's own costs of capital hold no country premium.
    config:
      meta:
        key: [as_of, country]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: country
        data_type: varchar
        description: The country (ISO 3166, two letters).
      - name: default_spread
        data_type: double
        description: The government's spread over a default-free bond, as a decimal.
      - name: country_premium
        data_type: double
        description: The premium over a mature equity market's, as a decimal.
      - name: tax_rate
        data_type: double
        description: Your marginal_tax_rate for this country, else its statutory rate.
      - name: effective_on
        data_type: date
        description: The older date of the spread and the premium. With neither, the tax rate's.
      - name: source
        data_type: varchar
        description: The sources of the three rates together.
      - name: default_spread_on
        data_type: date
        description: The date of default_spread.
      - name: default_spread_source
        data_type: varchar
        description: The source of default_spread.
      - name: country_premium_on
        data_type: date
        description: The date of country_premium.
      - name: country_premium_source
        data_type: varchar
        description: The source of country_premium.
      - name: tax_rate_on
        data_type: date
        description: The date of tax_rate.
      - name: tax_rate_source
        data_type: varchar
        description: The source of tax_rate.
