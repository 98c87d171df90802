-- One row for each company whose statements have impossible filing dates, or may be another company's.
{{ config(materialized='ephemeral') }}

with shared_statements as (
    select list(company_id order by company_id) as company_ids
    from {{ ref('stg_fundamentals') }}
    where sales > 0 and total_assets > 0 and net_income is not null
    group by period_end, currency, sales, total_assets, net_income
    having count(*) > 1
),

yearly_changes as (
    select
        company_id, period_end, sales, total_assets,
        lag(sales) over history as previous_sales,
        lag(total_assets) over history as previous_assets,
        {{ factor_between('sales', 'previous_sales') }} as sales_change,
        {{ factor_between('total_assets', 'previous_assets') }} as assets_change
    from {{ ref('accounts') }}
    where (period = 'fiscal_year' or is_interim) and sales > 0 and total_assets > 0
    window history as (partition by company_id, currency order by period_end, period)
)

select
    company_id, 'early_filing_date' as rule, 'warned' as action, {{ stands_until('max(period_end)') }} as last_date,
    format(
        'filed_on is not after the period end, so {{ var("filing_lag_days") }} days after it are assumed: {}.',
        string_agg(format('{} for {}', filed_on, period_end), ', ' order by period_end)
    ) as detail
from {{ source('inputs', 'fundamentals') }}
where filed_on <= period_end and period_end <= {{ as_of() }}
group by company_id

union all

select
    company_id, 'shared_statement' as rule, 'warned' as action, null as last_date,
    format(
        '{} have the same statement. If they are one business, exclude all but one, or composites count it again.',
        array_to_string(min(company_ids), ', ')
    ) as detail
from shared_statements
cross join unnest(company_ids) as members (company_id)
group by company_id

union all

select
    company_id, 'statement_jump' as rule, 'warned' as action, {{ stands_until('period_end') }} as last_date,
    format(
        'In the year to {}, sales go from {:,.0f} to {:,.0f} and assets from {:,.0f} to {:,.0f}. '
        || 'Check that both statements are this company''s.',
        period_end, previous_sales, sales, previous_assets, total_assets
    ) as detail
from yearly_changes
where
    greatest(sales_change, assets_change) > {{ var('max_lone_change') }}
    and least(sales_change, assets_change) < {{ var('match_tolerance') }}
    -- Sales that are small beside the assets come and go.
    and greatest(sales, previous_sales) > least(total_assets, previous_assets) / 2
