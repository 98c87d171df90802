-- One row for each company that is not a peer but shares an industry with one.
{% set always_narrow, widest_multiple = 50, 5 %}

with industries as (
    select *, count(*) over (partition by scheme, industry) as n_companies
    from {{ ref('company_industries') }}
    where scheme != 'whole_market'
    qualify n_companies > 1
),

narrowest as (
    select company_id, scheme, industry, n_companies
    from industries
    semi join study.peers using (company_id)
    qualify row_number() over (partition by company_id, scheme order by n_companies asc, industry desc) = 1
),

searched as (
    -- A whole sector is searched only for a peer that has no narrower industry.
    select scheme, industry
    from narrowest
    qualify n_companies
        <= greatest({{ always_narrow }}, {{ widest_multiple }} * min(n_companies) over (partition by company_id))
)

select
    company_id,
    count(*) as n_matches,  -- of a peer and an industry
    array_to_string(list_sort(list(distinct if(scheme = 'sic', 'SIC ', '') || industry)), ', ') as shared_industries
from industries
inner join searched using (scheme, industry)
anti join study.peers using (company_id)
group by company_id
