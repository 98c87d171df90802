-- One row for each index and whole month, week or trading day. Consecutive periods have consecutive numbers.
with levels as (
    select index_id, frequency, {{ end_of_period('date') }} as period_end, arg_max(level, date) as level
    from {{ ref('clean_indices') }}
    cross join {{ ref('frequencies') }}
    where frequency != 'monthly' or date <= {{ last_whole_month() }}
    group by all
),

numbered as (
    select
        *,
        coalesce(
            {{ period_number('frequency', 'period_end') }},
            row_number() over (partition by index_id, frequency order by period_end)
        )::integer as period_number
    from levels
),

with_returns as (
    select
        *,
        case
            when lag(period_number) over series = period_number - 1 then level / lag(level) over series - 1
        end as market_return
    from numbered
    window series as (partition by index_id, frequency order by period_number)
)

select
    index_id,
    frequency,
    period_end,
    period_number,
    level,
    market_return,
    lag(market_return) over (partition by index_id, frequency order by period_number) as previous_market_return
from with_returns
