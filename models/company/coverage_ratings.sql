-- One row for each company with accounts: its interest coverage, and the rating that Damodaran's bands give for it.
{{ config(materialized='ephemeral') }}

with incomes as (
    -- One write-down does not make a borrower insolvent, so a poor year is lifted to the five-year mean.
    select
        company_id,
        max(interest_to_cover) filter (where years_ago = 0) as interest,
        greatest(max(income_before_interest) filter (where years_ago = 0), avg(income_before_interest)) as income
    from {{ ref('operating_results') }}
    where years_ago < 5
    group by company_id
),

coverage as (
    select
        company_id,
        case
            when coalesce(major_group in ('60', '61', '62'), is_financial) then 'financial'
            when profiles.market_cap * profiles.usd_rate >= {{ var('large_company_usd') }} then 'large'
            else 'small'
        end as company_type,
        {{ ratio('income', 'interest') }} as interest_coverage,
        -- Where interest is blank or netted to nothing, only the two ends of the scale are certain.
        case
            when interest_coverage is not null then interest_coverage
            when debt = 0 or income >= debt then 'infinity'::double
            when debt > 0 and income <= 0 then '-infinity'::double
        end as banded_coverage
    from incomes
    inner join {{ ref('company_years') }} using (company_id)
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    where years_ago = 0
),

bands as (
    select company_type, min_coverage, notch
    from {{ source('seeds', 'coverage_bands') }}
    inner join {{ source('seeds', 'rating_scale') }} using (rating)
)

select company_id, interest_coverage, min(notch) as notch
from coverage
left join bands
    on coverage.company_type = bands.company_type and banded_coverage >= coalesce(min_coverage, '-infinity'::double)
group by company_id, interest_coverage
