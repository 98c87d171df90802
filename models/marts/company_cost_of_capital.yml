version: 2

models:
  - name: company_cost_of_capital
    description: >
      What is this company's cost of capital by the kroll method? One row for each company. The reason for each null
      is in company_statistics.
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
      - name: currency
        data_type: varchar
        description: '{{ doc("currency") }}'
      - name: market_cap
        data_type: double
        description: '{{ doc("market_cap") }}'
      - name: rating
        data_type: varchar
        description: The credit rating used, on the S&P scale.
      - name: rating_source
        data_type: varchar
        description: 'Where the rating came from: own, sic_average, estimated (by Hurdle''s model) or synthetic (by interest coverage).'
      - name: interest_coverage
        data_type: double
        description: Operating income over interest expense, which sets a synthetic rating.
      - name: yield_source
        data_type: varchar
        description: 'Where the cost of debt came from: bond_yields, or spread for the risk-free rate plus a spread.'
      - name: risk_free_rate
        data_type: double
        description: '{{ doc("risk_free_rate") }}'
      - name: equity_risk_premium
        data_type: double
        description: '{{ doc("equity_risk_premium") }}'
      - name: beta_levered
        data_type: double
        description: '{{ doc("vasicek_beta") }}'
      - name: beta_unlevered
        data_type: double
        description: '{{ doc("unlevered_vasicek_beta") }}'
      - name: debt_beta
        data_type: double
        description: '{{ doc("debt_beta") }}'
      - name: cost_of_debt
        data_type: double
        description: '{{ doc("cost_of_debt") }}'
      - name: tax_rate
        data_type: double
        description: '{{ doc("tax_rate") }}'
      - name: debt_weight
        data_type: double
        description: '{{ doc("debt_weight") }}'
      - name: preferred_weight
        data_type: double
        description: '{{ doc("preferred_weight") }}'
      - name: cost_of_equity_capm
        data_type: double
        description: '{{ doc("cost_of_equity_capm") }}'
      - name: cost_of_equity_capm_size
        data_type: double
        description: '{{ doc("cost_of_equity_capm_size") }}'
      - name: cost_of_equity_build_up
        data_type: double
        description: '{{ doc("cost_of_equity_build_up") }}'
      - name: cost_of_equity_rpr_capm_size
        data_type: double
        description: '{{ doc("cost_of_equity_rpr_capm_size") }}'
      - name: cost_of_equity_rpr_build_up
        data_type: double
        description: '{{ doc("cost_of_equity_rpr_build_up") }}'
      - name: cost_of_equity_dcf_one_stage
        data_type: double
        description: '{{ doc("cost_of_equity_dcf_one_stage") }}'
      - name: cost_of_equity_dcf_three_stage
        data_type: double
        description: '{{ doc("cost_of_equity_dcf_three_stage") }}'
      - name: cost_of_equity_fama_french
        data_type: double
        description: '{{ doc("cost_of_equity_fama_french") }}'
      - name: wacc_capm
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_capm_size
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_build_up
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_rpr_capm_size
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_rpr_build_up
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_dcf_one_stage
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_dcf_three_stage
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: wacc_fama_french
        data_type: double
        description: '{{ doc("wacc") }}'
      - name: is_debt_dearer_than_equity
        data_type: boolean
        description: '{{ doc("is_debt_dearer_than_equity") }}'
      - name: reason
        data_type: varchar
        description: The missing input, where wacc_capm is null. company_statistics has the reason for every figure.
