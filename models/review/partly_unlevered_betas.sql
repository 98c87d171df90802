-- One row for each unlevered beta that leaves out much of what the levered beta holds, by number or by weight.
{{ config(materialized='ephemeral') }}

with counted as (
    select
        scheme, industry, method, variant, region, basis,
        n_members,
        is_cap_weighted,
        count(*) - count(unlevered_reason) as n_used,
        sum(weight) filter (where unlevered_reason is null) as weight_used,
        mode(unlevered_reason order by unlevered_reason) as usual_reason
    from {{ ref('reviewed_members') }}
    group by all
)

select
    scheme, industry, method, variant, region, basis,
    'beta_unlevered' as figure,
    'few_unlevered' as rule,
    format(
        'The unlevered beta uses the leverage of only {} of the {} members behind the levered beta{}. '
        || 'The commonest reason is: {}.',
        n_used, n_members, if(is_cap_weighted, format(', with {:.1f}% of their market cap', 100 * weight_used), ''),
        replace(usual_reason, '_', ' ')
    ) as detail
from counted
inner join {{ ref('industry_betas') }} using (scheme, industry, method, variant, region)
where
    beta_unlevered is not null
    and round(least(n_used / n_members, weight_used), 9) < {{ var('review_min_unlevered_share') }}
