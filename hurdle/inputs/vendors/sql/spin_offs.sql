-- Yahoo lists a spin-off as a split, at an odd ratio. Earlier closes are divided by it, so earlier counts must still
-- be multiplied by it; but the company has as many shares after it as before.
create table reported_counts as
select company_id, date, shares_outstanding, is_as_reported from own.shares
union all
select company_id, date, shares_outstanding, is_as_reported from found.shares
union all
select company_id, period_end, shares_outstanding, false from own.fundamentals
where shares_outstanding is not null;

create table spin_offs as
with odd_splits as (
    select * from quoted_splits
    where is_odd_ratio(ratio)
),

counted as (
    select
        odd_splits.*,
        earlier.date as counted_on,
        earlier.is_as_reported and odd_splits.date - earlier.date < 400 as is_carried,
        earlier.shares_outstanding * coalesce((
            select product(known_splits.ratio) from known_splits
            where
                known_splits.company_id = odd_splits.company_id
                and known_splits.date > earlier.date and known_splits.date < odd_splits.date
                and not is_odd_ratio(known_splits.ratio)
        ), 1) as count_before,
        later.date as next_counted_on,
        case when later.is_as_reported then later.shares_outstanding end as count_after
    from odd_splits
    asof left join reported_counts as earlier
        on odd_splits.company_id = earlier.company_id and odd_splits.date > earlier.date
    asof left join reported_counts as later
        on odd_splits.company_id = later.company_id and odd_splits.date <= later.date
)

select *, is_carried and coalesce(next_counted_on > date, true) as needs_count
from counted
-- A count that did grow by the ratio shows a bonus issue.
where not coalesce(is_carried and abs(count_after / count_before - ratio) < (ratio - 1) / 2, false);

insert into found.shares by name
select company_id, date, count_before as shares_outstanding, true as is_as_reported, _file
from spin_offs
where needs_count;

insert into notes
select
    'splits',
    _file,
    company_id,
    'spin_off_as_split',
    'warned',
    format(
        'Its split of {} for 1 on {} has the odd ratio of a spin-off or a rights issue. {} '
        || 'If it is a true split, list it in splits.',
        ratio, date,
        case
            when is_carried then 'The share count was taken not to change on that day.'
            else 'Earlier closes are divided by it, so earlier market caps are too low unless their counts are '
                || 'multiplied by it.'
        end
    )
from spin_offs
where counted_on is not null;
