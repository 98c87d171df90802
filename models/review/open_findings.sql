-- One row for each figure and member that has an open finding, if the member weighs much or shifts a beta.
-- A finding is open if it is a warning on data that is still in use, unless the user chose to keep that data.
{{ config(materialized='ephemeral') }}

with warnings as (
    select distinct company_id, rule
    from {{ ref('data_issues') }}
    where
        action = 'warned' and is_current
        and not list_contains({{ var('review_ignored_rules') }}::varchar[], rule)
        and not starts_with(coalesce(detail, ''), 'Kept as given by an override')
),

windows as (
    select distinct
        variants.method, variants.variant, parts.return_basis,
        unnest([parts.lookback, parts.second_lookback]) as lookback
    from {{ ref('method_rules') }} as variants
    inner join {{ ref('method_rules') }} as parts
        on
            variants.method = parts.method
            and list_contains(string_split(coalesce(variants.average_of, variants.variant), ' '), parts.variant)
),

in_force as (
    -- A caveat on a beta concerns only the methods that regress on its window.
    select method, variant, company_id, rule
    from warnings
    inner join {{ ref('beta_caveats') }} using (company_id, rule)
    inner join windows using (lookback, return_basis)
    union distinct
    select method, variant, company_id, rule
    from warnings
    anti join {{ ref('beta_caveats') }} using (company_id, rule)
    cross join {{ ref('method_rules') }}
),

findings as (
    select method, variant, company_id, string_agg(replace(rule, '_', ' '), ', ' order by rule) as rules
    from in_force
    group by all
),

shifts as (
    -- The leave-one-out betas are those of the global region, and of the whole composite.
    select
        scheme, industry, method, variant, region,
        company_id,
        abs(beta_levered_without - beta_levered) as levered_shift,
        abs(beta_unlevered_without - beta_unlevered) as unlevered_shift,
        case
            when levered_shift >= {{ var('review_beta_shift') }}
                then format('levered beta would be {:.2f}, not {:.2f}', beta_levered_without, beta_levered)
            when unlevered_shift >= {{ var('review_beta_shift') }}
                then format('unlevered beta would be {:.2f}, not {:.2f}', beta_unlevered_without, beta_unlevered)
        end as shift
    from {{ ref('industry_members') }}
    inner join {{ ref('industry_betas') }} using (scheme, industry, method, variant)
    semi join findings using (method, variant, company_id)
    where region = 'global'
),

members as (
    select
        *,
        if(
            is_cap_weighted,
            format('is {:.1f}% of the market cap', 100 * weight), format('is one of {} members', n_members)
        ) as share_text,
        case when basis is null or basis = 'sic_composite' then shift end as own_shift
    from {{ ref('reviewed_members') }}
    inner join findings using (method, variant, company_id)
    left join shifts using (scheme, industry, method, variant, region, company_id)
)

select
    scheme, industry, method, variant, region, basis,
    company_id,
    'open_finding' as rule,
    format(
        '{} has an open finding in data_issues ({}). It {}{}.',
        {{ company_label() }}, rules,
        if(n_members = 1, 'is the only member', share_text),
        coalesce(', and without it the ' || own_shift, '')
    ) as detail
from members
inner join {{ ref('stg_companies') }} using (company_id)
where own_shift is not null or round(weight, 9) > {{ var('review_finding_weight') }}
