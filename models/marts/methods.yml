version: 2

models:
  - name: methods
    description: >
      What rules did each method follow? One row for each method and variant, as in seeds/methods.csv with the
      defaults filled in.
    config:
      meta:
        key: [as_of, method, variant]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: variant
        data_type: varchar
        description: '{{ doc("variant") }}'
      - name: is_default
        data_type: boolean
        description: Whether this is the variant meant when only the method is named.
      - name: lookback
        data_type: varchar
        description: '{{ doc("lookback") }}'
      - name: second_lookback
        data_type: varchar
        description: A second window, blended into each company's beta.
      - name: second_weight
        data_type: double
        description: The weight of the second window.
      - name: return_basis
        data_type: varchar
        description: total, excess or price.
      - name: estimator
        data_type: varchar
        description: The estimator of each beta.
      - name: debt_definition
        data_type: varchar
        description: The row of seeds/debt_definitions.csv that defines debt.
      - name: leverage_years
        data_type: bigint
        description: The number of fiscal years over which debt, equity and tax are averaged.
      - name: tax_rule
        data_type: varchar
        description: marginal, effective or a fixed rate.
      - name: formula
        data_type: varchar
        description: The levering formula.
      - name: net_cash_formula
        data_type: varchar
        description: The formula for a company with more cash than debt.
      - name: debt_beta_rule
        data_type: varchar
        description: rating, or a fixed debt beta.
      - name: averaging
        data_type: varchar
        description: 'How members are combined: mean, median, weighted, aggregate, portfolio or shrunk.'
      - name: corrects_for_cash
        data_type: boolean
        description: Whether the unlevered beta is divided by one less cash over firm value.
      - name: min_unlevered_beta
        data_type: double
        description: The lowest unlevered beta of a company that counts, where companies are unlevered one by one.
      - name: max_unlevered_beta
        data_type: double
        description: The highest one.
      - name: filters
        data_type: varchar
        description: The screens, limits and regions that are set, as JSON.
      - name: leverage_basis
        data_type: varchar
        description: fiscal_year, or ltm where the latest year's debt, cash and tax are those of the last twelve months.
      - name: parent_weight
        data_type: double
        description: For the averaging shrunk, the number of members that an industry's parent counts as.
      - name: average_of
        data_type: varchar
        description: The variants that this one averages; if set, the other rules are null.
