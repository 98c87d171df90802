-- One row for each company and month that may hold a jump, or lies beside one that may. Only these are sorted day by
-- day. Months in a row share a `run`.
{{ config(materialized='ephemeral') }}

with split_months as (
    select distinct company_id, last_day(date) as month_end, true as has_split
    from {{ ref('clean_splits') }}
),

price_ranges as (
    select
        company_id,
        month_end,
        row_number() over months as month_number,
        lag(last_close) over months as opening_close,
        lag(last_adj_close) over months as opening_adj_close,
        greatest(highest_close, opening_close) / least(lowest_close, opening_close) as close_range,
        greatest(highest_adj_close, opening_adj_close) / least(lowest_adj_close, opening_adj_close) as adj_close_range,
        greatest(close_range, adj_close_range) >= {{ var('min_jump') }} or has_split as may_jump
    from {{ ref('price_months') }}
    left join split_months using (company_id, month_end)
    where n_closes > 0
    window months as (partition by company_id order by month_end)
),

nearby_months as (
    select company_id, month_end, month_number
    from price_ranges
    qualify bool_or(may_jump) over (partition by company_id order by month_end rows between 1 preceding and 1 following)
)

select
    company_id,
    month_end,
    uses_adj_close,
    month_number - row_number() over (partition by company_id order by month_end) as run
from nearby_months
inner join {{ ref('price_series') }} using (company_id)
