version: 2

models:
  - name: industry_cost_of_capital
    description: >
      What is this industry's cost of capital by the kroll method? One row for each SIC and basis. The reason for each
      null is in industry_statistics.
    config:
      meta:
        key: [as_of, sic, basis]
    data_tests: [unique_key]
    columns:
      - name: as_of
        data_type: date
        description: '{{ doc("as_of") }}'
      - name: sic
        data_type: varchar
        description: '{{ doc("sic") }}'
      - name: title
        data_type: varchar
        description: The industry's title.
      - name: basis
        data_type: varchar
        description: '{{ doc("basis") }}'
      - name: n_companies
        data_type: bigint
        description: The number of companies in the set.
      - name: currency
        data_type: varchar
        description: '{{ doc("currency") }}'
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
        description: The missing input, where wacc_capm is null. industry_statistics has the reason for every figure.
