-- One row for each peer and regression window behind its beta. Where the estimator only adjusts OLS, it is
-- `own_weight` * `beta_ols` + `prior_term`.
select
    company_id,
    window_id,
    fits.lookback,
    is_first,
    parts.weight,
    parts.beta,
    estimates.std_error,
    estimates.r_squared,
    estimates.n_obs,
    ols.beta as beta_ols,
    ols.std_error as std_error_ols,
    ols.r_squared as r_squared_ols,
    ols.n_obs as n_obs_ols,
    ols.alpha,
    ({{ own_weight('rules.estimator', 'null', 'null') }})::double as own_weight,
    ({{ prior_term('rules.estimator', 'null', 'null') }})::double as prior_term
from {{ ref('method_beta_parts') }} as parts
inner join {{ ref('study_rules') }} as rules using (method_id)
inner join {{ ref('company_regressions') }} as fits using (company_id, window_id)
inner join {{ ref('beta_estimates') }} as estimates using (company_id, estimator)
inner join study.peers using (company_id)
where
    parts.beta is not null and estimates.return_basis = rules.return_basis
    and estimates.lookback = if(is_first, rules.lookback, second_lookback)
order by position asc, is_first desc
