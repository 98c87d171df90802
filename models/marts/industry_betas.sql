with shrinkage as (
    select
        method, variant, scheme, industry, region, parent_scheme, parent_industry,
        first(means) filter (where figure = 'beta_levered') as levered,
        first(means) filter (where figure = 'beta_unlevered') as unlevered
    from {{ ref('shrunk_means') }} as means
    inner join {{ ref('variant_groups') }} using (group_id)
    left join {{ ref('group_parents') }} using (group_id)
    where left_out is null and n_parts = 1
    group by all
),

betas as (
    select
        * replace (case when beta_unlevered is not null then unlevered end as unlevered),
        case when beta_unlevered is not null then unlevered_std_error end as std_error_unlevered,
        n_companies < {{ var('min_companies') }} and levered is null as needs_blume
    from {{ ref('variant_betas') }}
    left join shrinkage using (method, variant, scheme, industry, region)
)

select
    {{ as_of() }} as as_of,
    method,
    variant,
    scheme,
    industry,
    region,
    n_companies,
    beta_levered,
    std_error,
    beta_levered - t_95 * std_error as beta_levered_low,
    beta_levered + t_95 * std_error as beta_levered_high,
    case when beta_unlevered is null then 0 else n_unlevered end as n_unlevered,
    beta_unlevered,
    std_error_unlevered,
    beta_unlevered - t_95 * std_error_unlevered as beta_unlevered_low,
    beta_unlevered + t_95 * std_error_unlevered as beta_unlevered_high,
    beta_before_cash as beta_unlevered_before_cash,
    debt_to_equity,
    cash_to_firm_value,
    r_squared,
    correlation,
    {{ ratio('beta_levered', 'correlation') }} as total_beta_levered,
    {{ ratio('beta_unlevered', 'correlation') }} as total_beta_unlevered,
    case when needs_blume then (1 + 2 * beta_levered) / 3 end as beta_levered_blume,
    case when needs_blume then (1 + 2 * beta_unlevered) / 3 end as beta_unlevered_blume,
    case
        when beta_levered is null then coalesce(no_beta, 'too_few_returns')
        when beta_unlevered is not null then null
        when is_financial then 'financial_industry'
        when beta_before_cash is not null then 'not_meaningful'
        else coalesce(no_unlevered_beta, 'not_meaningful')
    end as reason,
    parent_scheme,
    parent_industry,
    levered.own_mean as beta_levered_own,
    levered.parent_mean as beta_levered_parent,
    levered.own_weight as own_weight_levered,
    unlevered.own_mean as beta_unlevered_own,
    unlevered.parent_mean as beta_unlevered_parent,
    unlevered.own_weight as own_weight_unlevered
from betas
