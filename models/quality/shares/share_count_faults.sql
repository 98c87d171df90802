-- One row for each share count that is in doubt, with the count to use instead, if there is one.
-- One basis is trusted for each company: the one that fits the accounts, then the latest, then the commonest.
with counts as materialized (
    select changes.*, is_adr
    from {{ ref('share_count_changes') }} as changes
    inner join {{ ref('stg_companies') }} using (company_id)
),

bases as (
    select
        *,
        count(*) over same_basis as n_on_basis,
        -- An ADR's statements count ordinary shares, of which one receipt may hold any number.
        is_adr and bool_and(is_from_statement) over same_basis as may_be_ordinary,
        -- A last count far below its rival may be one class of several, or the only one on the prices' basis.
        replaced_on is null and not is_adr and fits_accounts and not is_overtraded
        and rival_count / shares_outstanding
        between {{ var('match_tolerance') }} and {{ var('max_doubtful_share_factor') }}
            as may_be_one_class,
        may_be_one_class and rival_count / shares_outstanding >= {{ var('min_jump') }} as is_unsettled
    from counts
    window same_basis as (
        partition by company_id order by log({{ var('min_jump') }}, basis) range between 1 preceding and 1 following
    )
),

trusted_bases as (
    select
        company_id,
        first(
            basis order by
                fits_accounts desc,
                replaced_on is null
                and (n_on_basis > 1 or is_adr or change between 1 and {{ var('min_unit_error') }}) desc,
                n_on_basis desc,
                date desc
        ) as trusted_basis
    from bases
    where not is_overtraded and not may_be_ordinary
    group by company_id
    having bool_or(is_unsettled) is not true
),

judged as (
    select
        *,
        not is_overtraded
        and {{ factor_between('basis', 'trusted_basis') }} < {{ var('min_jump') }} is true as is_sound,
        if(is_sound, shares_outstanding, null) as sound_count
    from bases
    left join trusted_bases using (company_id)
),

with_neighbours as (
    select
        *,
        coalesce(lag(sound_count ignore nulls) over history, lead(sound_count ignore nulls) over history) as neighbour,
        shares_outstanding * 1000 ^ round(log10(neighbour / shares_outstanding) / 3) as rescaled,
        rescaled != shares_outstanding and {{ factor_between('rescaled', 'neighbour') }} < {{ var('match_tolerance') }}
            as is_in_thousands
    from judged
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
    {{ is_kept('with_neighbours.company_id', "'share_count'") }} as is_waived
from with_neighbours
where not is_sound or may_be_one_class
