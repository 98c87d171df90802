-- One of a company's securities stands for it. Those that traded beside it are its other classes.
create table crsp_classes as
with compustat_ties as (
    select
        lpermno as permno,
        arg_max(gvkey, datadate) as gvkey,
        arg_max(coalesce(linkprim in ('P', 'C'), true), datadate) as is_linked,
        arg_max(linkprim in ('P', 'C'), datadate) as is_link_primary
    from compustat_years
    group by lpermno
),

securities as (
    select
        crsp_securities.*,
        id as company_id,
        id in (select company_id from own.companies) as is_yours,
        gvkey,
        coalesce(is_linked, false) as is_linked,
        coalesce(is_link_primary, false) as is_link_primary,
        -- The first six characters of a CUSIP are the issuer's.
        coalesce(
            'PERMCO' || permco, 'gvkey' || gvkey, case when shrcls is not null then left(cusip, 6) end, 'no' || permno
        ) as issuer
    from crsp_securities
    inner join histories on series = -1 and crsp_securities.written = histories.written and target = 'prices'
    left join compustat_ties using (permno)
),

led as (
    select
        *,
        first(permno) over standing as first_permno,
        first(first_on) over standing as first_since,
        first(gvkey) over standing as first_gvkey
    from securities
    window standing as (
        partition by issuer
        order by
            is_listed desc, is_yours desc, is_linked desc, case when not is_listed then last_on end desc,
            last_market_cap desc, permno asc
    )
)

select
    *,
    case
        -- A security that the first replaced is no class of it, nor is a tracking stock with statements of its own.
        when last_on < first_since or (is_link_primary and gvkey != first_gvkey) then permno
        else first_permno
    end as main_permno
from led;

insert into notes
select
    'prices',
    other._file,
    main.company_id,
    'second_share_class',
    case when other.is_yours then 'warned' else 'repaired' end,
    format(
        '{} is another class of {}, and counts towards its market cap. {}',
        other.company_id, main.company_id,
        case
            when other.is_yours then 'It is in companies, so it keeps its prices, but has no share count from CRSP.'
            else 'It is not a company of its own.'
        end
    )
from crsp_classes as other
inner join crsp_classes as main on other.main_permno = main.permno
where other.permno != main.permno;

delete from histories
where
    series = -1 and written in (
        select written from crsp_classes
        where permno != main_permno and not is_yours
    );
