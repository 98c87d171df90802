-- One history for each company and index. Histories are never joined: each is adjusted up to its own download.
create table bases (basis varchar, preference integer, meaning varchar);
insert into bases values
('crsp', 1, 'CRSP prices and returns'),
('both', 2, 'a close and an adjusted close'),
('undoable', 3, 'an adjusted close and its dividends'),
('splits', 4, 'a close alone'),
('dividends', 5, 'an adjusted close alone'),
('unknown', 6, 'a close of unknown adjustment');

create table ranked_histories as
with spans as (
    select series, written, min(date) as first_on, max(date) as last_on, count(split) > 0 as states_splits
    from quotes
    group by series, written
),

dated as (
    select *, max(last_on) over (partition by target, id) as newest_on
    from histories
    inner join spans using (series, written)
),

recent as (
    select series, written, count(distinct date) as n_recent_days
    from quotes
    inner join dated using (series, written)
    where date > newest_on - interval 10 year
    group by series, written
)

select
    dated.*,
    meaning,
    case
        when target = 'prices' and id in (select company_id from own.prices) then 'your own prices table'
        when target = 'indices' and id in (select index_id from own.indices) then 'your own indices table'
        when row_number() over rivals > 1
            then format('{}, which has {}', first(_file) over rivals, first(meaning) over rivals)
    end as superseded_by
from dated
inner join bases using (basis)
left join recent using (series, written)
window rivals as (
    partition by target, id
    -- An index needs total returns above all, and a company its true close.
    order by
        target = 'indices' and basis in ('splits', 'unknown') asc,
        preference asc, n_recent_days desc, last_on desc, _file asc, series asc
);

create view chosen_histories as select * from ranked_histories
where superseded_by is null;

insert into notes
select
    target,
    _file,
    case when target = 'prices' then id end,
    'source_not_used',
    'warned',
    format(
        'It has {} of {} from {} to {}, and was not used: they come from {}. To use it, remove the other.',
        meaning, id, first_on, last_on, superseded_by
    )
from ranked_histories
where superseded_by is not null;

-- A download made while the market is open may give its last day twice, with another volume or a later price.
create table repeated_days as
select
    series,
    written,
    target,
    id,
    date,
    date = last_on and (min(close) != max(close) or coalesce(min(adj_close) != max(adj_close), false)) as is_unsettled,
    min(quotes._file) as _file
from quotes
inner join chosen_histories using (series, written)
group by series, written, target, id, date, last_on
having is_unsettled or (min(close) = max(close) and min(volume) != max(volume));

insert into notes
select
    target,
    _file,
    case when target = 'prices' then id end,
    'repeated_day',
    case when is_unsettled then 'excluded' else 'repaired' end,
    case
        when is_unsettled then format('Its last day, {}, has two different closes, and was left out.', min(date))
        else format('Days that it gives twice at one close, such as {}, were read with the larger volume.', min(date))
    end
from repeated_days
group by target, _file, id, is_unsettled;

create view chosen_quotes as
with unsettled_days as (
    select * from repeated_days
    where is_unsettled
)

select
    target, id, basis, date, close, adj_close, max(dividend) as dividend, max(volume) as volume, quotes._file
from quotes
inner join chosen_histories using (series, written)
anti join unsettled_days using (series, written, date)
group by all;

insert into found.prices by name
with dividend_shares as (
    select
        *,
        dividend / nullif(lag(close) over (partition by id order by date), 0) as dividend_share
    from chosen_quotes
    where target = 'prices' and basis = 'undoable'
)

select
    id as company_id,
    date,
    close,
    case when basis = 'dividends' then close else adj_close end as adj_close,
    dividend,
    volume,
    _file
from chosen_quotes
where target = 'prices' and basis != 'undoable'
union all by name
-- Yahoo multiplies earlier closes by 1 - dividend / previous close. Undone, that is this sum over later dividends.
select
    id as company_id,
    date,
    close * (1 + coalesce(
        sum(dividend_share) over (partition by id order by date rows between 1 following and unbounded following), 0
    )) as close,
    dividend_shares.close as adj_close,
    dividend,
    volume,
    _file
from dividend_shares;

insert into found.indices by name
select id as index_id, date, case when basis in ('both', 'crsp') then adj_close else close end as level, _file
from chosen_quotes
where target = 'indices';

create table quoted_splits as
select distinct id as company_id, date, split as ratio, quotes._file
from quotes
inner join chosen_histories using (series, written)
where target = 'prices' and split > 0 and split != 1 and id not in (select company_id from own.splits);

insert into found.splits by name from quoted_splits;

-- The closes that share counts will be multiplied by, whoever gave them.
create view closes as
select company_id, date, close from found.prices
union all
select company_id, date, close from own.prices;

create table price_spans as
select
    company_id,
    min(date) as first_on,
    max(date) as last_on,
    coalesce(any_value(states_splits), false) as states_splits
from closes
left join chosen_histories on target = 'prices' and company_id = id
group by company_id;

delete from listings
where company_id not in (select company_id from price_spans);
