-- One row for each statement that repeats another, or that ends too soon after one to be a year of its own.
{{ config(materialized='ephemeral') }}

with dated as (
    select
        company_id,
        period_end,
        sales,
        net_income,
        total_assets,
        states_months,
        -- Of two dates for one year, the later is kept.
        lead(period_end) over (partition by company_id order by period_end) as next_end,
        (next_end - period_end <= 31) is true as is_redated
    from {{ ref('stg_fundamentals') }}
),

spaced as (
    select
        *,
        lag(period_end) over years as previous_end,
        period_end - previous_end as days_before,
        coalesce(lead(period_end) over years - period_end >= 334, true) as is_clear_after,
        coalesce(days_before between 334 and 397, false) or coalesce(days_before >= 334, true) and is_clear_after
            as is_plain_year,
        sales != 0 and (sales, net_income, total_assets) = lag((sales, net_income, total_assets)) over years
        and net_income + total_assets is not null as is_repeat
    from dated
    where not is_redated
    window years as (partition by company_id order by period_end)
),

beside_plain_years as (
    select
        *,
        if(is_plain_year, { 'ends_on': period_end, 'sales': sales }, null) as itself,
        coalesce(lag(itself ignore nulls) over years, lead(itself ignore nulls) over years) as plain_year
    from spaced
    window years as (partition by company_id order by period_end)
),

judged as (
    -- A crowded row is a year if it says so, or has a year's sales and ends on the usual date or alone on a new one.
    select
        *,
        abs((abs(period_end - plain_year.ends_on) + 31) % 365.25 - 31) <= 31 as is_on_usual_date,
        is_plain_year or states_months
        or is_on_usual_date and (sales < 0.6 * plain_year.sales) is not true
        or previous_end = plain_year.ends_on and is_clear_after and sales >= 0.9 * plain_year.sales as is_year
    from beside_plain_years
)

select
    company_id,
    period_end,
    'overlapping_year' as rule,
    true as is_dropped,
    format('The year to {} overlaps the year to {}, and is left out.', period_end, next_end) as detail
from dated
where is_redated
union all
select
    company_id,
    period_end,
    'overlapping_year',
    true,
    format(
        'The statement to {} is under a year from the next or the last, and reads as a quarter or another part of a '
        || 'year. It is left out: give its length in the column months of fundamentals.',
        period_end
    )
from judged
where is_year is not true
union all
select
    company_id,
    period_end,
    'overlapping_year',
    false,
    format(
        'The statement to {} overlaps the year to {}, and is taken as a whole year with a new year end. '
        || 'Five-year figures start with it.',
        period_end, previous_end
    )
from judged
where is_year and not is_plain_year and not is_on_usual_date
    and (days_before < 334 or not states_months)
union all
select
    company_id,
    period_end,
    'repeated_statement',
    false,
    format(
        'The year to {} has the same sales, net income and assets as the year to {}. One of the two is misdated.',
        period_end, previous_end
    )
from judged
where is_repeat and is_plain_year
