-- One row for each of the user's overrides, with its reason.
{{ config(materialized='ephemeral') }}
{% set waivable_rules = [
    'adj_close_jump', 'large_dividend', 'missed_dividend', 'unrestated_dividend',
    'price_spike', 'price_break', 'price_unit', 'unapplied_split', 'negative_adj_close', 'share_count',
    'unrestated_share_count', 'statement_scale', 'negative_amount', 'impossible_amount', 'statement_mismatch',
    'market_cap_mismatch', 'overlapping_year', 'repeated_statement', 'stale_share_count', 'unknown_debt'
] %}

with warnings as (
    select distinct company_id, rule from {{ ref('findings') }}
    where action = 'warned' and company_id is not null
),

overrides as (
    select
        company_id,
        action,
        rule as named_rule,
        reason,
        company_id in (select companies.company_id from {{ ref('stg_companies') }} as companies) as is_known_company,
        coalesce(lower(rule) in {{ waivable_rules }}, true)
        or (company_id, lower(rule)) in (select (warnings.company_id, warnings.rule) from warnings) as is_known_rule
    from {{ source('inputs', 'overrides') }}
)

select
    company_id,
    'override' as rule,
    if(action = 'exclude' and is_known_company, 'excluded', 'warned') as action,
    case
        when not is_known_company then 'This override has no effect: the company is not in companies.'
        when overrides.action = 'exclude' and named_rule is null then 'Excluded by the user.'
        when overrides.action = 'exclude'
            then format('Excluded by the user, as a whole and not only for {}.', named_rule)
        when not is_known_rule
            then format(
                'This override has no effect: {} is not a warning about this company, nor one of {}.',
                named_rule, '{{ waivable_rules | join(", ") }}'
            )
        else format('Kept by the user against {}.', coalesce(named_rule, 'every rule'))
    end || ' Reason: ' || reason as detail
from overrides
