# An invented private US trucker with $40m of sales. The beta and every market rate come from the warehouse.
name: A private trucker
country: US
currency: USD
unit: millions
industry: "4213"
beta_basis: median
size_premium: from_value
company_premium: 1%
company_premium_reason: one shipper brings a third of sales, on a contract that ends next year
debt_to_equity: 30%
rating: BB-
growth: 2.5%
cash_flows: {plan: [2.2, 2.4, 2.6, 2.7, 2.8]}
financials: {sales: 40, ebitda: 6.2, ebit: 3.6}
sources:
  growth: {source: management's plan, effective_on: 2023-11-30}
