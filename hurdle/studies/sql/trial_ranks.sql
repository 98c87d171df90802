create or replace temporary view split_errors as
select *, 'all' as split, 0 as level from errors
union all
select *, 'days_removed', (days_removed - 1) // 10 * 10 + 1 from errors
union all
select *, 'beta_decile', beta_decile from errors
union all
select *, 'size_segment', size_segment from errors
where size_segment is not null;

create or replace temporary table ranks as
with medians as (
    select split, level, kind, name, median(error) as error, count(*) as n_trials
    from split_errors
    group by all
)

select
    (select as_of from build_date) as as_of,
    split,
    level,
    kind,
    name,
    case when isfinite(error) then error end as median_error,
    row_number() over (partition by split, level, kind order by round(error, 10), name) as rank,
    row_number() over (partition by split, level order by round(error, 10), name) as overall_rank,
    n_trials
from medians
order by split, level, overall_rank;
