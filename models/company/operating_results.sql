-- One row for each company and fiscal year: operating income, EBITDA, and the two sides of interest coverage.
-- Interest is a financial company's cost of sales, so its figures are built up from pre-tax income instead.
with with_interest as (
    select
        years.*,
        statements.withheld,
        is_financial as uses_proxy,
        coalesce(major_group in ('60', '61', '62'), is_financial) as is_lender,
        if(is_lender, years.long_term_interest_expense, years.interest_expense) as interest,
        years.pretax_income - coalesce(years.special_items, 0) + coalesce(interest, 0) as proxy
    from {{ ref('company_years') }} as years
    inner join {{ ref('company_profiles') }} using (company_id)
    inner join {{ ref('fiscal_years') }} as statements using (company_id, years_ago)
)

select
    company_id,
    years_ago,
    case when uses_proxy then proxy else operating_income end as operating_income,
    case when uses_proxy then proxy + {{ blank_as('depreciation', '0') }} else ebitda end as ebitda,
    -- Coverage adds back the same interest that it divides by: a lender's whole, if its long-term part is not given.
    coalesce(interest, interest_expense) as interest_to_cover,
    case
        when uses_proxy then pretax_income - coalesce(special_items, 0) + coalesce(interest_to_cover, 0)
        else with_interest.operating_income
    end as income_before_interest
from with_interest
