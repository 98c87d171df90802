{# What one member adds to the top and the bottom of its group's weighted mean. #}
{% macro weighted_term(value, weight) -%}
    {{ value }} * {{ weight }} as sum_{{ value }},
    case when {{ value }} is not null then {{ weight }} end as base_{{ value }}
{%- endmacro %}

{# A group's sum, less the part of the member that is left out, if any. #}
{% macro sum_of_rest(term) -%}
    (whole_groups.{{ term }} - coalesce(left_out_member.{{ term }}, 0))
{%- endmacro %}

{% macro mean_of_rest(value) -%}
    {{ ratio(sum_of_rest('sum_' ~ value), sum_of_rest('base_' ~ value)) }}
{%- endmacro %}
