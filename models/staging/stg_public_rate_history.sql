-- One row for each public rate of a currency or a country, and each of its dates that was known on the build date.
{{ config(materialized='ephemeral') }}

select currency, country, name, value, effective_on, source
from {{ source('inputs', 'public_rates') }}
where effective_on <= {{ as_of() }} - {{ var('publication_lag_days') }}
