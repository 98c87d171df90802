-- One row for each priced company: what dates a download of Yahoo's, and shows the split basis of its counts.
create view yahoo_listings as
with last_closes as (
    select company_id, arg_max(close, date) as last_close
    from closes
    group by company_id
),

stated as (
    select company_id, list((date, ratio) order by date) as splits
    from known_splits
    where ratio > 0
    group by company_id
)

select ticker, company_id, last_on, last_close, coalesce(splits, []) as splits
from listings
inner join price_spans using (company_id)
inner join last_closes using (company_id)
left join stated using (company_id);

create table quoted_currencies (company_id varchar, currency varchar);

-- Findings that matter only if Yahoo is the company's source.
create table yahoo_remarks (
    table_name varchar default 'shares', _file varchar, company_id varchar, rule varchar, action varchar, detail varchar
);
