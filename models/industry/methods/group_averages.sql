-- One row for each row of group_means: its members combined by the method's averaging, not yet unlevered as a whole.
{{ config(materialized='ephemeral') }}

with portfolios as (
    select group_id, left_out, ols_beta, ols_std_error, r_squared
    from {{ ref('portfolio_betas') }}
    inner join {{ ref('industry_groups') }} using (portfolio_id)
    inner join {{ ref('method_rules') }} using (method_id)
    inner join {{ ref('return_windows') }} using (lookback, return_basis)
    where n_obs >= {{ var('min_window_share') }} * fewest_periods
)

select
    means.* exclude (beta_levered, beta_before_cash, beta_unlevered, debt_to_equity),
    -- A portfolio's OLS beta is adjusted as a company's is: by Blume, by Vasicek or not at all.
    {{ own_weight('estimator', 'ols_std_error', 'prior_variance') }} as own_weight,
    case averaging
        when 'portfolio' then own_weight * ols_beta + {{ prior_term('estimator', 'own_weight', 'prior_beta') }}
        else coalesce(medians.beta_levered, means.beta_levered)
    end as beta_levered,
    coalesce(medians.beta_before_cash, means.beta_before_cash) as beta_before_cash,
    coalesce(medians.beta_unlevered, means.beta_unlevered) as beta_unlevered,
    coalesce(medians.debt_to_equity, means.debt_to_equity) as debt_to_equity,
    r_squared
from {{ ref('group_means') }} as means
inner join {{ ref('method_rules') }} using (method_id)
left join {{ ref('group_medians') }} as medians
    on means.group_id = medians.group_id and means.left_out is not distinct from medians.left_out
left join portfolios on means.group_id = portfolios.group_id and means.left_out is not distinct from portfolios.left_out
