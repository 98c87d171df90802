{# Over a period's `clean_prices`: the day from which its last price dates, or null if it was only carried along. #}
{% macro last_traded_on() -%}
    case
        when arg_max(close, date) = arg_max(close, if(volume = 0, null, date)) then max(if(volume = 0, null, date))
        when count(*) = 1 or min(close) < max(close) then max(date)
    end
{%- endmacro %}
