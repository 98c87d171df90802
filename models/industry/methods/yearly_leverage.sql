-- One row for each debt definition, basis, span of years, company and year in the span: its debt and equity.
-- On the ltm basis, the last twelve months take the place of the latest fiscal year.
{{ config(materialized='ephemeral') }}

with spans as (
    select distinct
        debt_definition, leverage_basis, years_ago as first_year, unnest([leverage_years, filter_years]) as n_years
    from {{ ref('method_rules') }}
    inner join {{ ref('lookbacks') }} using (lookback)
)

select
    debt_definition,
    leverage_basis,
    first_year,
    n_years,
    company_id,
    years_ago,
    period,
    years.debt as borrowings,
    years.debt
    + case when adds_leases then lease_liabilities else 0 end
    + case when adds_pensions then pension_deficit else 0 end
    + case when adds_preferred_equity then preferred_equity else 0 end
    + case when minority_interest_as = 'debt' then minority_interest else 0 end
    - case subtracts_cash
        when 'all_cash' then cash
        when 'excess_cash' then cash - least(cash, {{ var('working_cash_share') }} * coalesce(sales, 0))
        else 0
    end as debt,
    market_cap + case when minority_interest_as = 'equity' then minority_interest else 0 end as equity,
    cash,
    income_tax,
    pretax_income,
    case
        when years.debt is null then debt_reason
        when market_cap is null then 'no_market_cap'
        when cash is null and subtracts_cash != 'no_cash' then 'unknown_cash'
        else 'unknown_debt'
    end as missing_input
from spans
inner join {{ source('seeds', 'debt_definitions') }} as definitions on debt_definition = definitions.debt
inner join {{ ref('company_periods') }} as years on years_ago >= first_year and years_ago < first_year + n_years
where period = if(years_ago = 0, leverage_basis, 'fiscal_year')
