-- One row for each company and fault of its price series as a whole: unusable closes or adj_closes, or a stale price.
{{ config(materialized='ephemeral') }}

with faulty_months as (
    select
        company_id,
        min(month_end) filter (where n_closes < n_rows) as first_invalid_month,
        max(month_end) filter (where n_closes < n_rows) as last_invalid_month,
        max(month_end) filter (where n_adj_closes < n_closes) as last_incomplete_month,
        -- A flat month has one price for three weeks or more.
        count_if(lowest_close = highest_close and n_closes >= 15) as n_flat_months,
        max(month_end) filter (where lowest_close = highest_close and n_closes >= 15) as last_flat_month
    from {{ ref('price_months') }}
    group by company_id
),

series as (
    select *
    from {{ ref('price_series') }}
    inner join faulty_months using (company_id)
),

warnings as (
    select
        company_id, 'invalid_price' as rule, 'excluded' as action, last_invalid_month as last_date,
        format(
            'Closes that are zero, negative or infinite are left out: {}, the first in {}.',
            n_rows - n_closes, strftime(first_invalid_month, '%Y-%m')
        ) as detail
    from series
    where n_closes < n_rows

    union all

    select
        company_id, 'negative_adj_close' as rule, 'excluded' as action, null as last_date,
        format('adj_close is negative on {} days, so the whole column is left out.', n_negative_adj_closes) as detail
    from series
    where n_negative_adj_closes > 0

    union all

    select
        company_id, 'incomplete_adj_close' as rule, if(uses_adj_close, 'excluded', 'warned') as action,
        if(uses_adj_close, last_incomplete_month, null) as last_date,
        format(
            'adj_close is blank, zero or infinite on {} of {} days. {}', n_closes - n_adj_closes, n_closes,
            if(uses_adj_close, 'Those days are left out.', 'Returns are taken from close and dividend instead.')
        ) as detail
    from series
    where n_adj_closes between 1 and n_closes - 1 and n_negative_adj_closes = 0

    union all

    select
        company_id, 'close_only' as rule, 'warned' as action, null as last_date,
        'There is no usable adj_close and no dividend, so returns come from close and leave out any dividends.'
            as detail
    from series
    where not uses_adj_close and n_dividends = 0

    union all

    select
        company_id, 'stale_price' as rule, 'warned' as action, last_flat_month as last_date,
        format(
            'The price is carried unchanged through {} whole months, the last {}. Months without volume give '
            || 'no return; any others pull betas toward zero.',
            n_flat_months, strftime(last_flat_month, '%Y-%m')
        ) as detail
    from series
    where n_flat_months >= {{ var('min_flat_months') }}
)

select warnings.*, rule = 'negative_adj_close' and uses_adj_close as is_waived
from warnings
inner join series using (company_id)
