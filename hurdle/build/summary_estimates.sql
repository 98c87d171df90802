-- One row for each rate that the user did not give, and that the build took from the public files.
select format('{} {} {:.2f}%', currency, name, 100 * value) as estimate
from main.market_rates
where name in ('equity_risk_premium', 'long_term_growth') and origin != 'assumptions'
union
select 'statutory tax rates' from main.market_rates
where name = 'marginal_tax_rate' and origin = 'public'
union
select 'size premia' from main.size_bands
where study = 'french_deciles'
order by estimate
