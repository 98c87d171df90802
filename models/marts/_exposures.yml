version: 2

exposures:
  - name: excel_workbook
    label: Excel workbook
    type: application
    description: "`hurdle export excel`: the book of one date, with a relevering and WACC calculator."
    owner: &owner {name: Hurdle}
    depends_on:
      - ref('assumptions_used')
      - ref('builds')
      - ref('companies')
      - ref('company_cost_of_capital')
      - ref('company_screening')
      - ref('data_issues')
      - ref('industries')
      - ref('industry_betas')
      - ref('industry_cost_of_capital')
      - ref('industry_members')
      - ref('industry_statistics')
      - ref('method_cost_of_capital')
      - ref('methods')
      - ref('review_notes')

  - name: html_report
    label: HTML report
    type: application
    description: "`hurdle report`: the book of one date, with a tear sheet for each industry."
    owner: *owner
    depends_on:
      - ref('assumptions_used')
      - ref('broader_industries')
      - ref('build_inputs')
      - ref('builds')
      - ref('companies')
      - ref('company_classifications')
      - ref('company_cost_of_capital')
      - ref('company_screening')
      - ref('company_thin_trading')
      - ref('country_risk')
      - ref('credit_terms')
      - ref('data_issues')
      - ref('industries')
      - ref('industry_beta_history')
      - ref('industry_betas')
      - ref('industry_cost_of_capital')
      - ref('industry_members')
      - ref('industry_multiples')
      - ref('industry_ratios')
      - ref('industry_statistics')
      - ref('industry_thin_trading')
      - ref('market_premia')
      - ref('market_premia_by_start_year')
      - ref('market_rate_history')
      - ref('method_cost_of_capital')
      - ref('methods')
      - ref('review_notes')
      - ref('risk_free_curve')
      - ref('size_bands')

  - name: bi_model
    label: BI model
    type: dashboard
    description: >
      The dimensions and main facts of docs/exports.md. `hurdle export` takes these, and every other mart, to
      PostgreSQL, Parquet and CSV.
    owner: *owner
    depends_on:
      - ref('builds')
      - ref('companies')
      - ref('company_betas')
      - ref('company_cost_of_capital')
      - ref('industries')
      - ref('industry_betas')
      - ref('industry_cost_of_capital')
      - ref('industry_members')
      - ref('industry_multiples')
      - ref('industry_statistics')
      - ref('method_cost_of_capital')
      - ref('methods')

  - name: example_queries
    label: Example queries
    type: analysis
    description: The queries in analyses/, which read the published file.
    owner: *owner
    depends_on:
      - ref('broader_industries')
      - ref('builds')
      - ref('companies')
      - ref('company_classifications')
      - ref('company_screening')
      - ref('industries')
      - ref('industry_beta_history')
      - ref('industry_betas')
      - ref('industry_cost_of_capital')
      - ref('industry_members')
      - ref('industry_multiples')
      - ref('methods')
