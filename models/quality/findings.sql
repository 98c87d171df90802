-- One row for each finding of the readers and the rules.
{# Each has rule, action and detail, and may have company_id, is_waived and last_date. #}
{% set finders = [
    'price_faults',
    'price_warnings',
    'off_calendar_prices',
    'index_findings',
    'adjustment_findings',
    'beta_findings',
    'rate_findings',
    'series_unit_findings',
    'factor_findings',
    'fx_findings',
    'unknown_names',
    'missing_prices',
    'currency_findings',
    'price_units',
    'share_count_faults',
    'unrestated_share_counts',
    'market_cap_findings',
    'statement_scale_faults',
    'statement_faults',
    'statement_warnings',
    'unknown_balances',
    'ltm_findings',
    'method_findings'
] %}

select company_id, rule, action, detail, false as is_waived, null::date as last_date
from {{ source('inputs', 'input_notes') }}
{% for model in finders %}
    union all by name
    select columns('^(company_id|rule|action|detail|is_waived|last_date)$') from {{ ref(model) }}
{% endfor %}
