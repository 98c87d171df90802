-- One row for each company that has more prices on days without an index level than holidays explain, and one for
-- each index whose other companies have some.
{{ config(materialized='ephemeral') }}

with calendars as (
    select index_id, last_day(min(date)) + 1 as starts_on, max(date) as ends_on
    from {{ ref('clean_indices') }}
    group by index_id
),

companies as (
    select
        company_id,
        index_id,
        sum(n_rows) as n_prices,
        sum(n_off_calendar) filter (where priced_on between starts_on and ends_on) as n_stray_prices,
        sum(n_off_calendar_sundays) filter (where priced_on between starts_on and ends_on) as n_sundays,
        max(month_end) filter (where n_off_calendar > 0) as last_stray_month,
        n_sundays >= {{ var('min_sunday_prices') }} as is_a_day_early,
        is_a_day_early or n_stray_prices > {{ var('max_off_calendar_share') }} * n_prices as is_beyond_holidays
    from {{ ref('price_months') }}
    inner join {{ ref('stg_companies') }} using (company_id)
    left join calendars using (index_id)
    group by company_id, index_id
),

warnings as (
    select
        company_id,
        last_stray_month as last_date,
        format(
            '{} of its {} prices fall on days when the index has no level. Daily figures leave them out. {}',
            n_stray_prices, n_prices,
            if(
                is_a_day_early,
                format('{} are Sundays: dates taken in UTC are a day early for markets east of it.', n_sundays),
                'Check its dates and its market_index.'
            )
        ) as detail
    from companies
    where is_beyond_holidays

    union all

    select
        null as company_id,
        max(last_stray_month) as last_date,
        format(
            'On days when {} has no level, such as its holidays, {} of its companies have prices. Daily figures leave '
            || 'those days out.',
            index_id, count(*)
        ) as detail
    from companies
    where n_stray_prices > 0 and not is_beyond_holidays
    group by index_id
)

select company_id, 'off_calendar_prices' as rule, 'warned' as action, detail, false as is_waived, last_date
from warnings
