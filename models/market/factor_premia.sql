-- One row for each currency: each Fama-French factor's mean yearly return, over whole calendar years.
{% set factors = ['smb', 'hml', 'rmw', 'cma'] %}

with yearly as (
    select
        currency,
        year(month_end) as calendar_year,
        {% for factor in factors %}
            product(1 + {{ factor }}) - 1 as {{ factor }}{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('stg_factors') }}
    group by all
    having count({{ factors | join(' + ') }}) = 12
)

select
    currency,
    {% for factor in factors %}
        avg({{ factor }}) as {{ factor }}_premium,
    {% endfor %}
    count(*) as factor_years,
    min(calendar_year) as first_factor_year,
    max(calendar_year) as last_factor_year
from yearly
group by currency
