-- One row for each company, lookback and return basis: the regressions on its index, or why they cannot be used.
with returns as (
    {{ window_returns(ref('return_windows')) }}
),

series as (
    select
        company_id,
        window_id,
        list(stock_return) as stock,
        list(market_return) as market,
        list((period_end - date '1970-01-01')::double) as days,
        list(previous_market_return) filter (where is_monthly) as previous_market
    from returns
    group by company_id, window_id
),

fits as (
    select
        company_id,
        window_id,
        market_model(stock, market) as ols,
        beta_checks(stock, market, days) as checks,
        case when previous_market is not null then factor_model(stock, [market, previous_market]) end as lagged,
        case when previous_market is not null then downside_beta(stock, market) end as downside
    from series
),

window_lengths as (
    select
        index_id,
        window_id,
        greatest(count(*) filter (where period_end between starts_on and ends_on), fewest_periods) as n_periods
    from {{ ref('return_windows') }}
    inner join {{ ref('market_returns') }} using (frequency)
    group by index_id, window_id, fewest_periods
),

conversions as (
    select index_id, currency, window_id, count(exchange_rate) / count(*) as rated_share
    from {{ ref('market_days') }}
    inner join {{ ref('return_windows') }} using (frequency)
    where currency != index_currency and period_end between starts_on and least(ends_on, {{ as_of() }})
    group by all
),

wanted as (
    select
        *,
        max(ols.n_obs) filter (where return_basis = 'total') over all_bases as n_total_returns,
        least(ols.total_risk, min(ols.total_risk) filter (where return_basis = 'total') over all_bases) as lowest_risk
    from {{ ref('stg_companies') }}
    cross join {{ ref('return_windows') }}
    left join fits using (company_id, window_id)
    window all_bases as (partition by company_id, lookback)
)

select
    company_id,
    lookback,
    return_basis,
    window_id,
    ols,
    lagged,
    downside,
    checks,
    date '1970-01-01' + checks.influential_period::integer as most_influential_on,
    ceil({{ var('min_window_share') }} * n_periods)::integer as min_obs,
    case
        when n_periods is null then 'no_market_index'
        when coalesce(n_total_returns, 0) < min_obs and rated_share < 0.9 then 'no_exchange_rate'
        when coalesce(n_total_returns, 0) < min_obs then 'too_few_returns'
        when return_basis = 'price' and ols is null then 'adjusted_close_only'
        when coalesce(ols.n_obs, 0) < min_obs
            then if(return_basis = 'excess', 'no_monthly_risk_free_rate', 'too_few_returns')
        when ols.beta is null then 'market_never_moves'
        when lowest_risk = 0 then 'price_never_moves'
    end as reason
from wanted
left join window_lengths using (index_id, window_id)
left join conversions using (index_id, currency, window_id)
