-- One row for each row of suspect_jumps: whether the next jump soon undoes it, and whether it undoes the one before.
{{ config(materialized='ephemeral') }}

with round_trips as (
    select
        *,
        {{ factor_between('ratio * lead(ratio) over jumps') }} as net_move,
        lead(previous_date) over jumps as last_day_before_next,
        -- Prices do halve and rebound in a panic, so a smaller spike must be undone more exactly.
        case
            when size >= {{ var('min_spike') }} then greatest({{ var('match_tolerance') }}, size ^ 0.2)
            when split_ratio is not null then size ^ (1 / 3)
            else {{ var('split_tolerance') }}
        end as largest_net_move,
        -- How long a wrong level may last. A move on news can be undone too, but not a ninefold crash within days.
        case
            when is_news and split_ratio is null and ratio > 1 / {{ var('min_quiet_rise') }} ^ 2 then null
            when is_hundredfold then 0
            when is_suspect and split_ratio is null then {{ var('max_suspect_dip_days') }}
            when size >= {{ var('min_spike') }} or split_ratio is not null then {{ var('max_dip_days') }}
            else 0
        end as longest_spike,
        (net_move < largest_net_move and last_day_before_next - date <= longest_spike) is true as is_undone
    from {{ ref('suspect_jumps') }}
    window jumps as (partition by company_id order by date)
),

-- A chain is a run of jumps that undo each other. It is known by the last jump before it that lasted.
chains as (
    select
        *,
        max(if(is_undone, null, date))
        over (partition by company_id order by date rows between unbounded preceding and 1 preceding) as chain
    from round_trips
)

select *, row_number() over (partition by company_id, chain order by date) % 2 = 0 as is_way_back
from chains
