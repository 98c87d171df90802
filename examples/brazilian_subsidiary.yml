# An invented Brazilian maker of car parts, valued in reais. Dollar rates and Brazil's risk and tax come from the
# warehouse. No public file that Hurdle reads has Brazil's expected inflation.
# The warehouse must be built with the public files, including the ECB's exchange rates.
name: A Brazilian subsidiary
country: BR
currency: BRL
unit: millions
industry: "3714"
inflation: 3%
size_premium: from_value
debt_to_equity: 35%
rating: BBB
growth: 4%
cash_flows: {plan: [60, 66, 71, 75, 78]}
sources:
  inflation: {source: the group treasury's long-run forecast, effective_on: 2023-11-30}
  growth: {source: management's plan in nominal reais, effective_on: 2023-11-30}
