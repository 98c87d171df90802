{# Null, not infinity or a misleading sign, unless the denominator is positive. #}
{% macro ratio(numerator, denominator) -%}
    (case when {{ denominator }} > 0 then ({{ numerator }}) / ({{ denominator }}) end)
{%- endmacro %}

{# Both sides summed over the same rows: those that have both. #}
{% macro ratio_of_sums(numerator, denominator) -%}
    {{ ratio(
        'sum(' ~ numerator ~ ') filter (where ' ~ denominator ~ ' is not null)',
        'sum(' ~ denominator ~ ') filter (where ' ~ numerator ~ ' is not null)'
    ) }}
{%- endmacro %}

{% macro weighted_mean(value, weight) -%}
    {{ ratio_of_sums('(' ~ value ~ ') * ' ~ weight, weight) }}
{%- endmacro %}

{# Null unless every row has a value. #}
{% macro mean_of_all(value) -%}
    (case when count({{ value }}) = count(*) then avg({{ value }}) end)
{%- endmacro %}

{# How old the accounts behind a group's figure are. #}
{% macro accounts_dates(date) -%}
    min({{ date }}) as oldest_accounts,
    quantile_disc({{ date }}, 0.5) as median_accounts,
    max({{ date }}) as newest_accounts
{%- endmacro %}
