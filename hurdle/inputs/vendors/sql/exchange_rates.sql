-- Each currency's rates from its best source. A lesser one adds only the days before and after a better one's.
-- The best is FRED, then the ECB, then Yahoo's histories against the dollar.
insert into offered_rates by name
select
    date,
    if(id like 'USD%', id[4:], id[:3]) as currency,
    if(id like 'USD%', 1 / close, close) as usd_per_unit,
    -- Yahoo gives a rate far below one with too few digits, so the other way round is better.
    if(id like 'USD%', 3, 4) as preference,
    _file
from chosen_quotes
where target = 'fx_rates' and (id like 'USD%') != (id like '%USD') and close > 0;

insert into notes
select
    'fx_rates', _file, null, 'source_not_used', 'warned',
    format('It was not used: it is no rate against the US dollar. Download {}=X and {}=X.', id[:3], id[4:])
from chosen_histories
where target = 'fx_rates' and (id like 'USD%') = (id like '%USD')
union all
select
    'fx_rates', _file, null, 'source_not_used', 'warned',
    format(
        'Its rates of {} were not used: your own fx_rates has them.',
        string_agg(distinct currency, ', ' order by currency)
    )
from offered_rates
where currency in (select currency from own.fx_rates)
group by _file;

insert into found.fx_rates by name
with spans as (
    select currency, preference, min(date) as first_on, max(date) as last_on
    from offered_rates
    group by currency, preference
)

select offered.* exclude (preference)
from offered_rates as offered
anti join spans
    on
        offered.currency = spans.currency
        and offered.preference > spans.preference
        and offered.date between spans.first_on and spans.last_on
where offered.currency not in (select currency from own.fx_rates)
qualify row_number() over (partition by offered.currency, date order by offered.preference, _file) = 1;
