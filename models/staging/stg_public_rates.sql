-- One row for each public rate of a currency or a country: the latest that was known on the build date.
{{ config(materialized='ephemeral') }}

select currency, country, name, value, effective_on, source
from {{ source('inputs', 'public_rates') }}
where effective_on <= {{ as_of() }} - {{ var('publication_lag_days') }}
qualify row_number() over (partition by currency, country, name order by effective_on desc) = 1
