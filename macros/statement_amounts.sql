{# The columns of a financial statement that hold money. #}
{% macro statement_amounts() %}
    {{ return([
        'sales', 'cogs', 'sga', 'depreciation', 'operating_income', 'ebitda', 'interest_expense',
        'long_term_interest_expense', 'special_items', 'pretax_income', 'income_tax', 'deferred_tax', 'net_income',
        'preferred_dividends', 'dividends', 'capex', 'cash', 'short_term_investments', 'current_assets',
        'total_assets', 'current_liabilities', 'short_term_debt', 'long_term_debt', 'total_debt',
        'lease_liabilities', 'pension_deficit', 'preferred_equity', 'minority_interest', 'book_equity'
    ]) }}
{% endmacro %}

{# The amounts that build up over a period, as against those of a day. #}
{% macro flow_amounts() %}
    {{ return(statement_parts()['income statement'] + statement_parts()['cash flow statement'] + ['ebitda']) }}
{% endmacro %}

{% macro never_negative_amounts() %}
    {{ return([
        'sales', 'dividends', 'cash', 'short_term_investments', 'current_assets', 'total_assets',
        'current_liabilities', 'short_term_debt', 'long_term_debt', 'total_debt', 'lease_liabilities'
    ]) }}
{% endmacro %}

{# The amounts that total assets must cover. #}
{% macro amounts_within_assets() %}
    {{ return(['cash', 'short_term_investments', 'current_assets', 'book_equity']) }}
{% endmacro %}

{# Debt as a statement gives it: the sum of both parts, else the total, else the one part. Null if all are blank. #}
{% macro stated_debt() -%}
    coalesce(nullif(short_term_debt + long_term_debt, 0), greatest(total_debt, short_term_debt, long_term_debt))
{%- endmacro %}

{% macro has_balance_sheet() -%}
    (coalesce(total_assets, book_equity, {{ stated_debt() }}) is not null)
{%- endmacro %}

{# The outflows, which some vendors show as negative. #}
{% macro cost_amounts() %}
    {{ return([
        'cogs', 'sga', 'depreciation', 'interest_expense', 'long_term_interest_expense', 'dividends', 'capex'
    ]) }}
{% endmacro %}
