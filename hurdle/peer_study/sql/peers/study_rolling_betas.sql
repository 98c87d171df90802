-- One row for each peer and month of the last five years: its OLS beta on two years of weekly total returns, or on
-- three years of monthly ones if it has no weekly prices.
with betas as (
    select company_id, period_end, beta, '2y_weekly' as lookback
    from ({{ rolling_betas(ref('stock_returns'), 'company_id', 'weekly', 104) }})
    union all
    select company_id, period_end, beta, '3y_monthly'
    from ({{ rolling_betas(ref('stock_returns'), 'company_id', 'monthly', 36) }})
)

select company_id, lookback, least(period_end, {{ as_of() }}) as period_end, beta
from betas
inner join study.peers using (company_id)
where period_end > {{ as_of() }} - interval 5 year and isfinite(beta)
qualify lookback = min(lookback) over (partition by company_id)
order by position, period_end
