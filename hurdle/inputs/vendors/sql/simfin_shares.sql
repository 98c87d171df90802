-- SimFin's share counts: its price file's, and before those the yearly averages of its statements.
create table simfin_averages as
select
    company_id,
    period_end,
    case when filed_on > period_end then filed_on else period_end + 90 end as date,
    shares_basic as shares_outstanding,
    file_made_on as basis_on,
    greatest(sales, total_assets) as size,
    _file
from simfin_statements
where is_same_security and shares_basic > 0 and months = 12;

create table simfin_counts as
with quoted as (
    select
        id as company_id,
        date,
        shares_outstanding,
        max(date) over (partition by raw_quotes._file) as basis_on,
        raw_quotes._file
    from raw_quotes
    inner join quote_series using (series)
    inner join histories on raw_quotes.series = histories.series and ticker = written
    where kind = 'simfin_prices' and target = 'prices' and shares_outstanding > 0 and isfinite(shares_outstanding)
),

-- On the days that they change, and once a year, since counts expire.
changes as (
    select * from (
        select * from quoted
        qualify dense_rank() over (partition by company_id order by basis_on desc, _file asc) = 1
    ) as newest
    qualify row_number() over (partition by company_id, year(date) order by date) = 1
        or shares_outstanding != lag(shares_outstanding) over (partition by company_id order by date)
),

-- The averages are restated for splits. A count far outside those on both sides of it is on another basis.
judged as (
    select
        changes.*,
        coalesce(
            changes.shares_outstanding not between least(earlier.shares_outstanding, later.shares_outstanding) / 1.4
            and greatest(earlier.shares_outstanding, later.shares_outstanding) * 1.4 and later.period_end is not null,
            false
        ) as is_off_basis
    from changes
    asof left join simfin_averages as earlier
        on changes.company_id = earlier.company_id and changes.date >= earlier.period_end
    asof left join simfin_averages as later
        on changes.company_id = later.company_id and changes.date < later.period_end
)

select
    * exclude (is_off_basis),
    coalesce(date > max(date) filter (is_off_basis) over (partition by company_id), true) as is_used
from judged;

insert into notes
select
    'shares',
    _file,
    company_id,
    'share_basis_unknown',
    'repaired',
    format(
        'Its share counts of {} up to {} are far from the statements'' yearly averages, which were used instead.',
        company_id, max(date)
    )
from simfin_counts
where not is_used
group by _file, company_id;

insert into restated_counts by name
select * exclude (is_used), 4 as preference from simfin_counts
where is_used
union all by name
select * exclude (period_end), 4 as preference from simfin_averages as averages
where not exists (
        select 1 from simfin_counts
        where is_used and simfin_counts.company_id = averages.company_id and simfin_counts.date <= averages.date
    );
