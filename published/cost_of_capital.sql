create or replace macro cost_of_equity(
    beta, risk_free_rate, equity_risk_premium, size_premium := 0, country_premium := 0
) as
risk_free_rate::double + beta::double * equity_risk_premium::double + size_premium::double + country_premium::double;

-- Without debt, neither its cost nor the tax rate is needed.
create or replace macro wacc(cost_of_equity, cost_of_debt, debt_to_equity, tax_rate) as
case
    when debt_to_equity::double = 0 then cost_of_equity::double
    when tax_rate::double > 1 and isfinite(tax_rate::double)
        then error('Give leverage, tax and rates as decimals: 0.25 for 25%.')
    when debt_to_equity::double > -1 and isfinite(debt_to_equity::double)
        then
            (cost_of_equity::double + cost_of_debt::double * (1 - tax_rate::double) * debt_to_equity::double)
            / (1 + debt_to_equity::double)
end;
