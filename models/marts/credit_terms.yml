version: 2

models:
  - name: credit_terms
    description: >
      What does debt of this rating cost? One row for each currency and rating. The cost is the yield, else the risk-
      free rate plus the spread.
    config:
      meta:
        key: [as_of, currency, rating]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: currency
        data_type: varchar
        description: The currency of the debt.
      - name: rating
        data_type: varchar
        description: The rating on the S&P scale.
      - name: moodys_rating
        data_type: varchar
        description: The same on Moody's scale.
      - name: yield
        data_type: double
        description: The yield from the input bond_yields, if there is one.
      - name: spread
        data_type: double
        description: The spread over the risk-free rate, from seeds/credit_spreads.csv, scaled to any yields there are.
      - name: debt_beta
        data_type: double
        description: The debt beta with which the build unlevers companies of this rating.
      - name: effective_on
        data_type: date
        description: The date of the yield, or of the yields or the table that set the spread.
      - name: source
        data_type: varchar
        description: Where the yield or the spread comes from.
