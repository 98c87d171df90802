-- One row for each company of the peers' industries that is of their size or of unknown size, likest first.
{% set size_factor = 3 %}

with companies as (
    select
        company_id, name, country, sizes.currency, sizes.market_cap,
        profiles.market_cap * coalesce(book_rate, usd_rate) as size
    from {{ ref('company_profiles') }} as profiles
    inner join {{ ref('study_sizes') }} as sizes using (company_id)
    where has_recent_price
),

peer_sizes as (
    select min(size) as smallest, median(size) as middle, max(size) as largest
    from companies
    semi join study.peers using (company_id)
)

select company_id, name, country, currency, market_cap, shared_industries, why_not_picked
from companies
left join neighbours using (company_id)
left join study.not_picked using (company_id)
cross join peer_sizes
where
    n_matches > 0 and (size between smallest / {{ size_factor }} and largest * {{ size_factor }}) is not false
    or why_not_picked is not null
order by n_matches desc nulls last, abs(ln(size / middle)) asc, company_id asc
