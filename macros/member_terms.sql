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

{# What an industry averages over its members, and the weight of each. Released, and so kept for users' models. #}
{% macro member_averages() %}
    {{ return({
        'beta_levered': 'weight',
        'correlation': '1',
        'beta_before_cash': 'company_weight',
        'beta_unlevered': 'company_weight',
        'debt_to_equity': 'company_weight',
        'tax_rate': 'equity_weight',
        'growth': 'equity_weight',
        'debt_beta': 'debt_weight',
        'cost_of_debt': 'debt_weight',
        'prior_beta': 'size',
        'prior_variance': 'size'
    }) }}
{% endmacro %}
