-- One row for each kind of equity risk premium that the public files give.
{{ config(materialized='ephemeral') }}

select
    'USD' as currency,
    'historical' as kind,
    value,
    std_error,
    first_year,
    last_year,
    effective_on,
    format('Hurdle''s estimate: US stocks over long Treasuries, {}, from French and FRED', period) as source
from {{ ref('historical_premia') }}
where series = 'market' and is_chosen
union all
select currency, 'implied', value, null, year(effective_on)::integer, year(effective_on)::integer, effective_on, source
from {{ ref('stg_public_rates') }}
where name = 'implied_premium' and currency is not null
