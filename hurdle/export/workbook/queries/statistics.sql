with dated as (
    -- Read as JSON, since a file from an older Hurdle has no such columns.
    select as_of, sic, basis, period, to_json(multiples) as dates
    from industry_statistics as multiples
    where statistic = 'price_to_sales'
)

select
    sic, title, basis, period,
    dates ->> 'oldest_accounts' as oldest_accounts,
    dates ->> 'median_accounts' as median_accounts,
    dates ->> 'newest_accounts' as newest_accounts,
    statistic, value
from industry_statistics
left join industry_cost_of_capital using (as_of, sic, basis)
left join dated using (as_of, sic, basis, period)
where as_of = getvariable('as_of') and not regexp_matches(statistic, '^(cost_of|wacc)_')
order by sic, list_position(['median', 'sic_composite', 'large_composite', 'small_composite'], basis), basis, period
