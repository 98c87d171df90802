-- CRSP's rows as price histories. Extracts are joined, and put on the split basis of each security's last day.
-- Both the legacy and the CIZ format are read. SHROUT is in thousands, and vwretd becomes the index CRSP_VW.
-- A security that is no longer listed goes by a name like PERMNO10001. A monthly file gives no volumes, since they are
-- not a day's, and yields to a daily file in the months that both cover.
-- A company's classes share a PERMCO, else a gvkey or the CUSIP's issuer. One stands for the company: the one in the
-- user's companies, else Compustat's primary link (LINKPRIM), else the largest. Its count is the worth of all listed
-- classes over its price, or Compustat's count where that is over 5% larger or the listing is a depositary receipt.
create table crsp_monthly_files as
select _file from raw_crsp
group by _file
having count(mthvol) > 0 or (count(distinct last_day(date)) > 1 and avg((last_day(date) - date < 4)::integer) > 0.9);

insert into notes
select
    'prices', _file, null, 'monthly_volume', 'excluded',
    'Its volumes are whole months'', and were not used. Turnover and thin trading need the daily file.'
from raw_crsp
semi join crsp_monthly_files using (_file)
group by _file
having count(coalesce(vol, mthvol)) > 0;

create table crsp_days as
with adjustable_files as (
    select distinct _file from raw_crsp
    where cfacpr is not null
),

daily_months as (
    select distinct permno, last_day(date) as month_end from raw_crsp
    anti join crsp_monthly_files using (_file)
    where permno is not null
),

priced as (
    select
        *,
        -- A negative price is the middle of bid and ask, on a day without a trade.
        abs(prc) / coalesce(cfacpr, 1) as close,
        -- Times the price factor, not the share factor, so that close times shares survives a spin-off.
        case when shrout > 0 and isfinite(shrout) then shrout * 1000 * coalesce(cfacpr, 1) end as share_count,
        -- Letters, and codes such as -66, say why a return is missing.
        case when try_cast(replace(ret, ',', '.') as double) > -1 then 1 + replace(ret, ',', '.')::double end as growth
    from raw_crsp
    where
        permno is not null and prc != 0 and isfinite(prc)
        and (cfacpr > 0 or _file not in (select _file from adjustable_files))
        -- A month's return on top of its days' would count twice.
        and (
            _file not in (select _file from crsp_monthly_files)
            or (permno, last_day(date)) not in (select (permno, month_end) from daily_months)
        )
    qualify row_number() over (partition by permno, date order by _file desc, prc desc) = 1
),

grown as (
    select
        *,
        ln(coalesce(growth, close / lag(close) over history, 1)) as log_growth,
        -- Without CFACPR, or where extracts of two dates meet, a split is a move of the close that RET does not have.
        case
            when cfacpr is null or _file != lag(_file) over history then ln(close / lag(close) over history / growth)
        end as log_step,
        ln(share_count / lag(share_count) over history) as log_count_step
    from priced
    window history as (partition by permno order by date)
),

rebased as (
    select
        *,
        -- A split is larger than a dividend, and moves the count the other way.
        exp(coalesce(
            sum(log_step) filter (abs(log_step) > ln(1.2) and abs(coalesce(log_step + log_count_step, 0)) < ln(1.1))
                over (partition by permno order by date rows between 1 following and unbounded following),
            0
        )) as to_last_basis
    from grown
)

select
    * exclude (close, share_count, log_growth, log_step, log_count_step, to_last_basis),
    close * to_last_basis as close,
    share_count / to_last_basis as shares_outstanding,
    case
        when count(growth) over security > 0
            then arg_max(close, date) over security
                * exp(sum(log_growth) over (partition by permno order by date) - sum(log_growth) over security)
    end as adj_close,
    case
        when _file not in (select _file from crsp_monthly_files)
            then coalesce(ciz_vol, vol) * coalesce(cfacpr, 1) / to_last_basis
    end as volume
from rebased
window security as (partition by permno);

-- Tickers are shared by classes and reused, so only a security that is still listed goes by its ticker.
create table crsp_securities as
with latest as (
    select
        permno,
        max(date) >= max(max(date)) over () - 31 as is_listed,
        min(date) as first_on,
        max(date) as last_on,
        arg_max(close * shares_outstanding, date) as last_market_cap,
        arg_max(permco, date) as permco,
        arg_max(upper(ticker), date) as ticker,
        arg_max(shrcls, date) as shrcls,
        arg_max(cusip, date) as cusip,
        arg_max(comnam, date) as name,
        arg_max(four_digit_sic(try_cast(siccd as integer)), date) as sic,
        -- pandas writes the code 1 as 1.0.
        arg_max(regexp_replace(exchcd, '[.,]0+$', ''), date) as exchcd,
        arg_max(shrcd, date) as shrcd,
        arg_max(sharetype, date) as sharetype,
        arg_max(usincflg, date) as usincflg,
        arg_max(_file, date) as _file
    from crsp_days
    group by permno
),

classed as (
    select
        *,
        case
            when not is_listed then null
            when count(*) over (partition by ticker, is_listed) = 1 then ticker
            else ticker || '-' || shrcls
        end as symbol
    from latest
)

select
    *,
    coalesce(shrcd // 10 = 3, sharetype = 'AD') as is_adr,
    case when count(symbol) over (partition by symbol) = 1 then symbol else 'PERMNO' || permno end as written
from classed;

insert into profiles by name
select
    written as ticker,
    name,
    sic,
    case when shrcd in (10, 11, 18) or (usincflg = 'Y' and sharetype is distinct from 'AD') then 'US' end as country,
    case
        when exchcd in ('1', '31', 'N') then 'NYSE'
        when exchcd in ('2', '32', 'A') then 'NYSE American'
        when exchcd in ('3', '33', 'Q') then 'Nasdaq'
    end as exchange,
    is_adr,
    3 as preference,
    _file
from crsp_securities;

-- The index is compounded from vwretd, so a day without it drops that day's return from every later level.
insert into notes
with days as (
    select _file, date, coalesce(bool_or(vwretd > -1), false) as has_return
    from raw_crsp
    group by _file, date
),

gaps as (
    select _file, date
    from days
    qualify
        date > min(date) filter (has_return) over (partition by _file)
        and date < max(date) filter (has_return) over (partition by _file)
        and not bool_or(has_return) over (partition by date)
)

select
    'indices',
    _file,
    null,
    'index_return_missing',
    'warned',
    format('vwretd is missing on {} of its days, first on {}. CRSP_VW takes them as flat.', count(*), min(date))
from gaps
group by _file;
