-- One row for each jump that may be an error: the days that it spoils, and the factor that repairs them, if one does.
with diagnoses as (
    select
        *,
        case
            when is_way_back then null
            when is_undone then 'price_spike'
            when split_ratio is not null then 'unapplied_split'
            when is_like_unit_change then 'price_unit'
            when is_suspect and is_at_end then 'price_spike'
            when is_suspect then 'price_break'
            when not is_news and return_size >= {{ var('min_jump') }} then 'price_jump'
        end as rule,
        case rule when 'unapplied_split' then split_step when 'price_unit' then 100 ^ sign(ln(ratio)) end as step
    from {{ ref('undone_jumps') }}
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
    {{ is_kept('diagnoses.company_id', 'diagnoses.rule') }} as is_waived,
    if(rule = 'price_spike', least(drop_to, {{ as_of() }}), date) as last_date
from diagnoses
where rule is not null
