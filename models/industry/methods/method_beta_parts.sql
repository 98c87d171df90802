-- One row for each method, company and window: the company's beta in it, and the window's weight.
-- A company with no beta in the second window takes the first alone.
with windows as (
    select method_id, return_basis, estimator, lookback, true as is_first, 1 - coalesce(second_weight, 0) as weight
    from {{ ref('method_rules') }}
    union all
    select method_id, return_basis, estimator, second_lookback, false, second_weight
    from {{ ref('method_rules') }}
    where second_lookback is not null
),

estimates as (
    -- A thin stock can have a corrected beta without enough daily returns for OLS. Its weekly ones then stand in.
    select
        estimates.*,
        if(lookback = '1y_daily' and return_basis = 'total' and fits.reason is not null, '1y_weekly', lookback)
            as ols_lookback
    from {{ ref('beta_estimates') }} as estimates
    inner join {{ ref('company_regressions') }} as fits using (company_id, lookback, return_basis)
)

select
    method_id,
    estimates.company_id,
    window_id,
    is_first,
    weight / sum(weight) over (partition by method_id, estimates.company_id) as weight,
    beta,
    estimates.reason,
    sign(ols.beta) * sqrt(ols.r_squared) as correlation,
    -- An estimator's errors are taken to move with those of OLS, in proportion to its standard error.
    {{ ratio('estimates.std_error', 'ols.std_error') }} as error_scale
from windows
inner join estimates using (lookback, return_basis, estimator)
inner join {{ ref('company_regressions') }} as fits
    on
        estimates.company_id = fits.company_id and estimates.return_basis = fits.return_basis
        and ols_lookback = fits.lookback
where is_first or beta is not null
