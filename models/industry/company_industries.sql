-- One row for each company and industry that it belongs to, in any scheme. In SIC, that is where it is a pure play.
with ranges as (
    -- The user's own classifications replace a scheme of the same name.
    select scheme, industry, unnest(string_split(ranges, ' ')) as codes
    from {{ source('seeds', 'sic_ranges') }}
    anti join {{ source('inputs', 'classifications') }} using (scheme)
),

classified as (
    select company_id, 'sic' as scheme, sic as industry from {{ ref('pure_plays') }}
    union distinct
    select company_id, scheme, industry from {{ source('inputs', 'classifications') }}
    semi join {{ ref('stg_companies') }} using (company_id)
    union distinct
    select company_id, scheme, industry from {{ ref('stg_companies') }}
    inner join ranges on length(sic) = 4 and sic between left(codes, 4) and right(codes, 4)
)

select * from classified
union distinct
-- The row that industries are compared with.
select company_id, 'whole_market', 'all_companies' from {{ ref('stg_companies') }}
where exists (select 1 from classified)
