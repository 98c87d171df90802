# The case study of Gleissner and Ernst, The European Business Valuation Magazine 2/2023, in millions of euros.
# The article gives the results of its risk aggregation but not the risks. It needs no warehouse.
# The value is 163.27 by the CAPM and 99.84 by its risks, or 99.00 with outsourcing. The article rounds between steps,
# to 163.9, 99.8 and 98.7. Hurdle's stress rating gives the article's BB for both strategies; a year as bad as its value
# at risk of 13 would give B.
name: Outsourcing case study
currency: EUR
risk_free_rate: 3%
equity_risk_premium: 5%
tax_rate: 0
simulation:
  market_volatility: 20%
  capm_beta: 0.625
  planned_earnings: 10
  expected_earnings: 9
  std_dev: 3.1
  systematic_std_dev: 1.55
  equity: 30
  total_assets: 100
  interest: 1.5
  strategies:
    - name: outsourcing
      expected_earnings: 10
      std_dev: 4.2
      diversification: 0.5
      insolvency_probability: status_quo
    - name: outsourcing, Table 4
      expected_earnings: 10
      std_dev: 4.2
      systematic_std_dev: 2.2
      insolvency_probability: status_quo
