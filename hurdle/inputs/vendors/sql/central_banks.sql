-- Downloads of one series are joined, the newest winning.
-- The Bundesbank's curve has the days with all six parameters, and its rates compound yearly.
create table bank_series as
with dated as (
    select *, max(date) over (partition by _file) as last_on
    from given_series
    where isfinite(value)
)

select * from dated
qualify row_number() over (partition by bank, series, date order by last_on desc, _file asc, value asc) = 1;

-- The ECB gives units of each currency for one euro.
insert into offered_rates by name
select
    rates.date,
    if(rates.series = 'USD', 'EUR', rates.series) as currency,
    dollars.value / if(rates.series = 'USD', 1, rates.value) as usd_per_unit,
    2 as preference,
    rates._file
from bank_series as rates
inner join bank_series as dollars on rates.date = dollars.date and dollars.series = 'USD'
where rates.bank = 'ecb' and rates.value > 0 and dollars.value > 0;

create table bundesbank_curves as
select
    date,
    'EUR' as currency,
    max(value) filter (where series = 'beta0') / 100 as beta0,
    max(value) filter (where series = 'beta1') / 100 as beta1,
    max(value) filter (where series = 'beta2') / 100 as beta2,
    max(value) filter (where series = 'beta3') / 100 as beta3,
    max(value) filter (where series = 'tau1') as tau1,
    max(value) filter (where series = 'tau2') as tau2,
    arg_min(_file, series) as _file
from bank_series
where bank = 'bundesbank'
group by date
having count(*) = 6;

insert into found.yield_curves by name
select *, false as is_continuous from bundesbank_curves
where currency not in (select currency from own.yield_curves);

insert into notes
select
    'yield_curves',
    min(_file),
    null,
    'source_not_used',
    'warned',
    case
        when 'EUR' in (select currency from own.yield_curves)
            then 'The Bundesbank''s curve was not used: your own yield_curves has the euro.'
        else format(
                'The Bundesbank''s curve needs all six parameters, and has them only to {}. Download B0, B1, B2, B3, '
                || 'T1 and T2 at the same time.',
                coalesce((select max(date) from bundesbank_curves)::varchar, 'no day')
            )
    end
from bank_series
where bank = 'bundesbank'
having max(date) > coalesce((select max(date) from found.yield_curves), '-infinity');
