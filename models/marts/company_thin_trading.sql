with betas as (
    select
        company_id,
        max(beta) filter (where estimator = 'ols') as beta_ols,
        max(reason) filter (where estimator = 'ols') as no_ols,
        max(beta) filter (where estimator = 'trade_to_trade') as beta_corrected,
        max(reason) filter (where estimator = 'trade_to_trade') as no_correction
    from {{ ref('beta_estimates') }}
    where lookback = '1y_daily' and return_basis = 'total'
    group by company_id
),

judged as (
    select
        *,
        zero_returns > {{ var('thin_max_zero_returns') }} as is_stale,
        zero_volume > {{ var('thin_liquid_limit') }} or is_stale as is_thin,
        case
            when not is_thin and beta_ols is not null then null
            when no_correction is not null then no_correction
            when zero_volume > {{ var('thin_correction_limit') }} then 'too_many_days_without_a_trade'
            when is_stale then 'price_rarely_moves'
        end as drop_reason
    from betas
    left join {{ ref('thin_measures') }} using (company_id)
)

select
    {{ as_of() }} as as_of,
    company_id,
    case
        when drop_reason is not null then 'drop'
        when is_thin or beta_ols is null then 'use_corrected'
        else 'liquid'
    end as verdict,
    coalesce(drop_reason, case when is_thin then 'some_days_without_a_trade' end, no_ols) as reason,
    case verdict when 'liquid' then beta_ols when 'use_corrected' then beta_corrected end as beta,
    beta_ols,
    beta_corrected,
    is_thin,
    n_days,
    n_days - n_trades as n_days_without_trade
from judged
