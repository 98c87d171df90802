-- One row for each company and month of prices as given. This is the quality rules' only pass over every price.
with days as (
    select
        company_id,
        prices.date,
        {{ if_positive('close') }} as close,
        {{ if_positive('adj_close') }} as adj_close,
        prices.adj_close < 0 as has_negative_adj_close,
        dividend,
        volume,
        calendar.date is not null as is_trading_day
    from {{ ref('stg_prices') }} as prices
    left join {{ ref('clean_indices') }} as calendar using (index_id, date)
)

select
    company_id,
    last_day(date) as month_end,
    count(*) as n_rows,
    count(close) as n_closes,
    count(close + adj_close) as n_adj_closes,
    count_if(has_negative_adj_close) as n_negative_adj_closes,
    count(dividend) as n_dividends,
    max(dividend / close) as highest_payout,
    count_if(not is_trading_day) as n_off_calendar,
    count_if(not is_trading_day and isodow(date) = 7) as n_off_calendar_sundays,
    max(date) filter (where close is not null) as priced_on,
    min(close) as lowest_close,
    max(close) as highest_close,
    arg_max(close, date) as last_close,
    min(adj_close) as lowest_adj_close,
    max(adj_close) as highest_adj_close,
    arg_max(adj_close, date) as last_adj_close,
    min(adj_close / close) as lowest_adj_factor,
    max(adj_close / close) as highest_adj_factor,
    avg(volume) as mean_volume
from days
group by all
