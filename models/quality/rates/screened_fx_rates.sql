-- One row for each exchange rate up to the build date: as given, and as used. `usd_per_unit` is null if it is left out.
with daily_moves as (
    select
        *,
        rate / lag(rate) over days as change,
        {{ factor_between('change') }} > {{ var('match_tolerance') }} and date - lag(date) over days <= 31 as is_jump,
        is_jump and {{ factor_between('lead(rate) over days', 'lag(rate) over days') }} < {{ var('fx_tolerance') }}
            as is_spike
    from {{ ref('fx_quotes') }}
    window days as (partition by currency order by date)
)

select
    currency,
    date,
    given_rate,
    exponent,
    units,
    if(is_spike, null, rate) as usd_per_unit,
    case
        when is_spike then 'exchange_rate_spike'
        when rate != given_rate then 'exchange_rate_quote'
        when has_range and greatest(lowest_rate / rate, rate / highest_rate) > {{ var('fx_tolerance') }}
            then 'unusual_exchange_rate'
        when highest_rate is null and rate > {{ var('max_usd_per_unit') }} then 'unusual_exchange_rate'
        when is_jump and lag(is_spike) over (partition by currency order by date) is not true then 'exchange_rate_jump'
    end as rule
from daily_moves
