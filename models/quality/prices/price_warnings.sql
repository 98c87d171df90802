-- One row for each finding about a company's whole price series, or about an index.
{{ config(materialized='ephemeral') }}

with calendars as (
    select index_id, last_day(min(date)) + 1 as starts_on, max(date) as ends_on
    from {{ ref('clean_indices') }}
    group by index_id
),

months as (
    select
        company_id,
        index_id,
        sum(n_off_calendar) filter (where priced_on between starts_on and ends_on) as n_off_calendar,
        sum(n_off_calendar_sundays) filter (where priced_on between starts_on and ends_on) as n_sundays,
        max(month_end) filter (where price_months.n_off_calendar > 0) as last_off_calendar_month,
        -- More than holidays can explain.
        sum(n_off_calendar) filter (where priced_on between starts_on and ends_on) > 0.1 * sum(n_rows)
        or n_sundays >= 5 as is_off_calendar,
        count_if(lowest_close = highest_close and n_closes >= 15) as n_flat_months,
        max(month_end) filter (where lowest_close = highest_close and n_closes >= 15) as last_flat_month,
        min(month_end) filter (where n_closes < n_rows) as first_invalid_month,
        max(month_end) filter (where n_closes < n_rows) as last_invalid_month,
        max(month_end) filter (where n_adj_closes < n_closes) as last_incomplete_month
    from {{ ref('price_months') }} as price_months
    inner join {{ ref('stg_companies') }} using (company_id)
    left join calendars using (index_id)
    group by company_id, index_id
)

select company_id, rule, action, detail, rule = 'negative_adj_close' and uses_adj_close as is_waived, last_date
from {{ ref('price_series') }}
inner join months using (company_id)
cross join
    lateral (
        values
        (
            n_closes < n_rows, 'invalid_price', 'excluded',
            format(
                'Closes that are zero, negative or infinite are left out: {}, the first in {}.',
                n_rows - n_closes, strftime(first_invalid_month, '%Y-%m')
            ),
            last_invalid_month
        ),
        (
            n_negative_adj_closes > 0, 'negative_adj_close', 'excluded',
            format('adj_close is negative on {} days, so the whole column is left out.', n_negative_adj_closes),
            null
        ),
        (
            n_adj_closes between 1 and n_closes - 1 and n_negative_adj_closes = 0, 'incomplete_adj_close',
            if(uses_adj_close, 'excluded', 'warned'),
            format(
                'adj_close is blank, zero or infinite on {} of {} days. {}', n_closes - n_adj_closes, n_closes,
                if(uses_adj_close, 'Those days are left out.', 'Returns are taken from close and dividend instead.')
            ),
            if(uses_adj_close, last_incomplete_month, null)
        ),
        (
            not uses_adj_close and n_dividends = 0, 'close_only', 'warned',
            'There is no usable adj_close and no dividend, so returns come from close and leave out any dividends.',
            null
        ),
        (
            is_off_calendar, 'off_calendar_prices', 'warned',
            format(
                '{} of its {} prices fall on days when the index has no level. Daily figures leave them out. {}',
                n_off_calendar, n_rows,
                if(
                    n_sundays >= 5,
                    format('{} are Sundays: dates taken in UTC are a day early for markets east of it.', n_sundays),
                    'Check its dates and its market_index.'
                )
            ),
            last_off_calendar_month
        ),
        (
            n_flat_months >= 3, 'stale_price', 'warned',
            format(
                'The price is carried unchanged through {} whole months, the last {}. Months without volume give '
                || 'no return; any others pull betas toward zero.',
                n_flat_months, strftime(last_flat_month, '%Y-%m')
            ),
            last_flat_month
        )
    ) as checks (is_found, rule, action, detail, last_date)
where is_found
union all
select
    null,
    'off_calendar_prices',
    'warned',
    format(
        'On days when {} has no level, such as its holidays, {} of its companies have prices. Daily figures leave '
        || 'those days out.',
        index_id, count(*)
    ),
    false,
    max(last_off_calendar_month)
from months
where n_off_calendar > 0 and not is_off_calendar
group by index_id
union all
select
    null,
    rule,
    'excluded',
    case rule
        when 'carried_index'
            then format('{} repeats its last level on {} days, which are left out as holidays.', index_id, count(*))
        else format(
                '{} moves {}. {} left out.', index_id,
                string_agg(format('from {:.6g} to {:.6g} on {}', previous_level, level, date), ', ' order by date),
                if(rule = 'index_spike', 'Each such day is', 'Earlier levels are')
            )
    end,
    false,
    max(date)
from {{ ref('index_faults') }}
group by index_id, rule
union all
select
    null,
    'invalid_price',
    'excluded',
    format('{} has levels that are zero, negative or infinite, which are left out: {}.', index_id, count(*)),
    false,
    max(date)
from {{ source('inputs', 'indices') }}
where date <= {{ as_of() }} and {{ if_positive('level') }} is null
group by index_id
union all
select
    null,
    'index_ends_early',
    'warned',
    format('{} ends on {}. Betas against it lack the returns since then. Add its later levels.', index_id, ends_on),
    false,
    null
from calendars
where ends_on < {{ as_of() }} - 7
