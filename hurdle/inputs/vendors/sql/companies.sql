-- A row for each priced company. The user's own companies table wins over it, column by column.
insert into found.companies by name
with described as (
    select
        ticker,
        arg_min(columns('^(name|country|exchange|sic|is_adr|_file)$'), (preference, position, _file))
    from profiles
    group by ticker
)

select
    company_id,
    case when listings.ticker not like 'PERMNO%' then listings.ticker end as ticker,
    described.* exclude (ticker, _file),
    chosen_histories.currency,
    coalesce(described._file, chosen_histories._file) as _file
from listings
left join described using (ticker)
left join chosen_histories on target = 'prices' and company_id = id
where coalesce(described._file, chosen_histories._file) is not null;

insert into notes
select
    'companies',
    _file,
    id,
    'suffix_currency',
    'warned',
    format(
        'The suffix of its ticker says that the prices of {} are in {}{}, but companies says {}, which was taken. '
        || 'If the suffix is right, change the currency in companies.',
        id,
        chosen_histories.currency,
        case chosen_histories.currency
            when 'GBX' then ' (pence)' when 'ZAC' then ' (cents)' when 'ILA' then ' (agorot)' else ''
        end,
        given.currency
    )
from chosen_histories
inner join own.companies as given on target = 'prices' and id = company_id
-- Dollars are only what no suffix suggests.
where chosen_histories.currency not in (given.currency, 'USD');

create view all_companies as
select
    company_id,
    coalesce(given.ticker, derived.ticker) as ticker,
    coalesce(given.country, derived.country) as country,
    coalesce(given.currency, derived.currency) as currency,
    given.market_index,
    derived._file
from own.companies as given
full join found.companies as derived using (company_id);

-- The market indices on offer, and whether each spans the five years to the last quarter that most companies reach.
create table index_offers as
with wanted as (
    select
        date_trunc('quarter', median(last_on) + interval 4 day)::date - 1 as last_on,
        greatest(median(first_on), median(last_on) - interval 5 year)::date as first_on
    from price_spans
)

select
    index_id,
    min(offered._file) as _file,
    any_value(basis) as basis,
    coalesce(min(date) <= min(wanted.first_on) + 31 and max(date) >= max(wanted.last_on) - 4, false) as covers
from (
    select index_id, date, _file from found.indices
    union all
    select index_id, date, null from own.indices
    where index_id not ilike 'bond\_%' escape '\'
) as offered
cross join wanted
left join chosen_histories on target = 'indices' and index_id = id
group by index_id;
