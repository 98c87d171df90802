-- Compustat's annual items and segments, which are in millions.
-- Consolidated, standardised rows are read. A statement is dated by fdate, else pdate, else the usual filing lag.
-- Prices are found by LPERMNO, CUSIP, a company_id that is the six-digit gvkey, ticker or CIK, in that order.
-- csho is put on the basis of the close through prcc_f, else ajex. GICS levels are given as codes.
-- Segments are the business or operating segments of each year's first report.
create table compustat_linked as
with extracts as (
    select _file, max(greatest(datadate, pdate, fdate)) as file_made_on
    from raw_compustat_annual
    group by _file
)

select
    compustat_years.*,
    company_id,
    is_same_security,
    coalesce(fdate, pdate) as filed_on,
    file_made_on
from compustat_years
inner join compustat_links using (gvkey)
inner join extracts using (_file)
qualify row_number() over (partition by gvkey, datadate order by lpermno) = 1;

insert into statements by name
with in_millions as (
    select
        company_id,
        datadate as period_end,
        filed_on,
        curcd as currency,
        has_debt_column,
        has_cash_column,
        _file,
        sale as sales,
        cogs,
        xsga as sga,
        dp as depreciation,
        oiadp as operating_income,
        oibdp as ebitda,
        xint as interest_expense,
        xintd as long_term_interest_expense,
        spi as special_items,
        pi as pretax_income,
        txt as income_tax,
        txdi as deferred_tax,
        ni as net_income,
        dvp as preferred_dividends,
        dvc as dividends,
        capx as capex,
        -- CHE is cash and short-term investments together.
        coalesce(ch, che - coalesce(ivst, 0)) as cash,
        coalesce(ivst, che - ch) as short_term_investments,
        act as current_assets,
        total_assets,
        lct as current_liabilities,
        -- Since 2019 DLC and DLTT include the operating leases that LLC and LLLT give.
        dlc - case when llc <= dlc then llc else 0 end as short_term_debt,
        dltt - case when lllt <= dltt then lllt else 0 end as long_term_debt,
        coalesce(llc + lllt, llc, lllt) as lease_liabilities,
        pstk as preferred_equity,
        coalesce(mibt, mib) as minority_interest,
        coalesce(ceq, seq - coalesce(pstk, 0)) as book_equity
    from compustat_linked
    where coalesce(sale, total_assets, ni) is not null
)

select
    company_id,
    period_end,
    filed_on,
    currency,
    has_debt_column,
    has_cash_column,
    _file,
    1 as preference,
    round(
        1e6 * columns(* exclude (company_id, period_end, filed_on, currency, has_debt_column, has_cash_column, _file))
    )
from in_millions;

insert into restated_counts by name
select
    years.company_id,
    case when filed_on > datadate then filed_on else datadate + 90 end as date,
    case
        -- With the price quoted at the year end, the count that gives the same market cap needs no list of splits.
        when is_priced then 1e6 * csho * prcc_f / close
        else 1e6 * csho * coalesce(nullif(ajex, 0), 1)
    end as shares_outstanding,
    case when is_priced then last_on when ajex > 0 then file_made_on else datadate end as basis_on,
    1e6 * greatest(sale, total_assets) as size,
    3 as preference,
    _file
from (
    select
        compustat_linked.*,
        close,
        coalesce(prcc_f > 0 and close > 0 and datadate - closes.date < 5 and coalesce(curcd, 'USD') = 'USD', false)
            as is_priced
    from compustat_linked
    asof left join closes on compustat_linked.company_id = closes.company_id and datadate >= closes.date
) as years
inner join price_spans using (company_id)
where is_same_security and csho > 0 and datadate > first_on - interval 1 year;

insert into found.segments by name
with business as (
    select distinct * from raw_compustat_segments
    where stype in ('BUSSEG', 'OPSEG') and sales > 0
    -- Later reports repeat a year, regrouped. The first is the one that was known at the time.
    qualify dense_rank() over (partition by gvkey, datadate order by srcdate asc, stype asc, _file desc) = 1
)

-- Sales with no code still count towards the whole: 9999 is the SIC's "nonclassifiable".
select
    company_id,
    datadate as period_end,
    coalesce(four_digit_sic(sics1), '9999') as sic,
    round(1e6 * sum(sales)) as sales,
    _file
from business
inner join compustat_links using (gvkey)
where company_id not in (select company_id from own.segments)
group by all;

insert into found.classifications by name
select company_id, scheme, code::varchar as industry, _file
from (
    unpivot (
        select
            company_id,
            gsector as gics_sector,
            ggroup as gics_industry_group,
            gind as gics_industry,
            gsubind as gics_sub_industry,
            _file
        from compustat_companies
        inner join compustat_links using (gvkey)
    ) on columns('^gics') into name scheme value code
);

insert into profiles by name
select
    listings.ticker,
    conm as name,
    case when loc != 'ANT' then loc end as country,  -- ISO 3166 has dropped the Netherlands Antilles
    case exchg when 11 then 'NYSE' when 12 then 'NYSE American' when 14 then 'Nasdaq' end as exchange,
    four_digit_sic(coalesce(sich, sic)) as sic,
    0 as preference,
    _file
from compustat_companies
inner join compustat_links using (gvkey)
inner join listings using (company_id);
