{# Unlevers a company's or an industry's beta, from the columns that method_inputs names. #}
{% macro unlever_by_method(beta) -%}
    case
        when equity is null or equity <= 0 then null
        when debt = 0 then {{ beta }}
        else unlever(
            {{ beta }}, debt / equity, tax_rate, if(debt < 0, net_cash_formula, formula),
            debt_beta, cost_of_debt, growth
        )
    end
{%- endmacro %}

{# Why unlever_by_method gives null although the beta and the amounts are known. #}
{% macro missing_unlevering_rate(table='') -%}
    case
        when {{ table }}tax_rate is null and {{ table }}formula != 'harris_pringle' then 'no_tax_rate'
        when debt_beta is null then 'no_rating'
        when cost_of_debt is null and {{ table }}formula in ('miles_ezzell', 'myers') then 'no_cost_of_debt'
        when growth is null and {{ table }}formula = 'myers' then 'no_long_term_growth'
        else 'not_meaningful'
    end
{%- endmacro %}

{# The share of firm value that is not cash, where the method corrects for cash; else 1. #}
{% macro operating_share() -%}
    (case when not corrects_for_cash then 1 when cash < equity + debt then 1 - cash / (equity + debt) end)
{%- endmacro %}

{% macro meaningful(beta) -%}
    (case when abs({{ beta }}) <= {{ var('max_beta') }} then {{ beta }} end)
{%- endmacro %}
