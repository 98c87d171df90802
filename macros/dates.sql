{% macro as_of() -%}
    (select as_of from {{ ref('build_date') }})
{%- endmacro %}

{# The end of the last calendar month that is over on the build date. Monthly returns stop here. #}
{% macro last_whole_month() -%}
    (select last_whole_month from {{ ref('build_date') }})
{%- endmacro %}

{# The same day of an earlier month. From a month's last day it is that month's last. #}
{% macro months_before(date, months) -%}
    if(
        {{ date }} = last_day({{ date }}),
        last_day({{ date }} - to_months(({{ months }})::integer)),
        ({{ date }} - to_months(({{ months }})::integer))::date
    )
{%- endmacro %}

{% macro years_before(date, years) -%}
    {{ months_before(date, '12 * (' ~ years ~ ')') }}
{%- endmacro %}

{# The last day on which a statement can be a company's latest. #}
{% macro stands_until(period_end) -%}
    last_day({{ period_end }} + to_months({{ var('max_statement_age_months') }}))
{%- endmacro %}

{# The last day of a date's week. Weekdays run from 1, Monday, to 7. #}
{% macro week_end(date, last_weekday=7) -%}
    ({{ date }} + (({{ last_weekday }} + 7 - isodow({{ date }})) % 7)::integer)
{%- endmacro %}

{# Beside a row of `frequencies`: the last day of a date's period. #}
{% macro end_of_period(date) -%}
    case frequency
        when 'monthly' then last_day({{ date }})
        when 'daily' then {{ date }}
        else {{ week_end(date, 'last_weekday') }}
    end
{%- endmacro %}

{% macro previous_month_end(month_end) -%}
    ({{ month_end }} - day({{ month_end }})::integer)
{%- endmacro %}

{# Numbers months, or weeks, consecutively. 1900-01-01 was a Monday. #}
{% macro period_number(frequency, period_end) -%}
    case
        when {{ frequency }} = 'monthly' then year({{ period_end }}) * 12 + month({{ period_end }})
        when {{ frequency }} like 'weekly%' then ({{ period_end }} - date '1900-01-01') // 7
    end
{%- endmacro %}
