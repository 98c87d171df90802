-- One row for each row of group_means: its members combined by the method's averaging, not yet unlevered as a whole.
{{ config(materialized='ephemeral') }}

with portfolios as (
    select group_id, left_out, ols_beta, ols_std_error, r_squared
    from {{ ref('portfolio_betas') }}
    inner join {{ ref('industry_groups') }} using (portfolio_id)
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ ref('return_windows') }} using (lookback, return_basis)
    where n_obs >= {{ var('min_window_share') }} * fewest_periods
),

shrunk as (
    select
        group_id,
        left_out,
        max(shrunk_mean) filter (where figure = 'beta_levered') as beta_levered,
        max(shrunk_mean) filter (where figure = 'beta_before_cash') as beta_before_cash,
        max(shrunk_mean) filter (where figure = 'beta_unlevered') as beta_unlevered,
        max(shrunk_mean / (1 - shrunk_mean)) filter (where figure = 'debt_to_capital') as debt_to_equity
    from {{ ref('shrunk_means') }}
    group by group_id, left_out
),

-- These two averagings take the place of the mean.
medians_and_shrunk as (
    select * from {{ ref('group_medians') }}
    union all by name
    select * from shrunk
)

select
    means.* exclude (beta_levered, beta_before_cash, beta_unlevered, debt_to_equity),
    averaging not in ('median', 'shrunk') as is_mean,
    -- A portfolio's OLS beta is adjusted as a company's is: by Blume, by Vasicek or not at all.
    {{ own_weight('estimator', 'ols_std_error', 'prior_variance') }} as own_weight,
    case
        when averaging = 'portfolio'
            then own_weight * ols_beta + {{ prior_term('estimator', 'own_weight', 'prior_beta') }}
        else if(is_mean, means.beta_levered, others.beta_levered)
    end as beta_levered,
    if(is_mean, means.beta_before_cash, others.beta_before_cash) as beta_before_cash,
    if(is_mean, means.beta_unlevered, others.beta_unlevered) as beta_unlevered,
    if(is_mean, means.debt_to_equity, others.debt_to_equity) as debt_to_equity,
    r_squared
from {{ ref('group_means') }} as means
inner join {{ ref('method_rules') }} using (method_id)
left join medians_and_shrunk as others
    on means.group_id = others.group_id and means.left_out is not distinct from others.left_out
left join portfolios on means.group_id = portfolios.group_id and means.left_out is not distinct from portfolios.left_out
