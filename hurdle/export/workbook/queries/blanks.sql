select
    sic, title, basis, period, industry_statistics.reason,
    string_agg(statistic, ', ' order by statistic) as statistics
from industry_statistics
left join industry_cost_of_capital using (as_of, sic, basis)
where as_of = getvariable('as_of') and value is null
group by all
order by all
