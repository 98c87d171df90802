-- What would a business with these results be worth at its listed peers' multiples?
with results as (
    select * from (
        values ('ev_to_sales', 200000000), ('ev_to_ebitda', 45000000), ('ev_to_ebit', 35000000)
    ) as trailing_year (multiple, amount)
)

select multiple, n_companies, median, amount, median * amount as enterprise_value, median_accounts
from results
inner join latest_industry_multiples using (multiple)
where scheme = 'sic' and industry = '2834' and region = 'global' and timing = 'trailing'
order by multiple
