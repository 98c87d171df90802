-- One row for each company, with the defaults for what was left blank.
with only_index as (
    select min(index_id) as index_id
    from {{ source('inputs', 'indices') }}
    where index_id not ilike 'bond\_%' escape '\'
    having count(distinct index_id) = 1
),

user_exclusions as (
    select company_id, string_agg(reason, '; ' order by reason) as exclusion_reason
    from {{ source('inputs', 'overrides') }}
    where action = 'exclude'
    group by company_id
),

financial_by_name as (
    select distinct company_id
    from {{ source('inputs', 'classifications') }}
    where regexp_matches(industry, '{{ var("financial_industries") }}', 'i')
),

with_defaults as (
    select
        *,
        coalesce({{ major_currency('currency') }}, (select currency from {{ ref('build_date') }})) as price_currency,
        coalesce(market_index, (select index_id from only_index)) as index_id
    from {{ source('inputs', 'companies') }}
)

select
    company_id,
    coalesce(name, company_id) as name,
    ticker,
    country,
    price_currency as currency,
    case when currency != price_currency then 0.01::double else 1 end as price_unit,
    exchange,
    sic,
    company_id in (from financial_by_name) as has_financial_industry,
    index_id,
    coalesce(is_adr, false) as is_adr,
    coalesce(is_holding_company, false) as is_holding_company,
    coalesce(is_bankrupt, false) as is_bankrupt,
    coalesce(is_cpp_recipient, false) as is_cpp_recipient,
    exclusion_reason
from with_defaults
left join user_exclusions using (company_id)
