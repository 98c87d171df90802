{# The names that the assumptions table can hold. #}
{% macro assumption_names() %}
    {{ return([
        'risk_free_rate', 'equity_risk_premium', 'marginal_tax_rate', 'long_term_growth', 'erp_adjustment',
        'real_gdp_growth', 'dilution', 'nominal_bond_yield', 'inflation_linked_bond_yield',
        'expected_inflation', 'country_premium', 'default_spread'
    ]) }}
{% endmacro %}
