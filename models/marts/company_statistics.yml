version: 2

models:
  - name: company_statistics
    description: >
      Which company figures lie behind an industry's, and why is one missing? One row for each company, period and
      statistic.
    config:
      meta:
        key: [as_of, company_id, period, statistic]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: '{{ doc("company_id") }}'
      - name: period
        data_type: varchar
        description: '{{ doc("period") }}'
      - name: statistic
        data_type: varchar
        description: '{{ doc("statistic") }}'
      - name: value
        data_type: double
        description: The figure. Amounts are in the currency of the build.
      - name: numerator
        data_type: double
        description: What the company adds to the top of a composite ratio, in the currency of the build.
      - name: denominator
        data_type: double
        description: What it adds to the bottom. For an amount, the number of years.
      - name: reason
        data_type: varchar
        description: Why the value is null.
      - name: accounts_on
        data_type: date
        description: The end of the latest fiscal year behind an amount or ratio of the accounts.
