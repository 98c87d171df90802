-- One row for each exchange rate up to the build date: as given, and as used. `usd_per_unit` is null if it is left out.
with given as (
    select
        currency,
        date,
        usd_per_unit as given_rate,
        {{ factor_between('usd_per_unit', 'lag(usd_per_unit) over (partition by currency order by date)') }} as move
    from {{ source('inputs', 'fx_rates') }}
    where date <= {{ as_of() }} and {{ if_positive('usd_per_unit') }} is not null and currency != 'USD'
),

-- A series can change its convention midway, so each run between two large moves is read by itself.
runs as (
    select
        given.*,
        count(*) filter (where move > {{ var('fx_tolerance') }}) over (partition by given.currency order by date)
            as run,
        {{ var('fx_tolerance') }} ^ greatest(year(date) - last_year, 0) as drift,
        lowest / drift as lowest_rate,
        highest * drift as highest_rate
    from given
    asof left join {{ source('seeds', 'currency_ranges') }} as ranges
        on given.currency = ranges.currency and year(given.date) >= ranges.first_year
),

readings as (
    select
        currency,
        run,
        rarity,
        exponent,
        units,
        avg(((given_rate / units) ^ exponent between lowest_rate and highest_rate)::integer) as share_in_range
    from runs
    -- From the commonest: dollars per unit, units per dollar, dollars per 100 or 1,000 units, units per 100 dollars.
    cross join (
        values (1, 1, 1), (2, -1, 1), (3, 1, 100), (4, 1, 1000), (5, -1, 100)
    ) as quotes (rarity, exponent, units)
    -- A simulated market's rates owe nothing to history.
    where not (select is_simulated from {{ source('provenance', 'invocation') }})
    group by all
),

chosen as (
    select
        currency,
        run,
        max(share_in_range) filter (where rarity = 1) as share_as_given,
        case
            when share_as_given < 0.9
                then arg_min({ 'exponent': exponent, 'units': units }, rarity) filter (where share_in_range >= 0.99)
        end as reading
    from readings
    group by currency, run
),

as_read as (
    select
        runs.*,
        coalesce(reading.exponent, 1) as exponent,
        coalesce(reading.units, 1) as units,
        coalesce((given_rate / reading.units) ^ reading.exponent, given_rate) as rate,
        share_as_given is not null as has_range
    from runs
    left join chosen using (currency, run)
),

judged as (
    select
        *,
        rate / lag(rate) over days as change,
        {{ factor_between('change') }} > {{ var('match_tolerance') }} and date - lag(date) over days <= 31 as is_jump,
        is_jump and {{ factor_between('lead(rate) over days', 'lag(rate) over days') }} < {{ var('fx_tolerance') }}
            as is_spike
    from as_read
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
from judged
