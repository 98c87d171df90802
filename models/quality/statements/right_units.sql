-- One row for each series and part of a statement that changes its unit: the unit that is right. That is the commonest
-- that is possible, for a balance sheet beside the market cap, and for the other parts beside the assets.
{{ config(materialized='ephemeral') }}
{% set best_first = 'is_possible desc, n_years desc, n_statements desc, last_year desc' %}

with usual_market_caps as (
    select company_id, currency, median(shares_outstanding * close) as market_cap
    from {{ ref('quoted_share_counts') }}
    inner join {{ ref('stg_companies') }} using (company_id)
    where (usual_volume > {{ var('max_usual_turnover') }} * shares_outstanding) is not true
    group by company_id, currency
),

units as (
    select
        company_id, currency, series, part, unit, median(size) as usual_size,
        count_if(not is_interim) as n_years, count(*) as n_statements,
        min(period_end) as first_year, max(period_end) as last_year
    from {{ ref('statement_units') }}
    group by all
),

balance_sheets as (
    select
        units.*,
        (usual_size / market_cap between 1 / {{ var('max_market_to_assets') }} and {{ var('min_unit_error') }})
        is not false as is_possible
    from units
    left join usual_market_caps using (company_id, currency)
    where part = 'balance sheet'
    qualify row_number() over (partition by company_id, currency, series order by {{ best_first }}) = 1
),

assets as (
    select company_id, currency, series, usual_size as assets from balance_sheets
)

select * from balance_sheets
union all
select
    units.*,
    case part
        when 'income statement'
            then usual_size / assets between 1 / {{ var('min_unit_error') }} and {{ var('max_flow_to_assets') }}
        else usual_size < assets
    end is not false as is_possible
from units
left join assets using (company_id, currency, series)
where part != 'balance sheet'
qualify row_number() over (partition by company_id, currency, series, part order by {{ best_first }}) = 1
