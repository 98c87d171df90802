-- One row for each subject and month of the last five years. A composite is weighted by market cap at a month's start.
with windows as (
    select * from {{ ref('return_windows') }}
    where lookback = '5y_monthly' and return_basis != 'price'
),

returns as materialized (
    {{ window_returns('windows') }}
),

subject_returns as (
    select subject_id, window_id, period_end, stock_return, market_return, previous_market_return
    from returns
    inner join {{ ref('kroll_holdings') }} using (company_id)
    where basis = 'company'
    union all
    select
        subject_id,
        window_id,
        period_end,
        sum(weight * stock_return) / sum(weight),
        sum(weight * market_return) / sum(weight),
        {{ weighted_mean('previous_market_return', 'weight') }}
    from returns
    inner join {{ ref('kroll_holdings') }} using (company_id)
    where basis != 'company' and weight is not null
    group by subject_id, window_id, period_end
)

select subject_id, return_basis, period_end as month_end, stock_return, market_return, previous_market_return
from subject_returns
inner join windows using (window_id)
