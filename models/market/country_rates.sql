-- One row for each country and each of its own rates. A currency's rate is no country's, so it is not here.
{{ config(materialized='ephemeral') }}

with offered as (
    select country, name, value, effective_on, source, 1 as preference from {{ ref('stg_assumptions') }}
    union all
    select country, name, value, effective_on, source, 2 from {{ ref('stg_public_rates') }}
)

select country, replace(name, 'marginal_', '') as name, value, effective_on, source
from offered
where country is not null and value is not null and name in ('default_spread', 'country_premium', 'marginal_tax_rate')
qualify row_number() over (
        partition by country, offered.name order by preference asc, effective_on desc, value desc
    ) = 1
