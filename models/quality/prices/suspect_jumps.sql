-- One row for each row of price_jumps: whether trading shows it to be news, and whether it is too odd to believe.
-- `size` and `return_size` are factors, so 2 is a doubling or a halving.
{{ config(materialized='ephemeral') }}

with trading as (
    select
        *,
        {{ factor_between('ratio') }} as size,
        {{ factor_between('price_ratio') }} as return_size,
        -- A fall is measured in money, because a split also multiplies the shares traded.
        volume_before > 0 and volume * least(ratio, 1) > {{ var('news_volume') }} * volume_before as has_heavy_trading,
        volume > {{ var('news_volume') }} * volume_after as has_fading_trading,
        volume >= ratio * volume_before as has_proportionate_trading,
        -- News brings trading. The greatest news brings it in proportion, and it then fades.
        size >= {{ var('min_quiet_rise') }} ^ 2 as is_huge,
        has_heavy_trading is true
        and (not is_huge or has_proportionate_trading and has_fading_trading) is not false as is_news
    from {{ ref('price_jumps') }}
),

likenesses as (
    select
        *,
        -- A split comes among calm days, by a whole ratio or with no more trading than on the days after.
        {{ factor_between('return_size', 'round(return_size)') }} < {{ var('split_tolerance') }} as is_whole_ratio,
        largest_nearby_move < {{ var('split_tolerance') }} ^ 2 and coalesce(volume_before > 0, true)
        and (is_whole_ratio or not has_fading_trading) as is_like_split,
        -- A change of unit leaves the number of shares traded alone; a 1-for-100 split or a splice does not.
        {{ factor_between('size', '100') }} < {{ var('match_tolerance') }} as is_hundredfold,
        {{ factor_between('abs(volume_after) + 1', 'abs(volume_before) + 1') }} as volume_change,
        is_hundredfold and coalesce(volume_change < {{ var('max_steady_volume_change') }}, true) as is_like_unit_change
    from trading
)

select
    *,
    case
        when price_ratio >= {{ var('max_price_rise') }} then true
        when is_news or return_size < {{ var('min_jump') }} then false
        when return_size >= {{ var('max_price_rise') }} then true
        -- Over a long halt, any move can be real.
        when date - previous_date > {{ var('long_halt_days') }} then false
        when return_size >= {{ var('min_spike') }} and (volume = 0 and volume_before > 0 or is_at_end) then true
        when price_ratio >= {{ var('min_quiet_rise') }} and volume_before > 0 then true
        when return_size >= {{ var('min_quiet_rise') }} ^ 2 then true
        else is_like_split is true
    end as is_suspect
from likenesses
