-- One row for each group of a method that shrinks: the standard errors of its betas, as estimates of the industry's.
-- Three things can be wrong: the members' betas, the members as a sample of the industry, and the parent as a guide.
{{ config(materialized='ephemeral') }}

with recursive means as (
    select
        means.*,
        method_id,
        scheme,
        level,
        parent_weight,
        if(figure = 'beta_levered', std_error, unlevered_std_error) ^ 2 as regression_variance,
        (n - 1) * coalesce(member_variance, 0) as squares_within,
        sum(n) over siblings as n_in_family,
        sum(n * own_mean) over siblings / n_in_family as family_mean
    from {{ ref('shrunk_means') }} as means
    inner join {{ ref('industry_groups') }} using (group_id)
    inner join {{ ref('method_rules') }} using (method_id)
    left join {{ ref('group_parents') }} using (group_id)
    left join {{ ref('group_errors') }} using (group_id)
    where left_out is null and figure in ('beta_levered', 'beta_unlevered') and n > 0
    window siblings as (partition by means.parent_id, scheme, level, figure)
),

markets as (
    select method_id, figure, n as n_in_market, member_variance as market_variance
    from means
    where parent_id is null
),

-- An analysis of variance, for each level of a scheme: how far companies lie from their industry, and industries from
-- their parent. Where a level has too little to tell, the whole market's spread and the method's own weight decide.
spreads as (
    select
        method_id, scheme, level, figure, n_in_market,
        (sum(squares_within) + parent_weight * market_variance) / (sum(n - 1) + parent_weight) as company_spread,
        sum(n * (own_mean - family_mean) ^ 2) - (count(*) - count(distinct parent_id)) * company_spread
            as squares_between,
        greatest(
            {{ ratio('squares_between', 'sum(n - n * n / n_in_family)') }}, company_spread / parent_weight
        ) as industry_spread
    from means
    inner join markets using (method_id, figure)
    group by method_id, scheme, level, figure, n_in_market, market_variance, parent_weight
),

own_errors as materialized (
    select
        group_id, parent_id, means.figure, own_weight, industry_spread, n_in_market,
        -- A small industry's own spread is too uncertain to use alone.
        (squares_within + parent_weight * company_spread) / (n - 1 + parent_weight) / n as sampling_variance,
        regression_variance + sampling_variance as own_variance
    from means
    inner join spreads
        on
            means.method_id = spreads.method_id and means.scheme = spreads.scheme and means.figure = spreads.figure
            and means.level is not distinct from spreads.level
),

variances as (
    select group_id, figure, n_in_market, own_variance as variance
    from own_errors
    where parent_id is null
    union all
    select
        child.group_id, child.figure, child.n_in_market,
        own_weight ^ 2 * own_variance + (1 - own_weight) ^ 2 * (industry_spread + parent.variance)
    from own_errors as child
    inner join variances as parent on child.parent_id = parent.group_id and child.figure = parent.figure
)

select
    group_id,
    min(n_in_market) as n_in_market,
    sqrt(max(variance) filter (where figure = 'beta_levered')) as std_error,
    sqrt(max(variance) filter (where figure = 'beta_unlevered')) as unlevered_std_error
from variances
group by group_id
