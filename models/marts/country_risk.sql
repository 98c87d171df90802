{% set rates = ['default_spread', 'country_premium', 'tax_rate'] %}

with countries as (
    select
        {% for rate in rates %}
            max(value) filter (where name = '{{ rate }}') as {{ rate }},
            max(effective_on) filter (where name = '{{ rate }}') as {{ rate }}_on,
            max(source) filter (where name = '{{ rate }}') as {{ rate }}_source,
        {% endfor %}
        country
    from {{ ref('country_rates') }}
    group by country
)

select
    {{ as_of() }} as as_of,
    country,
    default_spread,
    country_premium,
    tax_rate,
    coalesce(least(default_spread_on, country_premium_on), tax_rate_on) as effective_on,
    concat_ws(
        '; ',
        country_premium_source,
        'spread: ' || nullif(default_spread_source, country_premium_source),
        'tax: ' || tax_rate_source
    ) as source,
    default_spread_on, default_spread_source, country_premium_on, country_premium_source, tax_rate_on, tax_rate_source
from countries
