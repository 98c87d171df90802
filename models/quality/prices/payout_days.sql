-- One row for each day with a dividend, or on which adj_close and close part ways. `adjustment` is adj_close's move
-- over close's: 1 plus the payout, if all is well. `used_payout` is the one that the day's return would hold.
with payout_months as (
    select
        company_id,
        month_end,
        lag(last_close) over series as opening_close,
        lag(last_adj_close) over series as opening_adj_close,
        opening_adj_close / opening_close as opening_factor
    from {{ ref('price_months') }}
    where n_closes > 0
    window series as (partition by company_id order by month_end)
    qualify
        highest_payout > 0
        or greatest(highest_adj_factor, opening_factor) / least(lowest_adj_factor, opening_factor)
        > 1 + {{ var('min_payout') }}
),

days as materialized (
    select
        prices.company_id,
        date,
        close,
        uses_adj_close,
        coalesce({{ if_positive('dividend') }}, 0) as dividend,
        close / coalesce(lag(close) over days, opening_close) as close_ratio,
        if(uses_adj_close, adj_close / coalesce(lag(adj_close) over days, opening_adj_close) / close_ratio, null)
            as adjustment
    from {{ ref('stg_prices') }} as prices
    inner join payout_months as months
        on prices.company_id = months.company_id and last_day(prices.date) = months.month_end
    inner join {{ ref('price_series') }} as series on prices.company_id = series.company_id
    where {{ if_positive('close') }} is not null and (not uses_adj_close or {{ if_positive('adj_close') }} is not null)
    window days as (partition by prices.company_id, month_end order by date)
),

-- A standard deviation of daily moves that outliers do not sway. `median` is far slower on a large market.
volatilities as (
    select company_id, greatest(1.48 * list_median(list(abs(ln(close_ratio)))), 0.005) as volatility
    from days
    group by company_id
)

select
    days.*,
    volatility,
    dividend / close as payout,
    coalesce(adjustment - 1, payout) as used_payout,
    -- Yahoo takes the dividend off the close before; others add it to the day's own.
    payout > 0
    and least(abs(used_payout - payout), abs(used_payout / (1 + used_payout) / close_ratio - payout)) < payout / 4
        as is_dividend_used
from days
inner join volatilities using (company_id)
where close_ratio is not null and (dividend > 0 or {{ factor_between('adjustment') }} > 1 + {{ var('min_payout') }})
