-- One row for each company and date from which a share count stands, or from which none does, and why.
-- A count expires, and is ended by a doubtful one, unless the next sound count agrees with it.
with screened as (
    select
        counts.company_id,
        counts.date,
        if(faults.action in ('repaired', 'excluded'), replacement, shares_outstanding) as shares_outstanding
    from {{ ref('quoted_share_counts') }} as counts
    left join {{ ref('share_count_faults') }} as faults
        on counts.company_id = faults.company_id and counts.date = faults.date and not faults.is_waived
),

followed as (
    select
        *,
        lead(date) over history as replaced_on,
        last_day(date + to_months({{ var('max_share_count_age_months') }})) + 1 as expires_on,
        {{ factor_between(
            'last_value(shares_outstanding ignore nulls) over history',
            'lead(shares_outstanding ignore nulls) over history'
        ) }} < {{ var('match_tolerance') }} is true as is_confirmed
    from screened
    window history as (partition by company_id order by date)
)

select company_id, date, shares_outstanding, if(shares_outstanding is null, 'doubtful_share_count', null) as reason
from followed
where shares_outstanding is not null or not is_confirmed
union all
select company_id, expires_on, null, 'stale_share_count'
from followed
where
    shares_outstanding is not null
    and not is_confirmed
    and expires_on < coalesce(replaced_on, {{ as_of() }} + 1)
    and not {{ is_kept('followed.company_id', "'stale_share_count'") }}
