-- One row for each single rate that was typed in percent, may have been, or is impossible. Staging converts them.
{{ config(materialized='ephemeral') }}

with assumptions as (
    select
        format('{} for {} from {}', name, coalesce(country, currency), effective_on) as label,
        given_value as rate,
        value is null as is_impossible,
        name like '%tax_rate' as is_tax_rate,
        bool_or(not is_tax_rate and abs(given_value) > {{ var('max_rate') }}) over (partition by currency)
            as is_beside_percent,
        case
            when is_tax_rate then {{ var('max_rate') }}
            when is_beside_percent then {{ var('max_usual_rate') }} / 4
            else {{ var('max_usual_rate') }}
        end as highest_usual_rate
    from {{ ref('stg_assumptions') }}
),

rates as (
    select null as company_id, label, rate, is_impossible, highest_usual_rate
    from assumptions
    union all
    select
        company_id, format('marginal_tax_rate for {}', period_end), given_tax_rate, marginal_tax_rate is null,
        {{ var('max_rate') }}
    from {{ ref('stg_fundamentals') }}
    union all
    select null, format('The {} yield of {} bonds', currency, rating), given_yield, false, {{ var('max_usual_rate') }}
    from {{ ref('stg_bond_yields') }}
    inner join {{ source('seeds', 'rating_scale') }} using (notch)
)

select
    company_id,
    'rate_in_percent' as rule,
    if(abs(rate) > {{ var('max_rate') }}, 'repaired', 'warned') as action,
    if(
        action = 'repaired',
        format('{} is {:g}, which is read as {:g}%.', label, rate, rate),
        format('{} is {:g}, which is read as {:g}%. For {:g}%, write {:g}.', label, rate, rate * 100, rate, rate / 100)
    ) as detail
from rates
where not is_impossible and abs(rate) > highest_usual_rate

union all

select
    company_id,
    'rate_in_percent' as rule,
    'warned' as action,
    format('long_term_growth of {} is read as {:g}% a year. Rates are decimals.', date, long_term_growth * 100)
        as detail
from {{ ref('stg_estimates') }}
where abs(long_term_growth) > {{ var('max_rate') }}

union all

select
    company_id,
    'impossible_rate' as rule,
    'excluded' as action,
    format('{} is {:g}, which is no tax rate, and is unused.', label, rate) as detail
from rates
where is_impossible and rate is not null
