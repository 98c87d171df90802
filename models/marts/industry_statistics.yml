version: 2

models:
  - name: industry_statistics
    description: >
      What does this industry look like, and why is a figure missing? The kroll book in long form: one row for each
      SIC, basis, period and statistic.
    config:
      meta:
        key: [as_of, sic, basis, period, statistic]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: sic
        data_type: varchar
        description: '{{ doc("sic") }}'
      - name: basis
        data_type: varchar
        description: '{{ doc("basis") }}'
      - name: period
        data_type: varchar
        description: '{{ doc("period") }}'
      - name: statistic
        data_type: varchar
        description: '{{ doc("statistic") }}'
      - name: value
        data_type: double
        description: The figure. Amounts are in the currency of the build.
      - name: n_companies
        data_type: bigint
        description: The number of companies behind the figure.
      - name: reason
        data_type: varchar
        description: Why the value is null.
      - name: oldest_accounts
        data_type: date
        description: '{{ doc("oldest_accounts") }}'
      - name: median_accounts
        data_type: date
        description: '{{ doc("median_accounts") }}'
      - name: newest_accounts
        data_type: date
        description: '{{ doc("newest_accounts") }}'
