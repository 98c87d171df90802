-- One row for each assumption in force on the build date. A row with a country applies to that country alone.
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
qualify row_number() over (partition by currency, country, lower(name) order by effective_on desc, given_value asc) = 1
