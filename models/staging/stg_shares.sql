-- One row for each company and share count up to the build date, on the split basis of the prices.
-- Splits after the build date count too: the prices are already adjusted for them.
select
    shares.company_id,
    shares.date,
    shares.shares_outstanding * coalesce(product(splits.ratio), 1) as shares_outstanding
from {{ source('inputs', 'shares') }} as shares
left join {{ ref('clean_splits') }} as splits
    on shares.company_id = splits.company_id and shares.date < splits.date and shares.is_as_reported
where shares.date <= {{ as_of() }}
group by shares.company_id, shares.date, shares.shares_outstanding
