-- One row for each peer and year behind its debt to equity, in the currency of its prices.
select
    company_id,
    currency,
    years_ago,
    balance_sheet_on,
    yearly.borrowings,
    lease_liabilities,
    pension_deficit,
    preferred_equity,
    minority_interest,
    yearly.cash,
    sales,
    market_cap,
    yearly.debt,
    yearly.equity
from {{ ref('yearly_leverage') }} as yearly
semi join {{ ref('study_rules') }} as rules
    on
        yearly.debt_definition = rules.debt_definition and yearly.leverage_basis = rules.leverage_basis
        and first_year = rules.years_ago and n_years = leverage_years
inner join {{ ref('company_periods') }} using (company_id, years_ago, period)
inner join {{ ref('stg_companies') }} using (company_id)
inner join study.peers using (company_id)
where yearly.debt + yearly.equity is not null
order by position, years_ago
