-- One row for each share count that is in doubt, with the count to use instead, if there is one.
with counts as (
    select
        *,
        coalesce(lag(sound_count ignore nulls) over history, lead(sound_count ignore nulls) over history) as neighbour,
        shares_outstanding * 1000 ^ round(log10(neighbour / shares_outstanding) / 3) as rescaled,
        rescaled != shares_outstanding and {{ factor_between('rescaled', 'neighbour') }} < {{ var('match_tolerance') }}
            as is_in_thousands
    from {{ ref('share_count_bases') }}
    window history as (partition by company_id order by date)
)

select
    company_id,
    date,
    'share_count' as rule,
    case when is_sound then 'warned' when is_in_thousands then 'repaired' else 'excluded' end as action,
    if(is_in_thousands, rescaled, null) as replacement,
    format(
        'The count of {:,.0f} shares on {} {}. {}',
        shares_outstanding, date,
        case
            when may_be_one_class
                then format('is far below the {:,.0f} before it, and may be one class only', rival_count)
            when is_overtraded then format('is too few for a usual daily volume of {:,.0f}', usual_volume)
            when neighbour is not null then format('is not on the basis of the nearest sound count, {:,.0f}', neighbour)
            when may_be_ordinary then 'is from an ADR''s statement, and may be of ordinary shares rather than receipts'
            else 'cannot be trusted, since the company''s counts disagree'
        end,
        case action
            when 'warned' then 'It is used as given.'
            when 'repaired' then format('It is read as {:,.0f}.', rescaled)
            else 'It is not used. Give the whole company''s count, on the basis of the prices, in shares.'
        end
    ) as detail,
    replaced_on as last_date,
    {{ is_kept('counts.company_id', "'share_count'") }} as is_waived
from counts
where not is_sound or may_be_one_class
