-- One row for each exchange rate up to the build date, read in the convention that puts it in its currency's range.
-- `rate` is (given_rate / units) ^ exponent, in dollars per unit.
{{ config(materialized='ephemeral') }}

with given_rates as (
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
        given_rates.*,
        count(*) filter (where move > {{ var('fx_tolerance') }}) over (partition by given_rates.currency order by date)
            as run,
        {{ var('fx_tolerance') }} ^ greatest(year(date) - last_year, 0) as drift,
        lowest / drift as lowest_rate,
        highest * drift as highest_rate
    from given_rates
    asof left join {{ source('seeds', 'currency_ranges') }} as ranges
        on given_rates.currency = ranges.currency and year(given_rates.date) >= ranges.first_year
),

possible_conventions as (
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
    ) as conventions (rarity, exponent, units)
    -- A simulated market's rates owe nothing to history.
    where not (select is_simulated from {{ source('provenance', 'invocation') }})
    group by all
),

run_conventions as (
    select
        currency,
        run,
        max(share_in_range) filter (where rarity = 1) as share_as_given,
        case
            when share_as_given < 0.9
                then arg_min({ 'exponent': exponent, 'units': units }, rarity) filter (where share_in_range >= 0.99)
        end as convention
    from possible_conventions
    group by currency, run
)

select
    currency, date, given_rate, lowest_rate, highest_rate,
    coalesce(convention.exponent, 1) as exponent,
    coalesce(convention.units, 1) as units,
    coalesce((given_rate / convention.units) ^ convention.exponent, given_rate) as rate,
    share_as_given is not null as has_range
from runs
left join run_conventions using (currency, run)
