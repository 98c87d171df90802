-- One row for each finding of the readers and the rules.
{# Each has company_id, rule, action and detail, and may have is_waived and last_date. #}
{% set finders = [
    'price_faults',
    'price_warnings',
    'adjustment_findings',
    'beta_findings',
    'rate_findings',
    'fx_findings',
    'reference_findings',
    'price_units',
    'share_count_faults',
    'market_cap_findings',
    'statement_scale_faults',
    'statement_faults',
    'statement_warnings',
    'ltm_findings',
    'method_findings'
] %}

select company_id, rule, action, detail, false as is_waived, null::date as last_date
from {{ source('inputs', 'input_notes') }}
{% for model in finders %}
    union all by name
    select columns('^(company_id|rule|action|detail|is_waived|last_date)$') from {{ ref(model) }}
{% endfor %}
