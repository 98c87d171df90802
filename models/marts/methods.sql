with rules as (
    select
        *,
        -- Merging into an empty object drops the filters that are not set.
        json_merge_patch('{}', to_json(struct_pack(
            *columns('^(screens|regions|filter_years|market_cap_currency|excludes_.*|liquidity_.*|(min|max)_.*)$')
        )))::varchar as filters
    from {{ ref('method_rules') }}
)

select
    {{ as_of() }} as as_of,
    method,
    variant,
    is_default,
    {% for rule in [
        'lookback', 'second_lookback', 'second_weight', 'return_basis', 'estimator', 'debt_definition',
        'leverage_years', 'tax_rule', 'formula', 'net_cash_formula', 'debt_beta_rule', 'averaging',
        'corrects_for_cash', 'min_unlevered_beta', 'max_unlevered_beta', 'filters', 'leverage_basis', 'parent_weight'
    ] %}
        case when average_of is null then {{ rule }} end as {{ rule }},
    {% endfor %}
    average_of
from rules
