-- CRSP's SHROUT counts one listed security. The company's count is all its classes' worth, in shares of the main one.
create table crsp_counts as
with other_classes as (
    select main_permno as permno, date, sum(close * shares_outstanding) as other_worth
    from crsp_days
    inner join crsp_classes using (permno)
    where permno != main_permno
    group by all
)

select
    company_id,
    permno,
    date,
    shares_outstanding + coalesce(other_worth / close, 0) as shares_outstanding,
    close / abs(prc) as adjustment,
    crsp_days._file
from crsp_days
inner join crsp_classes using (permno)
inner join chosen_histories on series = -1 and crsp_classes.written = chosen_histories.written and target = 'prices'
left join other_classes using (permno, date)
where permno = main_permno and shares_outstanding > 0;

-- CRSP sees neither unlisted classes nor the shares that are not held as receipts. Compustat counts them all.
create table partial_counts as
with compared as (
    select
        compustat_links.company_id,
        datadate,
        1e6 * csho / (shares_outstanding * adjustment) as times_crsp
    from compustat_years as years
    inner join compustat_links on years.gvkey = compustat_links.gvkey
    asof inner join crsp_counts on compustat_links.company_id = crsp_counts.company_id and datadate >= date
    where csho > 0 and datadate - date < 35
),

evidence as (
    select company_id, median(times_crsp) as usual, arg_max(times_crsp, datadate) as latest
    from compared
    group by company_id
)

select
    company_id,
    _file,
    is_adr,
    company_id in (
        select company_id from restated_counts
        where preference = 3
    ) as has_compustat_count,
    coalesce(
        is_adr or greatest(usual, case when shrcls is not null then latest end) > max_count_gap(), false
    ) as is_partial
from crsp_classes
left join evidence using (company_id)
where
    permno in (select permno from crsp_counts)
    and company_id not in (select company_id from own.shares)
    and (is_partial or (shrcls is not null and usual is null));

insert into notes
select
    'shares',
    _file,
    company_id,
    'partial_share_count',
    case when not is_partial then 'warned' when has_compustat_count then 'repaired' else 'excluded' end,
    format(
        'SHROUT counts only the {} of {}. {}',
        case when is_adr then 'depositary receipts' else 'listed classes' end,
        company_id,
        case
            when not is_partial then 'If it has an unlisted class, give the whole count in shares or add Compustat.'
            when has_compustat_count then 'Compustat''s count was used.'
            else 'It was not used. Give the whole company''s count, in receipts, in shares or add Compustat.'
        end
    )
from partial_counts;

update restated_counts set preference = 1
where
    preference = 3 and company_id in (
        select company_id from partial_counts
        where is_partial
    );

-- On the days that they change, and once a year besides, since a count expires.
insert into counts by name
select company_id, date, shares_outstanding, 1 as preference, _file
from crsp_counts
where company_id not in (
        select company_id from partial_counts
        where is_partial
    )
qualify
    shares_outstanding is distinct from lag(shares_outstanding) over (partition by permno, year(date) order by date);
