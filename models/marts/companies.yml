version: 2

models:
  - name: companies
    description: >
      Which companies does the build know? One row for each company.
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
      - name: name
        data_type: varchar
        description: The company's name, or its identifier if it has none.
      - name: ticker
        data_type: varchar
        description: Its ticker.
      - name: country
        data_type: varchar
        description: Its country (ISO 3166, two letters).
      - name: currency
        data_type: varchar
        description: '{{ doc("currency") }}'
      - name: exchange
        data_type: varchar
        description: The exchange that it is listed on.
      - name: sic
        data_type: varchar
        description: Its primary SIC code.
      - name: market_index
        data_type: varchar
        description: The index that its betas are measured against.
      - name: is_adr
        data_type: boolean
        description: Whether the listing is an American depositary receipt.
      - name: is_financial
        data_type: boolean
        description: Whether it is in SIC 6 or, with no SIC code, in a banking, insurance or finance industry.
      - name: market_cap
        data_type: double
        description: '{{ doc("market_cap") }}'
      - name: market_cap_usd
        data_type: double
        description: The market cap in US dollars; null without an exchange rate.
      - name: exclusion_reason
        data_type: varchar
        description: The reason given in overrides, if the user excluded it.
      - name: market_cap_reason
        data_type: varchar
        description: >
          Why market_cap is null: no_recent_price, no_share_count, stale_share_count, doubtful_share_count or
          market_cap_mismatch. data_issues has the details.
