-- One row for each assumption and each of its dates up to the build date.
{{ config(materialized='ephemeral') }}

select
    currency,
    country,
    lower(name) as name,
    if(name ilike '%tax_rate', {{ possible_tax_rate('value') }}, {{ as_decimal('value') }}) as value,
    value as given_value,
    effective_on,
    coalesce(source, 'Your assumptions for ' || coalesce(country, currency)) as source
from {{ source('inputs', 'assumptions') }}
where effective_on <= {{ as_of() }}
