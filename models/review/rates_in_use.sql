-- One row for each dated rate that the build uses, and each currency whose companies it bears on; null is all.
{{ config(materialized='ephemeral') }}

with conversions as (
    -- A company needs the rate of its prices' currency, and of its statements'.
    select distinct companies.currency, unnest([companies.currency, years.currency]) as converted
    from {{ ref('stg_companies') }} as companies
    left join {{ ref('fiscal_years') }} as years on companies.company_id = years.company_id and years.years_ago = 0
)

select
    currency,
    name as figure,
    if(name = 'marginal_tax_rate', make_date(year(effective_on), 12, 31), effective_on) as dated,
    name = 'risk_free_rate' as moves_daily,
    if(
        origin = 'curve',
        format('The latest {} yield curve', currency),
        format('The {} for {}, {:.2f}%,', replace(replace(name, '_free', '-free'), '_', ' '), given_for, 100 * value)
    ) as label
from {{ ref('market_rates') }}
-- The user's tax rate stands until the law changes, so its age says nothing. A public table's is that of one year.
where name != 'marginal_tax_rate' or origin = 'public'

union distinct

select
    currency, 'cost_of_debt' as figure, date as dated, true as moves_daily,
    format('The yield of {} bonds rated {}', currency, string_agg(rating, ', ' order by notch)) as label
from {{ ref('stg_bond_yields') }}
inner join {{ source('seeds', 'rating_scale') }} using (notch)
semi join {{ ref('rating_terms') }} using (currency)
group by currency, date

union distinct

select
    currency, 'cost_of_debt' as figure, effective_on as dated, false as moves_daily,
    'The table of credit spreads' as label
from {{ ref('rating_terms') }}
where yield is null and not is_scaled and currency is not null

union distinct

select
    conversions.currency, 'exchange_rate' as figure, max(date) as dated, true as moves_daily,
    format('The {} exchange rate', converted) as label
from conversions
inner join {{ ref('screened_fx_rates') }} as given on converted = given.currency
inner join {{ ref('exchange_rates') }} as used on converted = used.currency and used.valued_on = {{ as_of() }}
where usd_per_unit is not null and usd_rate is not null and converted != 'USD'
group by conversions.currency, converted

union distinct

select
    null as currency, 'size_premium' as figure, effective_on as dated, false as moves_daily,
    format('The size study {}', study) as label
from {{ ref('size_studies') }}

union distinct

select
    currency, 'factors' as figure, max(month_end) as dated, true as moves_daily,
    format('The last month of {} factors', currency) as label
from {{ ref('stg_factors') }}
semi join {{ ref('market_assumptions') }} using (currency)
group by currency
