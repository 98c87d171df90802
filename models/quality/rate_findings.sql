-- One row for each rate that was typed in percent, or may have been. The staging models convert them.
{{ config(materialized='ephemeral') }}

with lone_rates as (
    select
        null as company_id,
        format('{} for {} from {}', name, coalesce(country, currency), effective_on) as what,
        given_value as rate,
        value is null as is_impossible,
        name not like '%tax_rate' as is_usually_low,
        is_usually_low and bool_or(is_usually_low and abs(given_value) > {{ var('max_rate') }})
        over (partition by currency) as is_beside_percent
    from {{ ref('stg_assumptions') }}
    union all
    select
        company_id, format('marginal_tax_rate for {}', period_end), given_tax_rate, marginal_tax_rate is null,
        false, false
    from {{ ref('stg_fundamentals') }}
    union all
    select null, format('The {} yield of {} bonds', currency, rating), given_yield, false, true, false
    from {{ ref('stg_bond_yields') }}
    inner join {{ source('seeds', 'rating_scale') }} using (notch)
)

select
    null::varchar as company_id,
    if(divisor = 100, 'rate_in_percent', 'negative_amount') as rule,
    'repaired' as action,
    format(
        '{}.{}{} is {} throughout, and is divided by {}.',
        table_name, column_name, if(series = '', '', ' for ' || series),
        if(divisor = 100, 'in percent', 'negative'), divisor
    ) as detail
from {{ ref('column_divisors') }}
union all
select
    company_id,
    'rate_in_percent',
    if(abs(rate) > {{ var('max_rate') }}, 'repaired', 'warned'),
    if(
        abs(rate) > {{ var('max_rate') }},
        format('{} is {:g}, which is read as {:g}%.', what, rate, rate),
        format('{} is {:g}, which is read as {:g}%. For {:g}%, write {:g}.', what, rate, rate * 100, rate, rate / 100)
    )
from lone_rates
where
    not is_impossible
    and abs(rate) > case
        when is_beside_percent then {{ var('max_usual_rate') }} / 4
        when is_usually_low then {{ var('max_usual_rate') }}
        else {{ var('max_rate') }}
    end
union all
select company_id, 'impossible_rate', 'excluded', format('{} is {:g}, which is no tax rate, and is unused.', what, rate)
from lone_rates
where is_impossible and rate is not null
union all
select
    company_id,
    'rate_in_percent',
    'warned',
    format('long_term_growth of {} is read as {:g}% a year. Rates are decimals.', date, long_term_growth * 100)
from {{ ref('stg_estimates') }}
where abs(long_term_growth) > {{ var('max_rate') }}
union all
select
    null,
    'rate_in_percent',
    'repaired',
    format('The Svensson parameters of {} {} curves are in percent, and are divided by 100.', count(*), currency)
from {{ ref('clean_yield_curves') }}
where was_in_percent
group by currency
union all
select
    null,
    'rate_in_percent',
    'warned',
    format(
        'The {} curve of {} is read as yields of up to {:.1f}%. If its betas are in percent, divide them by 100.',
        currency, max(date), arg_max(largest_yield, date) * 100
    )
from {{ ref('clean_yield_curves') }}
group by currency
having arg_max(not was_in_percent and largest_yield > {{ var('max_usual_rate') }}, date)
union all
select
    null,
    'impossible_factor',
    'excluded',
    format(
        'factors for {} has returns too large for a month, which are left out. Check the unit in {}.',
        currency, string_agg(strftime(month_end, '%Y-%m'), ', ' order by month_end)
    )
from {{ ref('stg_factors') }}
where has_impossible_return
group by currency
