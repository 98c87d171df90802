-- One row for each company and statement in its latest unbroken run of fiscal years. `years_ago` is 0 for the latest.
with gaps as (
    select
        *,
        max(period_end) over (partition by company_id) as latest_period_end,
        lag(period_end) over (partition by company_id order by period_end desc) - period_end as days_to_next
    from {{ ref('accounts') }}
    where period = 'fiscal_year'
),

runs as (
    select
        *,
        row_number() over newest_first - 1 as years_ago,
        -- A month's leeway admits 52/53-week years but not a change of year end.
        bool_and(coalesce(days_to_next between 334 and 397, true)) over newest_first as is_unbroken
    from gaps
    window newest_first as (partition by company_id order by period_end desc)
)

select * exclude (latest_period_end, days_to_next, is_unbroken)
from runs
where is_unbroken and {{ stands_until('latest_period_end') }} >= {{ as_of() }}
