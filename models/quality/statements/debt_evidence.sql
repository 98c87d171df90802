-- One row for each balance sheet: its debt as stated, and what else bears on it, which is the interest paid, the debt
-- a year before and any doubt of its source.
{{ config(materialized='ephemeral') }}

with balance_sheets as (
    select
        statements.*,
        {{ stated_debt() }} as debt,
        -- A lender's or an insurer's interest is mostly on deposits and policies.
        coalesce(left(sic, 2) between '60' and '64', has_financial_industry) as is_lender,
        if(is_lender, long_term_interest_expense, interest_expense) as own_interest,
        struct_pack(
            period_end, debt := debt, short_term_debt, long_term_debt, interest := own_interest, debt_doubt
        ) as itself,
        -- The last fiscal year; without one, the last statement.
        coalesce(lag(if(is_interim, null, itself) ignore nulls) over years, lag(itself) over years) as previous
    from {{ statement_series('rescaled_statements') }} as statements
    inner join {{ ref('stg_companies') }} using (company_id)
    where not is_interim or {{ has_balance_sheet() }} and (period_end < latest_year_end) is not true
    window years as (partition by company_id, statements.currency, series order by period_end, months)
)

select
    company_id, period_end, months, has_debt_column, debt,
    coalesce(debt, 0) as known_debt,
    coalesce(lease_liabilities, 0) as leases,
    coalesce(total_debt, short_term_debt + long_term_debt) is null as has_blank,
    coalesce(total_debt, long_term_debt) is null as lacks_main_part,
    {{ var('min_material_debt') }} * coalesce(total_assets, sales, abs(book_equity), 0) as material_debt,
    is_interim and period_end < max(period_end) over (partition by company_id) as is_superseded,

    previous.period_end as previous_end,
    if(period_end - previous_end <= {{ var('max_year_days') }}, coalesce(previous.debt, 0), null) as previous_debt,
    case
        when debt is null then previous_debt
        when total_debt is not null then 0
        when long_term_debt is null then previous.long_term_debt
        when short_term_debt is null then previous.short_term_debt
    end as previous_amount_of_blank,

    -- Interim statements say less. One that shows no debt, like its year, keeps the year's interest and doubts.
    is_interim and known_debt = 0 and coalesce(previous.debt, 0) = 0 as is_silent_interim,
    coalesce(own_interest, if(is_silent_interim, previous.interest, null)) as interest,
    coalesce(debt_doubt, case
        when is_silent_interim or is_interim and previous.debt is null
            then format('at {} {}', previous_end, previous.debt_doubt)
    end) as doubt
from balance_sheets
where is_judged
