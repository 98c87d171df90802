-- Downloads of one series are joined, the newest winning. A series yields to the user's own figures of its kind.
create table fred_observations as
with observed as (
    select
        *,
        max(date) over download as last_on,
        bool_and(day(date) = 1) over download and count(*) over download > 1 as is_averaged,
        datediff('month', min(date) over download, last_on) // greatest(count(*) over download - 1, 1) as n_months
    from (select distinct * from raw_fred) as given
    window download as (partition by _file, series)
)

select
    series,
    kind,
    subject,
    preference,
    is_averaged,
    -- An average is dated by the first day of its period, but known only on the last.
    case when is_averaged then (date + to_months(n_months::integer))::date - 1 else date end as known_on,
    value,
    _file
from observed
inner join fred_series using (series)
where isfinite(value)
qualify row_number() over (partition by series, known_on order by last_on desc, _file asc, value asc) = 1;

-- The 20-year yield starts in 1953 and lacks 1987 to 1993. The average of long bonds fills in.
insert into found.market_history by name
select 'bond_yield' as series, last_day(known_on) as date, round(value / 100, 10) as value, _file
from fred_observations
where series in ('GS20', 'LTGOVTBD')
qualify row_number() over (partition by last_day(known_on) order by preference asc, known_on desc) = 1;

create table fred_choices as
select
    series,
    kind,
    min(_file) as _file,
    case
        when
            kind = 'assumption'
            and subject in (
                select lower(name) from own.assumptions
                where currency = 'USD' and country is null
            )
            then 'your own assumptions give the ' || subject
        when kind = 'bond_yield' and exists (
                select 1 from own.bond_yields
                where coalesce(currency, 'USD') = 'USD'
            )
            then 'your own bond_yields has US dollar yields'
        when kind like '%_per_%' and subject in (select currency from own.fx_rates)
            then 'your own fx_rates has ' || subject
        when preference > min(preference) over rivals then arg_min(series, preference) over rivals || ' is preferred'
    end as objection
from fred_observations
group by series, kind, subject, preference
window rivals as (partition by kind, subject);

insert into notes
select
    case kind when 'assumption' then 'assumptions' when 'bond_yield' then 'bond_yields' else 'fx_rates' end,
    _file,
    null,
    'source_not_used',
    'warned',
    format('The series {} was not used: {}.', series, objection)
from fred_choices
where objection is not null and series != 'GS20';  -- which market_history uses all the same

delete from fred_observations
where series in (
        select series from fred_choices
        where objection is not null
    );

insert into found.assumptions by name
select
    known_on as effective_on,
    'USD' as currency,
    subject as name,
    round(value / 100, 10) as value,
    format(
        'FRED {}: the {}-year US Treasury yield{}', series, right(series, 2), if(is_averaged, ', averaged', '')
    ) as source,
    _file
from fred_observations
where kind = 'assumption';

insert into found.public_rates by name
select
    known_on as effective_on,
    'USD' as currency,
    subject as name,
    round(value / 100, 10) as value,
    format('FRED {}: 10-year US break-even inflation', series) as source,
    _file
from fred_observations
where kind = 'public_rate';

insert into found.bond_yields by name
select
    known_on as date,
    subject as rating,
    round(value / 100, 10) as yield,
    'USD' as currency,
    format('FRED {} ({})', series, if(series like 'BAML%', 'ICE BofA', 'Moody''s')) as source,
    _file
from fred_observations
where kind = 'bond_yield';

insert into offered_rates by name
select
    1 as preference,
    known_on as date,
    subject as currency,
    case when kind = 'usd_per_unit' then value else 1 / value end as usd_per_unit,
    _file
from fred_observations
where kind like '%_per_%' and value > 0;
