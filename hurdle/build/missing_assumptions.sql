-- One row for each currency and the assumptions that its companies lack, by the day on which a later row starts.
with needed as (
    select unnest(['risk_free_rate', 'equity_risk_premium', 'marginal_tax_rate']) as name
),

markets as (
    select as_of, currency, coalesce(country, 'unknown') as country, count(*) as n_companies
    from main.companies
    group by all
),

lacking as (
    select * from markets
    cross join needed
    anti join main.assumptions_used using (currency, country, name)
),

starts as (
    select lacking.currency, lacking.country, lacking.name, n_companies, min(later.effective_on) as starts_on
    from lacking
    left join inputs.assumptions as later
        on
            lacking.name = lower(later.name) and later.effective_on > lacking.as_of
            and coalesce(later.country = lacking.country, later.currency = lacking.currency)
    group by all
),

by_name as (
    select currency, name, starts_on, sum(n_companies) as n_companies
    from starts
    group by all
)

select list(name order by name) as names, currency, n_companies, starts_on
from by_name
group by all
order by n_companies desc, currency asc, starts_on asc, names asc
