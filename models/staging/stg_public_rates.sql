-- One row for each public rate of a currency or a country: the latest that was known on the build date.
{{ config(materialized='ephemeral') }}

select currency, country, name, value, effective_on, source
from {{ ref('stg_public_rate_history') }}
qualify row_number() over (partition by currency, country, name order by effective_on desc) = 1
