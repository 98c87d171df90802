-- One row for each currency and country, the one with most companies in the build's own currency first.
with sizes as (
    select currency, coalesce(country, 'unknown') as country, count(*) as n_companies
    from companies
    where as_of = getvariable('as_of')
    group by all
)

select
    assumptions_used.currency || ' ' || assumptions_used.country as market,
    max(value) filter (where name = 'risk_free_rate') as risk_free_rate,
    max(value) filter (where name = 'equity_risk_premium') as equity_risk_premium,
    max(value) filter (where name = 'marginal_tax_rate') as marginal_tax_rate,
    max(value) filter (where name = 'long_term_growth') as long_term_growth,
    assumptions_used.currency
from assumptions_used
inner join builds using (as_of)
inner join sizes on assumptions_used.currency = sizes.currency and assumptions_used.country = sizes.country
where as_of = getvariable('as_of')
group by market, builds.currency, assumptions_used.currency, n_companies
order by assumptions_used.currency = builds.currency desc, n_companies desc, market asc
