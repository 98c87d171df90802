version: 2

models:
  - name: company_screening
    description: >
      Why is this company in or out, and what does it bring? One row for each company, method and variant. Amounts are
      in the currency of its prices. An average of variants has only a status and a reason.
    config:
      meta:
        key: [as_of, company_id, method, variant]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: company_id
        data_type: varchar
        description: '{{ doc("company_id") }}'
      - name: method
        data_type: varchar
        description: '{{ doc("method") }}'
      - name: variant
        data_type: varchar
        description: '{{ doc("variant") }}'
      - name: status
        data_type: varchar
        description: healthy (a member), high_financial_risk or excluded.
      - name: reason
        data_type: varchar
        description: The screens that it fails, separated by commas; null if it is healthy.
      - name: beta_levered
        data_type: double
        description: The company's beta by this method.
      - name: beta_unlevered
        data_type: double
        description: That beta, unlevered by this method.
      - name: is_unlevered
        data_type: boolean
        description: Whether it counts in its industries' unlevered betas.
      - name: unlevered_reason
        data_type: varchar
        description: Why a member does not count in them, or has no beta_unlevered of its own.
      - name: market_cap
        data_type: double
        description: '{{ doc("market_cap") }}'
      - name: equity
        data_type: double
        description: The market value of equity that unlevers the beta, averaged over the method's years.
      - name: debt
        data_type: double
        description: The debt that unlevers the beta, as the method defines it. Negative for net cash.
      - name: borrowings
        data_type: double
        description: Short-term plus long-term debt, which weights an industry's debt beta and cost of debt.
      - name: cash
        data_type: double
        description: Cash and short-term investments.
      - name: book_rate
        data_type: double
        description: The exchange rate that converts these amounts to the currency of the build.
      - name: tax_rate
        data_type: double
        description: The tax rate that unlevers the beta.
      - name: debt_beta
        data_type: double
        description: The debt beta that unlevers it.
      - name: cost_of_debt
        data_type: double
        description: The pre-tax cost of debt, which the Miles-Ezzell and Myers formulas use.
      - name: growth
        data_type: double
        description: The long-term growth rate, which the Myers formula uses.
