{# Some exchanges quote in hundredths: pence, South African cents, agorot. #}
{% macro major_currency(code) -%}
    (case {{ code }} when 'GBX' then 'GBP' when 'ZAC' then 'ZAR' when 'ILA' then 'ILS' else {{ code }} end)
{%- endmacro %}

{% macro is_quoted_in_hundredths(currency) -%}
    ({{ currency }} in ('GBP', 'ZAR', 'ILS'))
{%- endmacro %}
