-- One row for each method, industry, region and figure, over the regions that the method's betas use.
with method_regions as (
    select distinct method, region, country from {{ ref('method_regions') }}
),

by_region as (
    select *, 'global' as region from {{ ref('company_ratios') }}
    union all
    select multiples.*, region
    from {{ ref('company_ratios') }} as multiples
    inner join {{ ref('stg_companies') }} using (company_id)
    inner join method_regions using (method, country)
),

financial_industries as (
    select scheme, industry
    from {{ ref('company_industries') }}
    inner join {{ ref('company_profiles') }} using (company_id)
    group by all
    having avg(is_financial::integer) > 0.5
)

select
    method,
    scheme,
    industry,
    region,
    figure,
    timing,
    count(*) as n_companies,
    avg(value) as mean,
    median(value) as median,
    {{ accounts_dates('accounts_on') }}
from by_region
inner join {{ ref('company_industries') }} using (company_id)
where
    reason is null
    and not (figure like 'ev%' and (scheme, industry) in (select (scheme, industry) from financial_industries))
group by all
