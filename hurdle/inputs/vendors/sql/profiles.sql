-- What Compustat and SimFin say of each ticker.
create table compustat_years as
select raw_compustat_annual.*, ticker
from raw_compustat_annual
left join spellings on tic = written
where coalesce(datafmt, 'STD') in ('STD', 'HIST_STD') and coalesce(consol, 'C') = 'C'
-- A financial company's year is there twice, and the industrial format is the one that all companies share.
qualify row_number() over (partition by gvkey, datadate, lpermno order by indfmt = 'INDL' desc, _file desc) = 1;

create table compustat_companies as
select
    gvkey,
    arg_max(
        columns('^(ticker|conm|cik|lpermno|cusip|loc|exchg|sic|sich|gsector|ggroup|gind|gsubind|_file)$'),
        (datadate, coalesce(linkprim in ('P', 'C'), true), lpermno)
    )
from compustat_years
group by gvkey;

insert into profiles by name
select ticker, conm as name, cik, 4 as preference, _file
from compustat_companies
where ticker is not null
union all by name
select spellings.ticker, name, cik, 5 as preference, _file
from raw_simfin_companies as companies
inner join spellings on companies.ticker = written;
