-- One row for each group that is thin or unpublished: the smallest published one that holds it and has enough
-- companies. That is a parent SIC code, an industry of another scheme that holds all its companies, or all regions.
with sizes as (
    select scheme, industry, count(*) as n_classified
    from {{ ref('company_industries') }}
    group by all
),

overlaps_with as (
    select
        narrow.scheme,
        narrow.industry,
        broad.scheme as broader_scheme,
        broad.industry as broader_industry,
        count(*) as n
    from {{ ref('company_industries') }} as narrow
    inner join {{ ref('company_industries') }} as broad using (company_id)
    where
        broad.scheme != 'whole_market'
        -- The user chose their own schemes, but not this one.
        and (broad.scheme != 'french_49' or narrow.scheme = 'french_49')
        and (narrow.scheme != 'sic' or (broad.scheme = 'sic' and starts_with(narrow.industry, broad.industry)))
    group by all
),

containers as (
    select scheme, industry, broader_scheme, broader_industry
    from overlaps_with
    inner join sizes using (scheme, industry)
    where n = n_classified
)

select
    thin.method_id,
    thin.scheme,
    thin.industry,
    thin.region,
    thin.n_companies,
    broad.scheme as broader_scheme,
    broad.industry as broader_industry,
    broad.region as broader_region,
    broad.n_companies as broader_n_companies
from {{ ref('industry_groups') }} as thin
inner join {{ ref('method_rules') }} using (method_id)
inner join containers on thin.scheme = containers.scheme and thin.industry = containers.industry
inner join {{ ref('industry_groups') }} as broad
    on
        thin.method_id = broad.method_id and broader_scheme = broad.scheme and broader_industry = broad.industry
        and broad.region in (thin.region, 'global')
where
    -- A shrunk beta leans on its parent's already.
    ((thin.n_companies < {{ var('min_companies') }} and averaging != 'shrunk') or not thin.is_published)
    and broad.n_companies >= {{ var('min_companies') }} and broad.is_published
qualify row_number() over (
    partition by thin.group_id
    order by
        broad.n_companies asc, broad.region = 'global' asc, length(broad.industry) desc,
        broad.scheme asc, broad.industry asc
) = 1
