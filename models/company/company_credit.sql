-- One row for each company: its rating, where the rating came from, and the cost and beta of its debt.
with own_ratings as (
    select company_id, currency, notch
    from {{ ref('stg_ratings') }}
    inner join {{ ref('company_profiles') }} using (company_id)
),

industry_averages as (
    select sic, currency, round(avg(notch))::integer as notch
    from own_ratings
    inner join {{ ref('pure_plays') }} using (company_id)
    group by sic, currency
    having count(*) >= {{ var('min_rated_companies') }}
),

industry_ratings as (
    select company_id, arg_max(notch, length(pure_plays.sic)) as notch
    from {{ ref('pure_plays') }} as pure_plays
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    inner join industry_averages
        on pure_plays.sic = industry_averages.sic and profiles.currency = industry_averages.currency
    group by company_id
),

incomes as (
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

synthetic_ratings as (
    select company_id, min(notch) as notch
    from coverage
    inner join {{ source('seeds', 'coverage_bands') }} using (company_type)
    inner join {{ source('seeds', 'rating_scale') }} using (rating)
    where banded_coverage >= coalesce(min_coverage, '-infinity'::double)
    group by company_id
),

rated as (
    select
        company_id,
        profiles.currency,
        risk_free_rate,
        interest_coverage,
        coalesce(own_ratings.notch, industry_ratings.notch, synthetic_ratings.notch) as notch,
        case
            when own_ratings.notch is not null then 'own'
            when industry_ratings.notch is not null then 'sic_average'
            when synthetic_ratings.notch is not null then 'synthetic'
        end as rating_source
    from {{ ref('company_profiles') }} as profiles
    left join own_ratings using (company_id)
    left join industry_ratings using (company_id)
    left join synthetic_ratings using (company_id)
    left join coverage using (company_id)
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
