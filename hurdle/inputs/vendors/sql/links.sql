-- Which priced company each vendor's identifier is. Statements go to one listing only, or sums would count them twice.
create table cik_links as
select cik, company_id, ticker
from (
    select ticker, arg_min(cik, preference) as cik, min((preference, position)) as standing
    from profiles
    where cik is not null and is_common is not false
    group by ticker
) as filers
inner join listings using (ticker)
qualify row_number() over (partition by cik order by standing, company_id) = 1;

create table crsp_links as
select permno, cusip, company_id
from crsp_classes
where permno = main_permno;

create table compustat_links as
with candidates as (
    select gvkey, company_id, 1 as preference from compustat_companies inner join crsp_links on lpermno = permno
    union all
    select gvkey, company_id, 2
    from compustat_companies
    inner join crsp_links on left(compustat_companies.cusip, 8) = left(crsp_links.cusip, 8)
    union all
    select gvkey, company_id, 3 from compustat_companies inner join listings on gvkey = try_cast(company_id as bigint)
    where company_id = listings.ticker and company_id = lpad(gvkey::varchar, 6, '0')
    union all
    select gvkey, company_id, 4 from compustat_companies inner join listings using (ticker)
    union all
    select gvkey, company_id, 5 from compustat_companies inner join cik_links using (cik)
    union all
    select distinct gvkey, company_id, 6
    from raw_compustat_segments
    inner join spellings on tic = written
    inner join listings using (ticker)
    union all
    select distinct gvkey, company_id, 7 from compustat_years inner join crsp_links on lpermno = permno
),

best as (
    select * from candidates
    qualify row_number() over (partition by gvkey order by preference, company_id) = 1
)

-- A link by the SEC's number may be to another class of the shares.
select gvkey, company_id, preference != 5 as is_same_security
from best
qualify row_number() over (partition by company_id order by preference, gvkey) = 1;

create table simfin_links as
with candidates as (
    select distinct simfin_id, company_id, true as is_same_security
    from raw_simfin_statements as statements
    inner join spellings on statements.ticker = written
    inner join listings on spellings.ticker = listings.ticker
    union all
    select simfin_id, company_id, false from raw_simfin_companies inner join cik_links using (cik)
),

best as (
    select * from candidates
    -- The listing that has the SEC's statements comes first, so that two classes never get a vendor each.
    qualify row_number() over (
            partition by simfin_id
            order by company_id in (select company_id from cik_links) desc, is_same_security desc, company_id asc
        ) = 1
)

select * from best
qualify row_number() over (partition by company_id order by is_same_security desc, simfin_id asc) = 1;
