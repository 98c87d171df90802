# Section 5.5 of van der Veer's manual on market betas. It needs no warehouse.
# The value is 19,304.26, within 0.002% of the manual's Table 10, which rounds between steps.
name: Fixed ratio, with growth
peers:
  - {name: Electrical Equipment (Damodaran's Europe list), beta: 0.91, debt_to_equity: 20.86%, tax_rate: 15.36%}
risk_free_rate: 2.5%
equity_risk_premium: 6.5%
policy: fixed_ratio
debt_to_equity: 0.35
debt_beta: 0.25
tax_rate: 20%
growth: 2%
cash_flows:
  perpetuity: 1000
