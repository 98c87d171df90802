-- One row for each cap-weighted figure that is mostly one company's. Among very few members, one always dominates.
{{ config(materialized='ephemeral') }}

select
    scheme, industry, method, variant, region, basis,
    company_id,
    'dominant_member' as rule,
    format(
        '{} is {:.1f}% of the market cap of the {} members, so these figures lean on one company.',
        {{ company_label() }}, 100 * weight, n_members
    ) as detail
from {{ ref('reviewed_members') }}
inner join {{ ref('stg_companies') }} using (company_id)
where is_cap_weighted and weight > {{ var('review_max_weight') }} and n_members >= {{ var('min_companies') }}
