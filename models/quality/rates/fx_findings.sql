-- One row for each currency and kind of fault in its exchange rates.
{{ config(materialized='ephemeral') }}

select
    null::varchar as company_id,
    rule,
    case rule when 'exchange_rate_quote' then 'repaired' when 'exchange_rate_spike' then 'excluded' else 'warned' end
        as action,
    format(
        'fx_rates gives {:.6g} dollars for one {} on {}{} Such rates: {}, from {}.',
        arg_max(given_rate, date), currency, max(date),
        case rule
            when 'exchange_rate_quote'
                then format(
                        ', outside its known range. It is read as {}{}: {:.6g}.',
                        if(exponent = -1, 'units per dollar', 'dollars per unit'),
                        if(units = 1, '', format(' times {}', units)), arg_max(usd_per_unit, date)
                    )
            when 'exchange_rate_spike' then ', far from the rates before and after. It is left out.'
            when 'exchange_rate_jump' then ', far from the rate before. It is used: check that the currency did move.'
            else ', outside its known range. It is used: check that it is not units per dollar, or for 100 units.'
        end,
        count(*), min(date)
    ) as detail,
    -- A rate stands for a while.
    least(max(date) + {{ var('max_rate_age_days') }}, {{ as_of() }}) as last_date
from {{ ref('screened_fx_rates') }}
where rule is not null
group by currency, rule, exponent, units
