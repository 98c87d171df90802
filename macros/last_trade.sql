{# Over a period's `clean_prices`: the day from which its last price dates, or null if it was only carried along. #}
{% macro last_traded_on() -%}
    case
        when arg_max(close, date) = arg_max(close, if(volume = 0, null, date)) then max(if(volume = 0, null, date))
        when count(*) = 1 or min(close) < max(close) then max(date)
    end
{%- endmacro %}

{# Over a period's `clean_prices`: that day, the last price and close, and what its dividends add. #}
{% macro closing_quote() -%}
    {{ last_traded_on() }}, arg_max(price, date), arg_max(close, date), product(reinvestment)
{%- endmacro %}
