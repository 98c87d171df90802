-- One row for each company, lookback, return basis and estimator. A null beta has a reason.
with fits as (
    select
        *,
        coalesce(reason, case when abs(ols.beta) > {{ var('max_beta') }} then 'not_meaningful' end) as ols_reason
    from {{ ref('company_regressions') }}
    inner join {{ ref('peer_group_betas') }} using (company_id, lookback, return_basis)
),

adjusted_fits as (
    select *, {{ own_weight('estimator', 'ols.std_error', 'prior_variance') }} as own_weight
    from fits
    cross join {{ adjusted_estimators() }}
),

daily_fits as (
    select * from {{ ref('thin_betas') }}
),

estimates as (
    select
        company_id,
        lookback,
        return_basis,
        estimator,
        own_weight * ols.beta + {{ prior_term('estimator', 'own_weight', 'prior_beta') }} as beta,
        own_weight * ols.std_error as std_error,
        ols.r_squared,
        ols.n_obs,
        coalesce(ols_reason, case when own_weight is null then 'too_few_peers' end) as reason
    from adjusted_fits
    union all
    select
        company_id, lookback, return_basis, 'peer_group', peer_beta, null, null, null,
        case when peer_beta is null then 'no_peer_group' end
    from fits
    union all
    select
        company_id, lookback, return_basis, 'sum', lagged.slope_sum, lagged.slope_sum_std_error, lagged.r_squared,
        lagged.n_obs, reason
    from fits
    where lookback like '%monthly%'
    union all
    select
        company_id, lookback, return_basis, 'downside', downside.beta, downside.std_error, downside.r_squared,
        downside.n_obs, reason
    from fits
    where lookback like '%monthly%'
    union all
    select company_id, '1y_daily', 'total', estimator, beta, std_error, r_squared, n_obs, reason
    from daily_fits
    union all
    select
        company_id, '1y_daily', 'total', 'welch_decay_blume', 1 / 3 + 2 / 3 * beta, 2 / 3 * std_error, r_squared, n_obs,
        reason
    from daily_fits
    where estimator = 'welch_decay'
),

judged as (
    select
        * replace (
            case
                when reason is not null then reason
                when beta is null then 'too_few_returns'
                when abs(beta) > {{ var('max_beta') }} then 'not_meaningful'
            end as reason
        )
    from estimates
)

select
    company_id,
    lookback,
    return_basis,
    estimator,
    case when reason is null then beta end as beta,
    case when reason is null then std_error end as std_error,
    case when reason is null then r_squared end as r_squared,
    n_obs,
    reason
from judged
