-- Every history in one shape. CRSP's and FRED's have series numbers of their own.
create view quotes as
with market as (
    select date, avg(vwretd) as vwretd, min(min(_file)) over () as _file
    from raw_crsp
    where vwretd > -1
    group by date
)

select
    series,
    coalesce(ticker, '') as written,
    date,
    close,
    adj_close,
    dividend,
    split,
    coalesce(
        volume,
        try_cast(replace(rtrim(short_volume, 'KMB'), ',', '.') as double)
        * (case right(short_volume, 1) when 'K' then 1e3 when 'M' then 1e6 when 'B' then 1e9 else 1 end)
    ) as volume,
    _file
from raw_quotes
where close is not null
union all
select -1, written, date, close, adj_close, null, null, case when volume >= 0 then volume end, crsp_days._file
from crsp_days
inner join crsp_securities using (permno)
union all
select -2, 'CRSP_VW', date, 100 * product(1 + vwretd) over (order by date), null, null, null, null, _file
from market
union all
select -3, series, known_on, value, null, null, null, null, _file
from fred_observations
where kind = 'index';

insert into quote_series values (-1, 'crsp', 'crsp'), (-2, 'crsp', 'splits'), (-3, 'fred', 'splits');

-- Yahoo and Investing.com date a weekly, monthly or quarterly bar by its first day, though its close is the last day's.
-- Stooq and SimFin date it by its last day, and so do most who resample to Fridays or month ends.
create table history_facts as
with spans as (
    select
        series,
        written,
        kind,
        basis,
        max(quotes._file) as _file,
        count(*) > 3 and series >= 0 and max(date) - min(date) > 4 * count(*) as is_sparse
    from quotes
    inner join quote_series using (series)
    group by series, written, kind, basis
),

steps as (
    select series, written, date, date - lag(date) over (partition by series, written order by date) as days
    from quotes
    inner join spans using (series, written)
    where is_sparse
),

rhythms as (
    select
        series,
        written,
        avg((day(date) = 1)::integer) > 0.7 or avg((isodow(date) in (1, 7))::integer) > 0.9 as is_at_start,
        avg((days between 6 and 8)::integer) > 0.7 as is_weekly,
        avg((days between 26 and 35 or days between 87 and 95)::integer) > 0.7 as is_monthly,
        mode(isodow(date)) = 5 as is_on_fridays,
        avg((last_day(date) - date < 4)::integer) > 0.7 as is_at_month_end
    from steps
    group by series, written
)

select
    spans.* exclude (is_sparse),
    coalesce(
        is_at_start or (
            kind not in ('stooq', 'simfin_prices')
            and ((is_weekly and not (is_on_fridays and kind = 'bars')) or (is_monthly and not is_at_month_end))
        ),
        false
    ) as is_dated_early
from spans
left join rhythms using (series, written);
