-- The peers are the study's only industry.
select company_id, 'study' as scheme, 'peers' as industry from {{ ref('stg_companies') }}
