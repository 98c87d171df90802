-- Some listings are not quoted in their exchange's usual currency.
update ranked_histories
set currency = quoted_currencies.currency
from quoted_currencies
where target = 'prices' and id = company_id;

-- Yahoo's preference is 6.
insert into notes by name
with better_sources as (
    select company_id, 'fundamentals' as table_name from own.fundamentals
    union
    select company_id, 'fundamentals' from statements
    where preference < 6
    union
    select company_id, 'shares' from own.shares
    union
    select company_id, 'shares' from counts
    union
    select company_id, 'shares' from restated_counts
    where preference < 6
)

select * from yahoo_remarks
anti join better_sources using (company_id, table_name);
