-- One row for each market of `market_days`, frequency and period: the index's return and the risk-free rate.
with markets as (
    select distinct market_id, index_id, index_currency from {{ ref('market_days') }}
)

select
    market_id,
    frequency,
    period_end,
    -- Numbers that run on only within one frequency, so that one sort serves them all.
    (period_number + dense_rank() over (order by frequency) * 1000000)::integer as period_number,
    -- A week is weighted as the month in which it starts.
    last_day(period_end - if(frequency like 'weekly%', 6, 0)) as month_end,
    level,
    market_return,
    previous_market_return,
    this_month.rf as risk_free,
    last_month.rf as previous_risk_free
from markets
inner join {{ ref('market_returns') }} using (index_id)
left join {{ ref('stg_factors') }} as this_month
    on frequency = 'monthly' and index_currency = this_month.currency and period_end = this_month.month_end
left join {{ ref('stg_factors') }} as last_month
    on
        frequency = 'monthly' and index_currency = last_month.currency
        and {{ previous_month_end('period_end') }} = last_month.month_end
