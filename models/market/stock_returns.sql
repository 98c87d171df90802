-- One row for each company and period with a total return in its index's currency, beside the index's return over the
-- same days. A return needs this period's price and the previous period's. `price_return` leaves out dividends, and is
-- taken only if a method asks for it. `weight` is the market cap at the month's start.
with markets as (
    select distinct market_id, index_id, currency from {{ ref('market_days') }}
),

companies as materialized (
    select
        row_number() over ()::integer as company_number,
        company_id,
        market_id,
        'price' in (select return_basis from {{ ref('return_windows') }})
        and company_id not in (from {{ ref('adjusted_closes') }}) as has_price_returns
    from {{ ref('stg_companies') }}
    inner join markets using (index_id, currency)
),

price_days as materialized (
    select
        market_id,
        frequency,
        priced_on,
        period_number,
        month_end,
        exchange_rate,
        is_near_end,
        matched_level / level as day_shift
    from {{ ref('market_days') }}
    inner join {{ ref('market_periods') }} using (market_id, frequency, period_end)
),

numbered_prices as (
    select prices.* exclude (company_id), company_number, market_id, has_price_returns
    from {{ ref('period_prices') }} as prices
    inner join companies using (company_id)
),

weights as (
    select company_number, last_day(month_end + 1) as month_end, size * book_rate as weight
    from {{ ref('monthly_sizes') }}
    inner join companies using (company_id)
    where weight is not null
),

-- `shift` takes the index from its period's last day back to the stock's. A month of daily prices that merely lacks a
-- trade in its last days keeps the month's end. A regularly traded stock that stops sooner was halted, and its last
-- price lacks the news that halted it.
matched_prices as (
    select
        company_number,
        market_id,
        period_number,
        if(is_regular and not is_near_end, null, price * exchange_rate) as price,
        if(has_price_returns, close * exchange_rate, null) as close,
        reinvestment,
        weight,
        if(may_lag and is_near_end, 1, day_shift) as shift
    from numbered_prices
    inner join price_days using (market_id, frequency, priced_on)
    left join weights using (company_number, month_end)
),

changes as (
    select
        company_number,
        market_id,
        period_number,
        weight,
        shift,
        lag(shift) over series as previous_shift,
        case
            when lag(period_number, 2) over series = period_number - 2 then lag(shift, 2) over series
            when previous_shift = 1 then 1
        end as earlier_shift,
        case
            when lag(period_number) over series = period_number - 1
                then price * reinvestment / lag(price) over series - 1
        end as stock_return,
        close / lag(close) over series - 1 as close_change
    from matched_prices
    window series as (partition by company_number order by period_number)
),

with_markets as (
    select *
    from changes
    inner join {{ ref('market_periods') }} using (market_id, period_number)
)

select
    company_id,
    frequency,
    period_end,
    stock_return,
    -- A gap this wide between the two is no dividend, but a split or spin-off that only `adj_close` allows for.
    if({{ factor_between('1 + stock_return', '1 + close_change') }} < {{ var('min_jump') }}, close_change, null)
        as price_return,
    (1 + market_return) * shift / previous_shift - 1 as market_return,
    (1 + previous_market_return) * previous_shift / earlier_shift - 1 as previous_market_return,
    risk_free,
    previous_risk_free,
    weight
from with_markets
inner join companies using (company_number)
-- As one condition, for the reason in clean_prices.
where stock_return + market_return is not null
