-- One row for each rate that is in use although it is old, and each currency whose companies it bears on.
-- The user's tax rate stands until the law changes, so its age says nothing. A public table's is that of one year.
{{ config(materialized='ephemeral') }}

with assumed as (
    select
        currency,
        name as figure,
        if(
            origin = 'curve',
            format('The latest {} yield curve', currency),
            format(
                'The {} for {}, {:.2f}%,', replace(replace(name, '_free', '-free'), '_', ' '), given_for, 100 * value
            )
        ) as what,
        if(name = 'marginal_tax_rate', make_date(year(effective_on), 12, 31), effective_on) as dated,
        name = 'risk_free_rate' as moves_daily
    from {{ ref('market_rates') }}
    where name != 'marginal_tax_rate' or origin = 'public'
),

yields as (
    select
        currency,
        'cost_of_debt',
        format('The yield of {} bonds rated {}', currency, string_agg(rating, ', ' order by notch)),
        date,
        true
    from {{ ref('stg_bond_yields') }}
    inner join {{ source('seeds', 'rating_scale') }} using (notch)
    semi join {{ ref('rating_terms') }} using (currency)
    group by currency, date
),

spreads as (
    select distinct currency, 'cost_of_debt', 'The table of credit spreads', effective_on, false
    from {{ ref('rating_terms') }}
    where yield is null and not is_scaled and currency is not null
),

conversions as (
    -- A company needs the rate of its prices' currency, and of its statements'.
    select distinct companies.currency, unnest([companies.currency, years.currency]) as converted
    from {{ ref('stg_companies') }} as companies
    left join {{ ref('fiscal_years') }} as years on companies.company_id = years.company_id and years.years_ago = 0
),

exchange as (
    select conversions.currency, 'exchange_rate', format('The {} exchange rate', converted), max(date), true
    from conversions
    inner join {{ ref('screened_fx_rates') }} as given on converted = given.currency
    inner join {{ ref('exchange_rates') }} as used on converted = used.currency and used.valued_on = {{ as_of() }}
    where usd_per_unit is not null and usd_rate is not null and converted != 'USD'
    group by conversions.currency, converted
),

size_premia as (
    select null, 'size_premium', format('The size study {}', study), effective_on, false
    from {{ ref('size_studies') }}
),

factors as (
    select currency, 'factors', format('The last month of {} factors', currency), max(month_end), true
    from {{ ref('stg_factors') }}
    semi join {{ ref('market_assumptions') }} using (currency)
    group by currency
),

rates as (
    select * from assumed
    {% for kind in ['yields', 'spreads', 'exchange', 'size_premia', 'factors'] %}
        union distinct
        select * from {{ kind }}
    {% endfor %}
)

select
    currency,
    figure,
    'stale_rate' as rule,
    format('{} dates from {}, {} days before the build date.', what, dated, {{ as_of() }} - dated) as detail
from rates
where
    {{ as_of() }} - dated
    > if(moves_daily, {{ var('review_market_rate_days') }}, {{ var('review_yearly_rate_days') }})
