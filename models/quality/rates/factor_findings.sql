-- One row for each fault in a currency's Fama-French factors, and one if French's size deciles give no premia.
{{ config(materialized='ephemeral') }}

with factors_in_use as (
    select
        currency,
        max(month_end) as last_month_end,
        count(*) filter (where month_end > {{ years_before(last_whole_month(), 5) }}) as n_recent_months,
        12 * list_median(arg_max(rf, month_end, 12)) as yearly_rf
    from {{ ref('stg_factors') }}
    where currency in (select index_currency from {{ ref('index_currencies') }})
    group by currency
),

assumed_risk_free_rates as (
    select currency, max(value) as risk_free_rate
    from {{ ref('stg_assumptions') }}
    where name = 'risk_free_rate'
    group by currency
)

select
    'impossible_factor' as rule,
    'excluded' as action,
    format(
        'factors for {} has returns too large for a month, which are left out. Check the unit in {}.',
        currency, string_agg(strftime(month_end, '%Y-%m'), ', ' order by month_end)
    ) as detail
from {{ ref('stg_factors') }}
where has_impossible_return
group by currency

union all

select
    'incomplete_factors' as rule,
    'warned' as action,
    format(
        'factors for {} has {} of the last 60 months, the latest {}. Excess-return betas and factor loadings lack the '
        || 'others. Add them.',
        currency, n_recent_months, strftime(last_month_end, '%Y-%m')
    ) as detail
from factors_in_use
where n_recent_months < 60

union all

select
    'yearly_risk_free' as rule,
    'warned' as action,
    format(
        'The latest factors.rf for {} comes to {:.1f}% a year, and is used. '
        || 'It should be one month''s return, as a decimal.',
        currency, yearly_rf * 100
    ) as detail
from factors_in_use
left join assumed_risk_free_rates using (currency)
-- No bill yields three times the long bond, and three points more.
where yearly_rf > coalesce(3 * risk_free_rate + 0.03, {{ var('max_usual_rate') }})

union all

select
    'incomplete_history' as rule,
    'warned' as action,
    'French''s size deciles give no premia. They need {{ var("min_premium_years") }} whole years from '
    || '{{ var("premium_start_year") }} on, with his monthly US factors and FRED''s GS20 or LTGOVTBD.' as detail
from {{ ref('stg_market_history') }}
where series = 'decile_10'
having count(*) > 0 and (select count(*) filter (where study like '%deciles') from {{ ref('size_studies') }}) = 0
