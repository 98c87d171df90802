-- One row for each unlevered beta whose leverage is averaged over fewer years than the method says.
{{ config(materialized='ephemeral') }}

with counted as (
    select
        scheme, industry, method, variant, region,
        max(leverage_years) as leverage_years,
        count(*) as n_used,
        count(fewer_years) as n_short,
        min(fewer_years) as fewest,
        max(fewer_years) as most,
        sum(weight) filter (where fewer_years is not null) / sum(weight) as short_share
    from {{ ref('reviewed_members') }}
    where unlevered_reason is null and leverage_years > 1
    group by all
)

select
    scheme, industry, method, variant, region,
    'beta_unlevered' as figure,
    'short_leverage_history' as rule,
    format(
        'Leverage is meant to be a {}-year mean, but rests on only {} {} for {}.',
        leverage_years,
        if(fewest = most, most::varchar, format('{} to {}', fewest, most)),
        if(most = 1, 'year', 'years'),
        if(n_used = 1, 'the one member unlevered', format('{} of the {} members unlevered', n_short, n_used))
    ) as detail
from counted
inner join {{ ref('industry_betas') }} using (scheme, industry, method, variant, region)
where beta_unlevered is not null and round(short_share, 9) > {{ var('review_max_short_share') }}
