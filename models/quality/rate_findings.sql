-- One row for each rate in the wrong unit, or that may be, and for each series of factors that has a gap.
-- The staging models convert the rates.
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
),

factor_spans as (
    select
        currency,
        max(month_end) as last_month_end,
        count(*) filter (where month_end > {{ years_before(last_whole_month(), 5) }}) as n_months,
        12 * list_median(arg_max(rf, month_end, 12)) as yearly_rf
    from {{ ref('stg_factors') }}
    where currency in (select index_currency from {{ ref('index_currencies') }})
    group by currency
),

assumed_rates as (
    select currency, max(value) as assumed_rate
    from {{ ref('stg_assumptions') }}
    where name = 'risk_free_rate'
    group by currency
)

select
    null::varchar as company_id,
    case divisor when 100 then 'rate_in_percent' when -1 then 'negative_amount' else 'yearly_risk_free' end as rule,
    'repaired' as action,
    format(
        '{}.{}{} is {} throughout, and is divided by {}.',
        table_name, column_name, if(series = '', '', ' for ' || series),
        case divisor when 100 then 'in percent' when -1 then 'negative' when 12 then 'yearly' else 'yearly percent' end,
        divisor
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
union all
select
    null,
    'incomplete_history',
    'warned',
    'French''s size deciles give no premia. They need {{ var("min_premium_years") }} whole years from '
    || '{{ var("premium_start_year") }} on, with his monthly US factors and FRED''s GS20 or LTGOVTBD.'
from {{ ref('stg_market_history') }}
where series = 'decile_10'
having count(*) > 0 and (select count(*) filter (where study like '%deciles') from {{ ref('size_studies') }}) = 0
union all
select
    null,
    'unknown_assumption',
    'warned',
    format('The assumption {} for {} has no country, and is unused. Give it one.', name, currency)
from {{ ref('stg_assumptions') }}
where name in ('country_premium', 'default_spread') and country is null
union all
select
    null,
    'incomplete_factors',
    'warned',
    format(
        'factors for {} has {} of the last 60 months, the latest {}. Excess-return betas and factor loadings lack the '
        || 'others. Add them.',
        currency, n_months, strftime(last_month_end, '%Y-%m')
    )
from factor_spans
where n_months < 60
union all
select
    null,
    'yearly_risk_free',
    'warned',
    format(
        'The latest factors.rf for {} comes to {:.1f}% a year, and is used. '
        || 'It should be one month''s return, as a decimal.',
        currency, yearly_rf * 100
    )
from factor_spans
left join assumed_rates using (currency)
where yearly_rf > coalesce(3 * assumed_rate + 0.03, {{ var('max_usual_rate') }})
