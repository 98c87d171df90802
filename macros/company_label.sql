{# A company as a sentence names it, from a row of stg_companies. #}
{% macro company_label() -%}
    if(name = company_id, name, format('{} ({})', name, company_id))
{%- endmacro %}
