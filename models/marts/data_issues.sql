with all_findings as (
    select * from {{ ref('findings') }}
    union all by name
    select * from {{ ref('override_findings') }}
),

waivers as (
    -- An override that names a rule also closes its warnings, which change no data.
    select
        findings.company_id,
        findings.rule,
        string_agg(distinct reason, '; ' order by reason) as reason,
        bool_or(overrides.rule is not null) as is_named
    from {{ ref('findings') }} as findings
    inner join {{ source('inputs', 'overrides') }} as overrides
        on findings.company_id = overrides.company_id and findings.rule = coalesce(lower(overrides.rule), findings.rule)
    where overrides.action = 'keep'
    group by all
),

judged as (
    select *, is_waived or is_named and action = 'warned' as is_kept
    from all_findings
    left join waivers using (company_id, rule)
)

select
    {{ as_of() }} as as_of,
    company_id,
    rule,
    if(is_kept, 'warned', action) as action,
    if(is_kept, format('Kept as given by an override ({}). Otherwise: {}', reason, detail), detail) as detail,
    coalesce(last_date >= (select min(starts_on) - 1 from {{ ref('lookbacks') }}), true) as is_current
from judged
