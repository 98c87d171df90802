-- One row for each company: what it is, its size on the build date, and the rates that apply to it.
with largest_major_groups as (
    select company_id, first(sic order by sales_share desc, sic asc) as largest_major_group
    from {{ ref('sales_by_sic') }}
    where length(sic) = 2
    group by company_id
)

select
    companies.* exclude (price_unit, has_financial_industry),
    coalesce(left(companies.sic, 2), largest_major_group) as major_group,
    coalesce(major_group like '6%', has_financial_industry, false) as is_financial,
    caps.close is not null as has_recent_price,
    caps.market_cap,
    if(caps.close is null, 'no_recent_price', caps.reason) as market_cap_reason,
    rates.usd_rate,
    rates.book_rate,
    coalesce(latest.marginal_tax_rate, assumptions.marginal_tax_rate) as tax_rate,
    risk_free_rate,
    equity_risk_premium,
    erp_adjustment,
    assumptions.long_term_growth,
    estimates.long_term_growth as eps_growth
from {{ ref('stg_companies') }} as companies
left join largest_major_groups on companies.company_id = largest_major_groups.company_id
left join {{ ref('stg_estimates') }} as estimates on companies.company_id = estimates.company_id
left join {{ ref('company_years') }} as latest on companies.company_id = latest.company_id and latest.years_ago = 0
left join {{ ref('market_caps') }} as caps on companies.company_id = caps.company_id and caps.valued_on = {{ as_of() }}
left join {{ ref('exchange_rates') }} as rates
    on companies.currency = rates.currency and rates.valued_on = {{ as_of() }}
left join {{ ref('market_assumptions') }} as assumptions
    on companies.currency = assumptions.currency and companies.country is not distinct from assumptions.country
