-- One row for each company: its rating, where the rating came from, and the cost and beta of its debt.
with industry_averages as (
    -- Agencies rate the large and the sound, so their average speaks only for a code that they mostly cover.
    select pure_plays.sic, currency, round(avg(notch))::integer as notch
    from {{ ref('pure_plays') }} as pure_plays
    inner join {{ ref('company_profiles') }} using (company_id)
    left join {{ ref('stg_ratings') }} using (company_id)
    group by pure_plays.sic, currency
    having count(notch) >= {{ var('min_rated_companies') }} and count(notch) > {{ var('min_rated_share') }} * count(*)
),

industry_ratings as (
    select company_id, arg_max(notch, length(pure_plays.sic)) as notch
    from {{ ref('pure_plays') }} as pure_plays
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    inner join industry_averages
        on pure_plays.sic = industry_averages.sic and profiles.currency = industry_averages.currency
    group by company_id
),

choice as (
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
    left join industry_ratings using (company_id)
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
