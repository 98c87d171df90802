{# Pivots (figure, value) rows into the columns that the two cost-of-capital tables share. #}
{% macro cost_of_capital_columns(figure) -%}
    {%- set models = [
        'capm', 'capm_size', 'build_up', 'rpr_capm_size', 'rpr_build_up', 'dcf_one_stage', 'dcf_three_stage',
        'fama_french'
    ] -%}
    max(value) filter (where {{ figure }} = 'beta_vasicek') as beta_levered,
    max(value) filter (where {{ figure }} = 'beta_unlevered_vasicek') as beta_unlevered
    {%- for name in ['debt_beta', 'cost_of_debt', 'tax_rate', 'debt_weight', 'preferred_weight'] -%}
        , max(value) filter (where {{ figure }} = '{{ name }}') as {{ name }}
    {%- endfor %}
    {%- for prefix in ['cost_of_equity_', 'wacc_'] %}{% for model in models -%}
        , max(value) filter (where {{ figure }} = '{{ prefix ~ model }}') as {{ prefix ~ model }}
    {%- endfor %}{% endfor -%}
    , cost_of_debt > cost_of_equity_capm as is_debt_dearer_than_equity
    , max(reason) filter (where {{ figure }} = 'wacc_capm') as reason
{%- endmacro %}
