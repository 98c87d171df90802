-- One row for each jump that may be an error: the days that it spoils, and the factor that repairs them, if one does.
with measured as (
    select
        *,
        {{ factor_between('ratio') }} as size,
        {{ factor_between('price_ratio') }} as return_size,
        -- News brings trading. A fall is measured in money, because a split also multiplies the shares traded.
        coalesce(volume * least(ratio, 1) > {{ var('news_volume') }} * volume_before and volume_before > 0, false)
        -- The greatest news brings trading in proportion, which then fades.
        and not coalesce(
            size >= {{ var('min_quiet_rise') }} ^ 2
            and (volume < ratio * volume_before or volume <= {{ var('news_volume') }} * volume_after),
            false
        ) as is_news,
        {{ factor_between('size', '100') }} < {{ var('match_tolerance') }} as is_hundredfold,
        coalesce({{ factor_between('abs(volume_after) + 1', 'abs(volume_before) + 1') }} < 5, true) as has_steady_volume
    from {{ ref('price_jumps') }}
),

suspected as (
    select
        *,
        coalesce(
            case
                when price_ratio >= {{ var('max_price_rise') }} then true
                when is_news or return_size < {{ var('min_jump') }} then false
                when return_size >= {{ var('max_price_rise') }} then true
                -- Over a long halt, any move can be real.
                when date - previous_date > 14 then false
                when return_size >= {{ var('min_spike') }} and (volume = 0 and volume_before > 0 or is_at_end) then true
                when price_ratio >= {{ var('min_quiet_rise') }} and volume_before > 0 then true
                when return_size >= {{ var('min_quiet_rise') }} ^ 2 then true
                -- A split comes among calm days, by a whole ratio or with no more trading than on the days after.
                else
                    (
                        {{ factor_between('return_size', 'round(return_size)') }} < {{ var('split_tolerance') }}
                        or volume <= {{ var('news_volume') }} * volume_after
                    )
                    and largest_nearby_move < {{ var('split_tolerance') }} ^ 2
                    and coalesce(volume_before > 0, true)
            end,
            false
        ) as is_suspect
    from measured
),

with_next as (
    select
        *,
        lead(previous_date) over jumps as last_day_before_next,
        -- Prices do halve and rebound in a panic, so a smaller spike must be undone more exactly.
        case
            when size >= {{ var('min_spike') }} then greatest({{ var('match_tolerance') }}, size ^ 0.2)
            when split_ratio is not null then size ^ (1 / 3)
            else {{ var('split_tolerance') }}
        end as tolerance,
        -- How long a wrong level may last. A move on news can be undone too, but not a ninefold crash within days.
        case
            when is_news and split_ratio is null and ratio > 1 / {{ var('min_quiet_rise') }} ^ 2 then null
            when is_hundredfold then 0
            when is_suspect and split_ratio is null then 91
            when size >= {{ var('min_spike') }} or split_ratio is not null then {{ var('max_dip_days') }}
            else 0
        end as longest_spike,
        coalesce(
            {{ factor_between('ratio * lead(ratio) over jumps') }} < tolerance
            and last_day_before_next - date <= longest_spike,
            false
        ) as is_undone
    from suspected
    window jumps as (partition by company_id order by date)
),

paired as (
    -- In a chain of jumps that undo each other, every second one is the way back.
    select
        *,
        row_number() over jumps as jump_number,
        coalesce(
            max(if(is_undone, null, date)) over (jumps rows between unbounded preceding and 1 preceding), '-infinity'
        ) as chain
    from with_next
    window jumps as (partition by company_id order by date)
),

named as (
    select
        *,
        case
            when row_number() over (partition by company_id, chain order by jump_number) % 2 = 0 then null
            when is_undone then 'price_spike'
            when split_ratio is not null then 'unapplied_split'
            -- A change of unit leaves the number of shares traded alone; a 1-for-100 split or a splice does not.
            when is_hundredfold and has_steady_volume then 'price_unit'
            when is_suspect and is_at_end then 'price_spike'
            when is_suspect then 'price_break'
            when not is_news and return_size >= {{ var('min_jump') }} then 'price_jump'
        end as rule,
        case rule when 'unapplied_split' then split_step when 'price_unit' then 100 ^ sign(ln(ratio)) end as step
    from paired
)

select
    company_id,
    date,
    rule,
    case when rule = 'price_jump' then 'warned' when step is null then 'excluded' else 'repaired' end as action,
    case rule when 'price_spike' then date when 'price_break' then '-infinity'::date end as drop_from,
    case
        when rule = 'price_break' then previous_date
        when rule = 'price_spike' then if(is_undone, last_day_before_next, date '9999-12-30')
    end as drop_to,
    -- A vendor may have adjusted one of the two columns already.
    if(abs(ln(close_ratio)) > abs(ln(step)) / 2, step, 1) as close_step,
    if(abs(ln(price_ratio)) > abs(ln(step)) / 2, step, 1) as price_step,
    format(
        'The price moves by a factor of {:.4g} on {} (close {:.6g} to {:.6g}){}',
        ratio, date, previous_close, close,
        case
            when rule = 'unapplied_split' and (split_step > 1) = (split_ratio > 1)
                then
                    format(', at a split of {:.4g} for 1 that was applied twice, or is listed ', split_ratio)
                    || 'upside down. Earlier prices are restated. Check the ratio in splits.'
            when rule = 'unapplied_split'
                then format(', at a split of {:.4g} for 1. Earlier prices are restated.', split_ratio)
            when rule = 'price_unit'
                then ', as between pence and pounds. All prices are put in one unit.'
            when rule = 'price_break'
                then
                    ', which trading does not explain: a split not applied, or other shares spliced on. '
                    || 'Earlier prices are left out. If it is a split, list it in splits.'
            when rule = 'price_jump'
                then ', with no sign of heavy trading. It is used as given. If it is a split, list it in splits.'
            when is_undone then format(' and back after {}. The prices between are left out.', drop_to)
            else ', with too few later prices to confirm it. The prices from then on are left out.'
        end
    ) as detail,
    {{ is_kept('named.company_id', 'named.rule') }} as is_waived,
    if(rule = 'price_spike', least(drop_to, {{ as_of() }}), date) as last_date
from named
where rule is not null
