-- One row for each company and industry that it belongs to, in any scheme. In SIC, that is where it is a pure play.
with classified as (
    select company_id, 'sic' as scheme, sic as industry from {{ ref('pure_plays') }}
    union distinct
    select company_id, scheme, industry from {{ source('inputs', 'classifications') }}
    semi join {{ ref('stg_companies') }} using (company_id)
)

select * from classified
union distinct
-- The row that industries are compared with.
select company_id, 'whole_market', 'all_companies' from {{ ref('stg_companies') }}
where exists (select 1 from classified)
