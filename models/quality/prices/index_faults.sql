-- One row for each index level that is an error, with the days that it spoils.
with moves as (
    select
        index_id,
        date,
        level,
        lag(level) over days as previous_level,
        level / previous_level as ratio,
        lead(level) over days / level as next_ratio,
        date - lag(date) over days as days_since
    from {{ ref('stg_indices') }}
    window days as (partition by index_id order by date)
),

jumps as (
    select
        *,
        {{ factor_between('ratio') }} > {{ var('max_index_move') }} and days_since <= 7 as is_jump,
        is_jump and coalesce(abs(ln(ratio * next_ratio)) < abs(ln(ratio)) / 3, true) as is_spike,
        avg((ratio = 1)::integer) over (partition by index_id) as unchanged_share
    from moves
),

diagnoses as (
    select
        *,
        case
            when lag(is_spike) over (partition by index_id order by date) and is_jump then null
            when is_spike then 'index_spike'
            when is_jump and {{ factor_between('ratio') }} > {{ var('min_jump') }} then 'index_break'
            -- An index can close unchanged by chance, but not on one day in a hundred.
            when ratio = 1 and days_since <= 3 and unchanged_share > {{ var('max_unchanged_index_share') }}
                then 'carried_index'
        end as rule
    from jumps
)

select
    index_id, date, rule, previous_level, level, if(rule = 'index_break', '-infinity'::date, date) as drop_from,
    if(rule = 'index_break', date - 1, date) as drop_to
from diagnoses
where rule is not null
