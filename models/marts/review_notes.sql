{# Each rule gives those of the columns that say which figure it doubts. #}
{% set rules = [
    'dominant_members',
    'partly_unlevered_betas',
    'short_leverage_histories',
    'open_findings',
    'implausible_costs',
    'extreme_leverage',
    'mixed_currencies',
    'negative_betas',
    'skewed_multiples',
    'stale_rates'
] %}

with notes as (
    {% for rule in rules %}
        select * from {{ ref(rule) }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    {{ as_of() }} as as_of,
    scheme, industry, method, variant, region, basis,
    figure,
    timing,
    currency,
    company_id,
    rule,
    detail
from notes
