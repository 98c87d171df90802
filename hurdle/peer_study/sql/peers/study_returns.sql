-- One row for each peer, window and period: the returns as they were regressed.
with returns as (
    {{ window_returns(ref('return_windows')) }}
)

select company_id, lookback, least(period_end, {{ as_of() }}) as period_end, stock_return, market_return
from returns
inner join {{ ref('study_windows') }} using (company_id, window_id)
inner join study.peers using (company_id)
where stock_return is not null and market_return is not null
order by position asc, is_first desc, period_end asc
