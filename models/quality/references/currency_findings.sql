-- One row for each company whose currency is blank, and for each conversion that it needs and no exchange rate gives.
{{ config(materialized='ephemeral') }}

with convertible_currencies as (
    select currency
    from {{ source('inputs', 'fx_rates') }}
    where usd_per_unit > 0 and date between {{ as_of() }} - {{ var('max_rate_age_days') }} and {{ as_of() }}
    union distinct
    select 'USD'
),

-- Prices go into the currency of the book, and statements into that of the prices.
conversions as (
    select company_id, companies.currency as from_currency, book.currency as to_currency
    from {{ ref('stg_companies') }} as companies
    cross join {{ ref('build_date') }} as book
    union distinct
    select company_id, statements.currency, companies.currency
    from {{ ref('stg_statements') }} as statements
    inner join {{ ref('stg_companies') }} as companies using (company_id)
)

select
    company_id,
    'no_exchange_rate' as rule,
    'warned' as action,
    format('fx_rates has no recent rate from {} to {}. Figures that need one are left out.', from_currency, to_currency)
        as detail
from conversions
where
    from_currency != to_currency
    and not (from_currency in (from convertible_currencies) and to_currency in (from convertible_currencies))

union all

select
    company_id,
    'blank_currency' as rule,
    'warned' as action,
    format('Its currency is blank, and is taken as {}.', companies.currency) as detail
from {{ source('inputs', 'companies') }} as given
inner join {{ ref('stg_companies') }} as companies using (company_id)
where given.currency is null and (select count(stated.currency) from {{ source('inputs', 'companies') }} as stated) > 0

union all

select
    null as company_id,
    'blank_currency' as rule,
    'warned' as action,
    'No company has a currency, so all prices are taken to be in USD.' as detail
from {{ source('inputs', 'companies') }}
having count(currency) = 0
