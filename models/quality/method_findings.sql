-- One row for each method that cannot apply to these companies, or that rests on a stand-in.
{{ config(materialized='ephemeral') }}

select
    'inapplicable_method' as rule,
    'warned' as action,
    format(
        'The method {} ({}) gives no {}. Of {:,} companies, company_screening shows: {}.',
        method, variant, lacking, n_companies,
        array_to_string([format('{} for {:,}', reason.code, reason.n_failing) for reason in reasons], ', ')
    ) as detail
from {{ ref('inapplicable_methods') }}
union all
select
    'short_leverage_history',
    'warned',
    format(
        'The method {} averages leverage over {} years, and no company has more than {}. It uses those there are.',
        method, leverage_years, max(leverage_years_used)
    )
from {{ ref('method_rules') }}
inner join {{ ref('method_inputs') }} using (method_id)
anti join {{ ref('inapplicable_methods') }} using (method)
where is_default
group by method, leverage_years
having max(leverage_years_used) < leverage_years
union all
select
    'fallback_euro_rate',
    'warned',
    'fx_rates has no euro, so the size limit of ' || method || ' is converted at {{ var("fallback_usd_per_eur") }}'
    || ' dollars a euro. No other figure uses this rate.'
from {{ ref('method_rules') }}
where
    min_market_cap is not null and market_cap_currency = 'EUR'
    and 'EUR' not in (select currency from {{ ref('exchange_rates') }})
    and 'USD' in (select currency from {{ ref('build_date') }})
group by method
