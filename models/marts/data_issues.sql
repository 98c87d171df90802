{# Each has company_id, rule, action and detail, and may have is_waived and last_date. #}
{% set finders = [
    'price_faults',
    'price_warnings',
    'adjustment_findings',
    'beta_findings',
    'rate_findings',
    'fx_findings',
    'reference_findings',
    'override_findings',
    'price_units',
    'share_count_faults',
    'market_cap_findings',
    'statement_scale_faults',
    'statement_faults',
    'statement_warnings'
] %}

with findings as (
    select company_id, rule, action, detail, false as is_waived, null::date as last_date
    from {{ source('inputs', 'input_notes') }}
    {% for model in finders %}
        union all by name
        select columns('^(company_id|rule|action|detail|is_waived|last_date)$') from {{ ref(model) }}
    {% endfor %}
    union all by name
    select
        'fallback_euro_rate' as rule,
        'warned' as action,
        'fx_rates has no euro, so the size limit of ' || method || ' is converted at {{ var("fallback_usd_per_eur") }}'
        || ' dollars a euro. No other figure uses this rate.' as detail
    from {{ ref('method_rules') }}
    where
        min_market_cap is not null and market_cap_currency = 'EUR'
        and 'EUR' not in (select currency from {{ ref('exchange_rates') }})
        and 'USD' in (select currency from {{ ref('build_date') }})
    group by method
),

waivers as (
    select findings.company_id, findings.rule, string_agg(distinct reason, '; ' order by reason) as reason
    from findings
    inner join {{ source('inputs', 'overrides') }} as overrides
        on findings.company_id = overrides.company_id and findings.rule = coalesce(lower(overrides.rule), findings.rule)
    where is_waived and overrides.action = 'keep'
    group by all
)

select
    {{ as_of() }} as as_of,
    company_id,
    rule,
    if(is_waived, 'warned', action) as action,
    if(is_waived, format('Kept as given by an override ({}). Otherwise: {}', reason, detail), detail) as detail,
    coalesce(last_date >= (select min(starts_on) - 1 from {{ ref('lookbacks') }}), true) as is_current
from findings
left join waivers using (company_id, rule)
