-- One row for each company and month, week or trading day with a total return in its index's currency, beside the
-- index's return over the same days. A return needs this period's price and the previous period's.
-- `weight` is the market cap at the month's start.
with index_ends as (
    select index_id, max(date) as last_level_on
    from {{ ref('clean_indices') }}
    group by index_id
),

-- Where an index stops well inside a month, its companies' month stops there too.
unfinished_months as materialized (
    select company_id, last_level_on, last_day(last_level_on) as month_end
    from index_ends
    inner join {{ ref('stg_companies') }} using (index_id)
    where month_end - last_level_on > {{ var('max_quote_gap_days') }} and month_end <= {{ as_of() }}
),

period_prices as (
    select
        company_id, 'monthly' as frequency, traded_on as priced_on, price, reinvestment,
        -- More than five prices in a month are daily ones.
        n_prices > 5 as may_lag,
        quantile_disc(n_trades, 0.25) over (partition by company_id) >= {{ var('min_regular_trades') }} as is_regular
    from {{ ref('monthly_prices') }}
    anti join unfinished_months using (company_id, month_end)
    where month_end <= {{ as_of() }}
    union all
    select company_id, 'monthly', {{ last_traded_on() }}, arg_max(price, date), product(reinvestment), false, false
    from {{ ref('clean_prices') }}
    inner join unfinished_months using (company_id)
    where last_day(date) = month_end and date <= last_level_on
    group by company_id
    union all
    select company_id, 'weekly', {{ last_traded_on() }}, arg_max(price, date), product(reinvestment), false, false
    from {{ ref('clean_prices') }}
    group by company_id, {{ week_end('date') }}
    union all
    select company_id, 'daily', date, price, reinvestment, false, false
    from {{ ref('clean_prices') }}
    -- Two weeks earlier, to reach the trading day before the first.
    where date >= (select min(starts_on) filter (where frequency = 'daily') - 14 from {{ ref('lookbacks') }})
),

markets as (
    select distinct market_id, index_id, currency, index_currency from {{ ref('market_days') }}
),

market_periods as materialized (
    select
        market_id,
        frequency,
        period_end,
        -- Numbers that run on only within one frequency, so that one sort serves all three.
        (period_number + dense_rank() over (order by frequency) * 1000000)::integer as period_number,
        -- A week is weighted as the month in which it starts.
        last_day(period_end - if(frequency = 'weekly', 6, 0)) as month_end,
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
),

price_days as materialized (
    select
        market_id,
        frequency,
        priced_on,
        period_number,
        exchange_rate,
        is_near_end,
        matched_level / level as day_shift
    from {{ ref('market_days') }}
    inner join market_periods using (market_id, frequency, period_end)
),

companies as materialized (
    select row_number() over ()::integer as company_number, company_id, market_id
    from {{ ref('stg_companies') }}
    inner join markets using (index_id, currency)
),

numbered_prices as materialized (
    select company_number, market_id, frequency, priced_on, price, reinvestment, may_lag, is_regular
    from period_prices
    inner join companies using (company_id)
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
        reinvestment,
        if(may_lag and is_near_end, 1, day_shift) as shift
    from numbered_prices
    inner join price_days using (market_id, frequency, priced_on)
),

changes as materialized (
    select
        company_number,
        market_id,
        period_number,
        shift,
        lag(shift) over series as previous_shift,
        case
            when lag(period_number, 2) over series = period_number - 2 then lag(shift, 2) over series
            when previous_shift = 1 then 1
        end as earlier_shift,
        case
            when lag(period_number) over series = period_number - 1
                then price * reinvestment / lag(price) over series - 1
        end as stock_return
    from matched_prices
    window series as (partition by company_number order by period_number)
),

with_markets as materialized (
    select *
    from changes
    inner join market_periods using (market_id, period_number)
    where stock_return is not null and market_return is not null
),

weights as (
    select company_number, last_day(month_end + 1) as month_end, size * book_rate as weight
    from {{ ref('monthly_sizes') }}
    inner join companies using (company_id)
)

select
    company_id,
    frequency,
    period_end,
    stock_return,
    (1 + market_return) * shift / previous_shift - 1 as market_return,
    (1 + previous_market_return) * previous_shift / earlier_shift - 1 as previous_market_return,
    risk_free,
    previous_risk_free,
    weight
from with_markets
left join weights using (company_number, month_end)
inner join companies using (company_number)
