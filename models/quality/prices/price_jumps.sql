-- One row for each large move from one price to the next, with the evidence for and against its being real.
with ranges as (
    select
        company_id,
        month_end,
        row_number() over months as month_number,
        greatest(
            greatest(highest_close, lag(last_close) over months) / least(lowest_close, lag(last_close) over months),
            greatest(highest_adj_close, lag(last_adj_close) over months)
            / least(lowest_adj_close, lag(last_adj_close) over months)
        ) >= {{ var('min_jump') }}
        or (company_id, month_end) in (
            select (splits.company_id, last_day(splits.date)) from {{ ref('clean_splits') }} as splits
        ) as may_jump
    from {{ ref('price_months') }}
    where n_closes > 0
    window months as (partition by company_id order by month_end)
),

-- Only these months and their neighbours are sorted day by day.
nearby_months as (
    select company_id, month_end, month_number
    from ranges
    qualify bool_or(may_jump) over (partition by company_id order by month_end rows between 1 preceding and 1 following)
),

runs as (
    select
        company_id,
        month_end,
        uses_adj_close,
        month_number - row_number() over (partition by company_id order by month_end) as run
    from nearby_months
    inner join {{ ref('price_series') }} using (company_id)
),

priced as (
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
    inner join runs on prices.company_id = runs.company_id and last_day(prices.date) = runs.month_end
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
    from priced
    window series as (partition by company_id, run order by date)
),

jumps as (
    -- A move with the split's ratio, not against it, is a split applied twice or the way into a day left unadjusted.
    select days.*, splits.ratio as split_ratio, splits.ratio ^ sign(ln(days.ratio) * ln(splits.ratio)) as split_step
    from days
    left join {{ ref('clean_splits') }} as splits
        on
            days.company_id = splits.company_id
            and splits.date between days.previous_date - 3 and days.date + 3
            -- A stock dividend is too small to tell from an ordinary day.
            and {{ factor_between('splits.ratio') }} >= 1.2
            and abs(abs(ln(days.ratio)) - abs(ln(splits.ratio)))
            < least(ln({{ var('match_tolerance') }}), abs(ln(splits.ratio)) / 3)
    where {{ factor_between('days.ratio') }} >= {{ var('min_jump') }} or splits.ratio is not null
    qualify row_number() over (partition by days.company_id, days.date order by splits.date) = 1
)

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
