{# Why a row of kroll_subjects cannot be unlevered or given a WACC. #}
{% macro missing_leverage_input() -%}
    case
        when market_cap is null then 'no_market_cap'
        when debt is null then debt_reason
        when tax_rate is null then 'no_tax_rate'
        when debt_beta is null then 'no_rating'
        when cost_of_debt is null then 'no_bond_yield_or_spread'
    end
{%- endmacro %}
