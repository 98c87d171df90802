-- One row for each company and valuation day with a recent close: the close times the share count, if that reconciles
-- with the accounts and with trading. `size` is for portfolio weights and size limits: there the nearest count may
-- stand in.
{% set trading_days_a_month = 21 %}

with inside_months as materialized (
    select valued_on from {{ ref('valuation_days') }}
    where month_end is null
),

last_closes as (
    select company_id, least(month_end, {{ as_of() }}) as stands_from, close, traded_value
    from {{ ref('monthly_prices') }}
    union all
    select company_id, valued_on, arg_max(close, date), sum(close * volume)
    from {{ ref('clean_prices') }}
    inner join inside_months on last_day(date) = last_day(valued_on) and date <= valued_on
    group by company_id, valued_on
),

closes as (
    -- A close stands until the next one, or until it is too old.
    select
        company_id,
        close,
        traded_value / ({{ trading_days_a_month }} * day(stands_from) / day(last_day(stands_from))) as daily_trading,
        stands_from,
        least(
            lead(stands_from) over (partition by company_id order by stands_from) - 1,
            last_day(stands_from + to_months({{ var('max_price_age_months') }})),
            {{ as_of() }}
        ) as stands_until
    from last_closes
),

months as (
    select *, unnest(generate_series(date_trunc('month', stands_from), stands_until, interval 1 month)) as month_start
    from closes
),

days as (
    select company_id, valued_on, month_end, close, daily_trading
    from months
    inner join {{ ref('valuation_days') }} on month_start = date_trunc('month', valued_on)
    where valued_on between stands_from and stands_until
),

yardsticks as (
    -- A month between two statements may resemble either. A statement too old to be used says nothing.
    select
        company_id,
        if(row_number() over years = 1, '-infinity', period_end) as starts_on,
        coalesce(lead(period_end) over years, {{ stands_until('period_end') }}) as ends_on,
        least(low_value, lead(low_value) over years) as low_value,
        greatest(highest_value, lead(highest_value) over years) as highest_value,
        is_too_small and lead(is_too_small is true, 1, true) over years as never_fits
    from {{ ref('accounting_values') }}
    left join {{ ref('mismatched_statements') }} using (company_id, period_end, months)
    where series = 0
    window years as (partition by company_id order by period_end)
),

counted as (
    select
        days.company_id, valued_on, month_end, close, daily_trading, shares_outstanding,
        if(valued_on <= ends_on, low_value, null) as low_value,
        if(valued_on <= ends_on, highest_value, null) as highest_value,
        never_fits,
        if(counts.company_id is null, 'no_share_count', counts.reason) as no_count
    from days
    asof left join {{ ref('clean_share_counts') }} as counts
        on days.company_id = counts.company_id and days.valued_on >= counts.date
    asof left join yardsticks on days.company_id = yardsticks.company_id and days.valued_on >= starts_on
),

with_stand_ins as (
    select
        *,
        if(no_count is null, { 'shares': shares_outstanding, 'price': close, 'trading': daily_trading }, null) as own,
        coalesce(own, lag(own ignore nulls) over months, lead(own ignore nulls) over months) as nearest,
        -- The quietest and the busiest of three months, so that one frenzy or one lull decides nothing.
        min(daily_trading / close) over (months rows 2 preceding) as least_volume,
        max(daily_trading / close) over (months rows 2 preceding) as most_volume
    from counted
    window months as (partition by company_id order by valued_on)
),

reconciled as (
    select
        *,
        close * nearest.shares as candidate,
        -- Ordinary trading vouches for a month's own count, however far the price has strayed from the accounts.
        case
            when least_volume > {{ var('max_daily_turnover') }} * nearest.shares then 'is less than a day''s trading'
            when
                candidate * {{ var('max_book_to_market') }} < low_value
                and (least_volume <= {{ var('max_usual_turnover') }} * nearest.shares) is not true
                then 'is far below the accounts'
            when
                candidate > {{ var('max_market_to_assets') }} * highest_value
                and (
                    own is null or never_fits
                    or (most_volume >= {{ var('min_usual_turnover') }} * nearest.shares) is not true
                )
                then 'is far above the accounts'
            -- A price that has collapsed since often means that most of today's shares were issued since.
            when
                close > {{ var('max_share_rise') }} * nearest.price
                and (
                    candidate > {{ var('max_book_to_market') }} * highest_value
                    or (most_volume * {{ var('max_share_rise') }} >= nearest.trading / nearest.price) is not true
                )
                then 'rests on the count of a month with a far lower price, and accounts or trading speak against it'
        end as mismatch,
        {{ is_kept('with_stand_ins.company_id', "'market_cap_mismatch'") }} as is_waived
    from with_stand_ins
)

select
    company_id,
    valued_on,
    reconciled.month_end,
    close,
    shares_outstanding,
    candidate,
    mismatch,
    is_waived,
    if(mismatch is null or is_waived, candidate, null) as size,
    if(no_count is null, size, null) as market_cap,
    coalesce(no_count, if(size is null, 'market_cap_mismatch', null)) as reason,
    usd_rate,
    book_rate
from reconciled
inner join {{ ref('stg_companies') }} using (company_id)
left join {{ ref('exchange_rates') }} using (currency, valued_on)
