-- One row for each company and estimator of a year of daily returns, with the reason if it cannot be used.
{{ config(materialized='ephemeral') }}

with unconverted as (
    select company_id from {{ ref('company_regressions') }}
    where lookback = '1y_daily' and return_basis = 'total' and reason = 'no_exchange_rate'
),

judged as (
    select
        *,
        case
            when n_days is null then {{ unmeasured_reason() }}
            when company_id in (from unconverted) then 'no_exchange_rate'
            when n_trades = 0 then 'never_trades'
            when n_trades < {{ var('thin_min_trades') }} then 'too_few_trades'
            -- The share of the year that OLS needs, but days without a trade count towards it.
            when last_quote.n_obs < {{ var('min_window_share') }} * greatest(n_market_days, 220) then 'too_few_returns'
            when last_day(last_traded_on + to_months({{ var('max_price_age_months') }})) < {{ as_of() }}
                then 'no_recent_trade'
            when n_moves = 0 then 'price_never_moves'
            when last_quote.beta is null then 'market_never_moves'
        end as company_reason
    from {{ ref('stg_companies') }}
    left join {{ ref('thin_measures') }} using (company_id)
)

select
    company_id,
    estimator,
    fit.beta,
    fit.std_error,
    fit.r_squared,
    fit.n_obs,
    coalesce(company_reason, case when fit.beta is null then 'not_meaningful' end) as reason
from judged
unpivot include nulls (fit for estimator in ({{ thin_estimators().split() | join(', ') }}))
