select scheme, industry, title, method_cost_of_capital.* exclude (as_of, scheme, industry)
from method_cost_of_capital
left join industries using (as_of, scheme, industry)
where as_of = getvariable('as_of')
order by scheme != 'sic', scheme, industry, method, variant, region != 'global', region
