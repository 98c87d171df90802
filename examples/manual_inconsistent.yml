# Section 5.7 of van der Veer's manual on market betas: the industry's beta, leverage and tax rate are taken over as
# they are, and debt that costs more than the risk-free rate is given no beta. It needs no warehouse.
# The value is 13,218.41 by WACC and 13,635.28 by APV. The manual rounds between steps, to 13,208.89 and 13,635.01.
name: An inconsistent approach
peers:
  - {name: Electrical Equipment (Damodaran's Europe list), beta: 0.91, debt_to_equity: 20.86%, tax_rate: 15.36%}
risk_free_rate: 2.5%
equity_risk_premium: 6.5%
policy: fixed_debt
debt_to_equity: 20.86%
debt_beta: 0
cost_of_debt: 4.125%
tax_rate: 15.36%
growth: 0%
cash_flows:
  perpetuity: 1000
