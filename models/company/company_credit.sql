-- One row for each company: its rating, where the rating came from, and the cost and beta of its debt.
with choice as (
    select
        case '{{ var("rating_estimate") }}'
            when 'model' then 'estimated'
            when 'coverage' then 'synthetic'
            else error('The var rating_estimate must be model or coverage.')
        end as estimate_source
),

rated as (
    select
        company_id,
        profiles.currency,
        risk_free_rate,
        interest_coverage,
        if(estimate_source = 'estimated', estimated.notch, coverage.notch) as estimate,
        coalesce(own_ratings.notch, industry_ratings.notch, estimate) as notch,
        case
            when own_ratings.notch is not null then 'own'
            when industry_ratings.notch is not null then 'sic_average'
            when estimate is not null then estimate_source
        end as rating_source
    from {{ ref('company_profiles') }} as profiles
    cross join choice
    left join {{ ref('stg_ratings') }} as own_ratings using (company_id)
    left join {{ ref('industry_ratings') }} as industry_ratings using (company_id)
    left join {{ ref('estimated_ratings') }} as estimated using (company_id)
    left join {{ ref('coverage_ratings') }} as coverage using (company_id)
)

select
    company_id,
    rating,
    rating_source,
    interest_coverage,
    coalesce(yield, risk_free_rate + spread) as cost_of_debt,
    case when yield is not null then 'bond_yields' when cost_of_debt is not null then 'spread' end as yield_source,
    coalesce(regressed.debt_beta, terms.debt_beta) as debt_beta
from rated
left join {{ ref('rating_terms') }} as terms using (currency, notch)
left join {{ ref('bond_index_betas') }} as regressed using (currency, grade)
