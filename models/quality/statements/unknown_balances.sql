-- One row for each company whose cash is blank, and one each if some file has no column for cash or for debt.
-- Blank debt is for debt_faults to judge.
{{ config(materialized='ephemeral') }}

with missing_columns as (
    select company_id, 'debt' as amount, 'short_term_debt and long_term_debt, or total_debt' as wanted_columns
    from {{ ref('stg_statements') }}
    where not has_debt_column
    union all
    select company_id, 'cash', 'cash'
    from {{ ref('stg_statements') }}
    where not has_cash_column
)

select
    company_id, 'unknown_cash' as rule, 'excluded' as action, {{ stands_until('max(period_end)') }} as last_date,
    format(
        'Cash is blank at {}. It is unknown, not zero, so net debt and enterprise value are too.',
        array_to_string(list_sort(list(distinct balance_sheet_on)), ', ')
    ) as detail
from {{ ref('accounts') }}
where
    (period = 'fiscal_year' or is_interim)
    and has_cash_column and cash is null and total_assets is not null and not list_contains(withheld, 'cash')
group by company_id

union all

select
    null as company_id, 'unknown_' || amount as rule, 'excluded' as action, null as last_date,
    format(
        'The statements of {} companies, such as {}, come from a file with no {} column, so their {} is unknown. '
        || 'Add {}.',
        count(distinct missing_columns.company_id), min(missing_columns.company_id), amount, amount, wanted_columns
    ) as detail
from missing_columns
group by amount, wanted_columns
