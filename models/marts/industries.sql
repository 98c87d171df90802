select
    {{ as_of() }} as as_of,
    scheme,
    industry,
    coalesce(codes.title, ranges.title, if(scheme = 'whole_market', 'All companies', industry)) as title,
    count(*) as n_companies
from {{ ref('company_industries') }}
left join {{ source('seeds', 'sic_ranges') }} as ranges using (scheme, industry)
left join {{ source('seeds', 'sic_titles') }} as codes on scheme = 'sic' and industry = sic
group by all
