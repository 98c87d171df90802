-- One row for each group of a method that shrinks, but for the whole market: the group that it is shrunk towards.
-- That is the narrowest one that holds it and more: the same industry over all regions, a shorter SIC code, or else
-- the whole market. A parent with the same members would count them twice.
{{ config(materialized='ephemeral') }}

with groups as (
    select
        group_id, method_id, scheme, industry, region, n_companies,
        (scheme, industry) = ('whole_market', 'all_companies') as is_market
    from {{ ref('industry_groups') }}
    inner join {{ ref('method_rules') }} using (method_id)
    where averaging = 'shrunk'
)

select
    child.group_id,
    parent.group_id as parent_id,
    parent.scheme as parent_scheme,
    parent.industry as parent_industry,
    case
        when child.region != 'global' then 'region'
        when child.scheme = 'sic' then length(child.industry) || ' digits'
        else 'industry'
    end as level
from groups as child
inner join groups as parent on child.method_id = parent.method_id and child.group_id != parent.group_id
where
    parent.region = 'global'
    and case
        when parent.is_market then true
        when child.scheme != parent.scheme or child.n_companies >= parent.n_companies then false
        when child.scheme = 'sic' then starts_with(child.industry, parent.industry)
        else child.industry = parent.industry
    end
qualify row_number() over (partition by child.group_id order by parent.is_market asc, length(parent.industry) desc) = 1
