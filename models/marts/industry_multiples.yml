version: 2

models:
  - name: industry_multiples
    description: >
      What do listed peers trade at? One row for each industry, region, multiple and timing, by the kpmg method:
      multiples below 0 or above 500 are left out, and financial industries have equity multiples only.
    config:
      meta:
        key: [as_of, scheme, industry, region, multiple, timing]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: scheme
        data_type: varchar
        description: '{{ doc("scheme") }}'
      - name: industry
        data_type: varchar
        description: '{{ doc("industry") }}'
      - name: region
        data_type: varchar
        description: '{{ doc("region") }}'
      - name: multiple
        data_type: varchar
        description: ev_to_sales, ev_to_ebitda, ev_to_ebit, price_to_earnings or price_to_book.
      - name: timing
        data_type: varchar
        description: trailing for the latest fiscal year, ltm for the last twelve months, forward for next year's estimate.
      - name: n_companies
        data_type: bigint
        description: The number of companies with a multiple inside the limits.
      - name: mean
        data_type: double
        description: Their arithmetic mean, which is the figure that KPMG reports.
      - name: median
        data_type: double
        description: Their median.
      - name: oldest_accounts
        data_type: date
        description: '{{ doc("oldest_accounts") }}'
      - name: median_accounts
        data_type: date
        description: '{{ doc("median_accounts") }}'
      - name: newest_accounts
        data_type: date
        description: '{{ doc("newest_accounts") }}'
