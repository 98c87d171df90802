-- One row for each method's cost of capital that is in a currency in which too few of its members are priced.
{{ config(materialized='ephemeral') }}

select
    scheme, industry, method, variant, region,
    'cost_of_equity' as figure,
    'mixed_currencies' as rule,
    format(
        'The costs of capital are in {}, at its rates, but only {:.0f}% of the members by weight are priced in it.',
        currency, 100 * currency_share
    ) as detail
from {{ ref('reviewed_costs') }}
where cost_of_equity is not null and round(currency_share, 9) < {{ var('review_min_currency_share') }}
