{# True if the user's overrides keep the company against this rule, or against every rule. #}
{% macro is_kept(company_id, rule) -%}
    exists (
        select 1 from {{ source('inputs', 'overrides') }} as waivers
        where
            waivers.action = 'keep'
            and waivers.company_id = {{ company_id }}
            and coalesce(lower(waivers.rule), {{ rule }}) = {{ rule }}
    )
{%- endmacro %}

{# The factor between two positive numbers, whichever is the larger: 2 for a doubling and for a halving. #}
{% macro factor_between(first, second='1') -%}
    exp(abs(ln(({{ first }}) / ({{ second }}))))
{%- endmacro %}

{% macro if_positive(value) -%}
    (case when {{ value }} > 0 and isfinite({{ value }}) then {{ value }} end)
{%- endmacro %}

{# For a rate that stands alone, so that only its own size can show that it was typed in percent. #}
{% macro as_decimal(rate) -%}
    ({{ rate }} / if(abs({{ rate }}) > {{ var('max_rate') }}, 100, 1))
{%- endmacro %}

{# Null for what can only be a vendor's code for a missing rate, such as -1 or 999. #}
{% macro possible_tax_rate(rate) -%}
    (case when {{ as_decimal(rate) }} between 0 and {{ var('max_rate') }} then {{ as_decimal(rate) }} end)
{%- endmacro %}

{# What to divide one series of an input column by: 100 for percent, -1 for negative costs, else 1. #}
{% macro divisor(table, column, series="''") -%}
    coalesce((
        select divisor from {{ ref('column_divisors') }} as divisors
        where
            divisors.table_name = '{{ table }}'
            and divisors.column_name = '{{ column }}'
            and divisors.series = {{ series }}
    ), 1)
{%- endmacro %}

{# The amounts of each part of a statement. Vendors scale the parts separately. EBITDA draws on two of them. #}
{% macro statement_parts() %}
    {{ return({
        'income statement': [
            'sales', 'cogs', 'sga', 'operating_income', 'interest_expense', 'long_term_interest_expense',
            'special_items', 'pretax_income', 'income_tax', 'deferred_tax', 'net_income', 'preferred_dividends'
        ],
        'cash flow statement': ['depreciation', 'dividends', 'capex'],
        'balance sheet': [
            'cash', 'short_term_investments', 'current_assets', 'total_assets', 'current_liabilities',
            'short_term_debt', 'long_term_debt', 'total_debt', 'lease_liabilities', 'pension_deficit',
            'preferred_equity', 'minority_interest', 'book_equity'
        ]
    }) }}
{% endmacro %}

{# True if a market cap is possible beside a row of accounting_values. #}
{% macro fits_accounts(market_cap) -%}
    ({{ market_cap }} between low_value / {{ var('max_book_to_market') }}
    and highest_value * {{ var('max_market_to_assets') }})
{%- endmacro %}

{# An amount of a statement, with a stand-in for a blank. One that a quality rule withheld stays null. #}
{% macro blank_as(amount, stand_in) -%}
    coalesce({{ amount }}, if(list_contains(withheld, '{{ amount }}'), null, {{ stand_in }}))
{%- endmacro %}
