-- One row for each index and kind of fault in its levels.
{{ config(materialized='ephemeral') }}

with faults as (
    select
        rule, 'excluded' as action, max(date) as last_date,
        case rule
            when 'carried_index'
                then format('{} repeats its last level on {} days, which are left out as holidays.', index_id, count(*))
            else format(
                    '{} moves {}. {} left out.', index_id,
                    string_agg(format('from {:.6g} to {:.6g} on {}', previous_level, level, date), ', ' order by date),
                    if(rule = 'index_spike', 'Each such day is', 'Earlier levels are')
                )
        end as detail
    from {{ ref('index_faults') }}
    group by index_id, rule

    union all

    select
        'invalid_price' as rule, 'excluded' as action, max(date) as last_date,
        format('{} has levels that are zero, negative or infinite, which are left out: {}.', index_id, count(*))
            as detail
    from {{ source('inputs', 'indices') }}
    where date <= {{ as_of() }} and {{ if_positive('level') }} is null
    group by index_id

    union all

    select
        'index_ends_early' as rule, 'warned' as action, null as last_date,
        format(
            '{} ends on {}. Betas against it lack the returns since then. Add its later levels.', index_id, max(date)
        ) as detail
    from {{ ref('clean_indices') }}
    group by index_id
    having max(date) < {{ as_of() }} - {{ var('max_index_age_days') }}
)

select rule, action, detail, false as is_waived, last_date
from faults
