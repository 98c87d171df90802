{# The CAPM and the WACC of the kroll book and of every method. They read the rates from columns of these names. #}
{% macro capm(beta) -%}
    risk_free_rate + {{ beta }} * equity_risk_premium
{%- endmacro %}

{% macro missing_capm_rate() -%}
    case
        when risk_free_rate is null then 'no_risk_free_rate'
        when equity_risk_premium is null then 'no_equity_risk_premium'
    end
{%- endmacro %}

{# Preferred stock with no stated dividend costs what debt does, without the tax saving. #}
{% macro weighted_cost(equity, preferred, debt) -%}
    {{ ratio(
        equity ~ ' * cost_of_equity'
        ~ ' + if(' ~ preferred ~ ' = 0, 0, ' ~ preferred ~ ' * coalesce(preferred_yield, cost_of_debt))'
        ~ ' + if(' ~ debt ~ ' = 0, 0, ' ~ debt ~ ' * cost_of_debt * (1 - tax_rate))',
        equity ~ ' + ' ~ preferred ~ ' + ' ~ debt
    ) }}
{%- endmacro %}
