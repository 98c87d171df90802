-- One row for each statement given as a year: how it lies among the others, and whether it can be a year of its own.
-- A plain year is one that the spacing alone shows to be a year.
{{ config(materialized='ephemeral') }}

with statements as (
    select
        company_id, period_end, sales, net_income, total_assets, states_months,
        -- Of two dates for one year, the later is kept.
        lead(period_end) over (partition by company_id order by period_end) as next_end,
        (next_end - period_end <= {{ var('year_end_drift_days') }}) is true as is_redated
    from {{ ref('stg_fundamentals') }}
),

gaps as (
    select
        *,
        lag(period_end) over years as previous_end,
        period_end - previous_end as days_before,
        coalesce(days_before >= {{ var('min_year_days') }}, true) as is_clear_before,
        coalesce(lead(period_end) over years - period_end >= {{ var('min_year_days') }}, true) as is_clear_after,
        is_clear_before and (is_clear_after or (days_before <= {{ var('max_year_days') }}) is true) as is_plain_year,
        sales != 0 and (sales, net_income, total_assets) = lag((sales, net_income, total_assets)) over years
        and net_income + total_assets is not null as is_repeat
    from statements
    where not is_redated
    window years as (partition by company_id order by period_end)
),

nearest_plain_years as (
    select
        *,
        if(is_plain_year, { 'ends_on': period_end, 'sales': sales }, null) as itself,
        coalesce(lag(itself ignore nulls) over years, lead(itself ignore nulls) over years) as plain_year
    from gaps
    window years as (partition by company_id order by period_end)
)

select
    company_id, period_end, previous_end, is_redated, is_repeat, is_plain_year, is_clear_before, states_months,
    abs(period_end - plain_year.ends_on) % 365.25 as days_past_anniversary,
    least(days_past_anniversary, 365.25 - days_past_anniversary) <= {{ var('year_end_drift_days') }}
        as is_on_usual_date,
    -- A crowded row is a year if it says so, or has a year's sales and ends on the usual date or alone on a new one.
    is_plain_year or states_months
    or is_on_usual_date and (sales < {{ var('min_year_sales_share') }} * plain_year.sales) is not true
    or previous_end = plain_year.ends_on and is_clear_after
    and sales >= {{ var('min_new_year_sales_share') }} * plain_year.sales as is_year
from nearest_plain_years
union all by name
select company_id, period_end, next_end, is_redated
from statements
where is_redated
