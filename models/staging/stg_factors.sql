-- One row for each currency and whole month up to the build date, in decimals. A return too large for a month is null.
{% set limits = {'rf': var('max_usual_rate') ~ ' / 2'} %}
{% set columns = ['rf', 'mkt_rf', 'smb', 'hml', 'rmw', 'cma'] %}

with months as (
    select
        * replace (coalesce(currency, 'USD') as currency),
        case
            when count(*) over (partition by coalesce(currency, 'USD'), last_day(date)) = 1 then last_day(date)
            else error(
                    'factors has several rows for the month of ' || date || '. Give monthly factors, one row a month.'
                )
        end as month_end
    from {{ source('inputs', 'factors') }}
    where date <= {{ last_whole_month() }}
),

in_decimals as (
    select
        {% for column in columns %}
            {{ column }} / {{ divisor('factors', column, 'months.currency') }} as {{ column }},
        {% endfor %}
        currency,
        month_end
    from months
)

select
    currency,
    month_end,
    {% for column in columns %}
        if(abs({{ column }}) > {{ limits.get(column, var('max_rate')) }}, null, {{ column }}) as {{ column }},
    {% endfor %}
    abs(rf) > {{ limits.rf }} or greatest(abs({{ columns | join('), abs(') }})) > {{ var('max_rate') }}
        as has_impossible_return
from in_decimals
