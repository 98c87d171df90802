-- One row for each expected figure, beside the published one. An unknown figure matches only an expected zero.
with expected as (
    select company_id, period_end, field, value::double as value, alt_value::double as alt_value
    from read_csv(getvariable('expected'))
),

accounts as (
    select
        company_id, period_end, sales, operating_income, interest_expense, depreciation, net_income,
        debt as total_debt,
        cash + coalesce(short_term_investments, 0) as cash
    from company_accounts
    where as_of = getvariable('as_of') and period = 'fiscal_year'
),

published as (
    unpivot accounts on columns(* exclude (company_id, period_end)) into name field value used
    union all by name
    select company_id, as_of as period_end, 'market_cap' as field, market_cap as used from companies
    where as_of = getvariable('as_of')
),

compared as (
    select
        expected.company_id, expected.period_end, expected.field, value, used,
        least(abs(coalesce(used, 0) - value) / abs(value), abs(coalesce(used, 0) - alt_value) / abs(alt_value)) as error
    from expected
    left join published
        on
            expected.company_id = published.company_id and expected.field = published.field
            and abs(expected.period_end - published.period_end) <= 7
)

select
    company_id, period_end, field, value, used,
    error <= 0.02 or coalesce(used, 0) = value as is_match,
    field = 'total_debt' and used is not null and not is_match and error > 0.1 and not exists (
        select 1 from data_issues
        where
            as_of = getvariable('as_of')
            and data_issues.company_id = compared.company_id and rule = 'unknown_debt'
            and contains(detail, compared.period_end::varchar)
    ) as is_silent_debt
from compared
where field in (select published.field from published)
order by field, company_id
