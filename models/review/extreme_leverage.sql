-- One row for each method's WACC that rests on very heavy debt, or on much net cash.
{{ config(materialized='ephemeral') }}

select
    scheme, industry, method, variant, region,
    'wacc' as figure,
    'extreme_leverage' as rule,
    format(
        'The WACC of {:.2f}% weights equity at {:.0f}% of capital, so it mostly reflects {}.',
        100 * wacc, 100 / (1 + debt_to_equity), if(debt_to_equity < 0, 'the cash taken out', 'the cost of debt')
    ) as detail
from {{ ref('reviewed_costs') }}
where
    wacc is not null
    and debt_to_equity not between {{ var('review_min_debt_to_equity') }} and {{ var('review_max_debt_to_equity') }}
