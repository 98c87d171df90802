-- One row for each large move from one price to the next, with the evidence for and against its being real.
-- `price_ratio` is the day's total return as a factor, and `ratio` the larger move of that and the close.
with daily_prices as (
    select
        prices.company_id,
        run,
        prices.date,
        close,
        volume,
        if(uses_adj_close, adj_close, close) as price,
        if(uses_adj_close, 0, coalesce(right_dividend, dividend, 0)) as payout,
        coalesce(price_step, 1) as repair
    from {{ ref('stg_prices') }} as prices
    inner join {{ ref('jump_months') }} as months
        on prices.company_id = months.company_id and last_day(prices.date) = months.month_end
    left join {{ ref('payout_faults') }} as repairs
        on prices.company_id = repairs.company_id and prices.date = repairs.date and not repairs.is_waived
    where {{ if_positive('close') }} is not null and {{ if_positive('price') }} is not null
),

days as materialized (
    select
        company_id,
        run,
        date,
        close,
        volume,
        row_number() over series as day_number,
        lag(date) over series as previous_date,
        lag(close) over series as previous_close,
        lead(date, 2) over series is null as is_at_end,
        close / previous_close as close_ratio,
        (price + greatest(payout, 0)) / lag(price) over series / repair as price_ratio,
        if(abs(ln(close_ratio)) > abs(ln(price_ratio)), close_ratio, price_ratio) as ratio
    from daily_prices
    window series as (partition by company_id, run order by date)
),

jumps as (
    -- A move with the split's ratio, not against it, is a split applied twice or the way into a day left unadjusted.
    select days.*, splits.ratio as split_ratio, splits.ratio ^ sign(ln(days.ratio) * ln(splits.ratio)) as split_step
    from days
    left join {{ ref('clean_splits') }} as splits
        on
            days.company_id = splits.company_id
            and splits.date between days.previous_date - {{ var('misdated_split_days') }}
            and days.date + {{ var('misdated_split_days') }}
            and {{ factor_between('splits.ratio') }} >= {{ var('min_split_ratio') }}
            and abs(abs(ln(days.ratio)) - abs(ln(splits.ratio)))
            < least(ln({{ var('match_tolerance') }}), abs(ln(splits.ratio)) / 3)
    where {{ factor_between('days.ratio') }} >= {{ var('min_jump') }} or splits.ratio is not null
    qualify row_number() over (partition by days.company_id, days.date order by splits.date) = 1
)

-- Usual trading is that of the 20 trading days on each side, and calm is judged on the 5.
select
    jumps.* exclude (run, day_number),
    median(nearby.volume) filter (where nearby.date < jumps.date) as volume_before,
    median(nearby.volume) filter (where nearby.date > jumps.date) as volume_after,
    max({{ factor_between('nearby.price_ratio') }}) filter (where abs(nearby.day_number - jumps.day_number) <= 5)
        as largest_nearby_move
from jumps
left join days as nearby
    on
        jumps.company_id = nearby.company_id
        and jumps.run = nearby.run
        and abs(nearby.day_number - jumps.day_number) between 1 and 20
group by all
