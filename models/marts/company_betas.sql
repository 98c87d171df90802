with ols_details as (
    select company_id, lookback, return_basis, 'ols' as estimator, ols, checks, most_influential_on
    from {{ ref('company_regressions') }}
    where reason is null and abs(ols.beta) <= {{ var('max_beta') }}
),

caveats as (
    select company_id, lookback, return_basis, string_agg(rule, ', ' order by rule) as caveat
    from {{ ref('beta_caveats') }}
    group by all
)

select
    {{ as_of() }} as as_of,
    company_id,
    lookback,
    return_basis,
    estimator,
    beta,
    std_error,
    {{ ratio('beta', 'std_error') }} as t_statistic,
    r_squared,
    n_obs,
    ols.alpha,
    ols.alpha_std_error,
    ols.alpha_t_statistic,
    ols.total_risk,
    ols.systematic_risk,
    ols.specific_risk,
    reason,
    case when beta is not null and estimator != 'peer_group' then caveat end as caveat,
    most_influential_on,
    checks.beta_without as beta_without_most_influential,
    checks.previous_correlation,
    checks.next_correlation
from {{ ref('beta_estimates') }}
left join ols_details using (company_id, lookback, return_basis, estimator)
left join caveats using (company_id, lookback, return_basis)
