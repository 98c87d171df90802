-- One row for each fault that remains once the units are right, with the amounts that it withholds.
with faults as (
    select company_id, period_end, months, rule, 'excluded' as action, amounts, detail from {{ ref('amount_faults') }}
    union all by name
    select company_id, period_end, months, rule, 'excluded' as action, amounts, detail
    from {{ ref('mismatched_statements') }}
    union all by name
    select
        company_id,
        period_end,
        months,
        'statement_mismatch' as rule,
        'excluded' as action,
        {{ statement_amounts() }} as amounts,
        format(
            'Sales of {:,.0f} in the {} cannot belong with total assets of {:,.0f}. The statement is left out.',
            sales, {{ period_label() }}, total_assets
        ) as detail
    from {{ ref('rescaled_statements') }}
    where
        total_assets > 0
        and sales * 12 / months > {{ var('max_flow_to_assets') }} * greatest(total_assets, current_assets)
    union all by name
    select company_id, period_end, months, rule, action, amounts, detail, is_doubted_by_source
    from {{ ref('debt_faults') }}
    union all by name
    select
        company_id, period_end, 12 as months, rule, if(is_dropped, 'excluded', 'warned') as action,
        is_dropped, detail
    from {{ ref('fiscal_year_faults') }}
)

select
    *,
    {{ stands_until('period_end') }} as last_date,
    {{ is_kept('faults.company_id', 'faults.rule') }} as is_waived
from faults
window statement as (partition by company_id, period_end, months)
qualify case rule
        -- Sales that are wrong on their own do not condemn the whole statement.
        when 'statement_mismatch' then bool_or(amounts = ['sales']) over statement is not true
        -- A statement that another rule has dealt with is no evidence about debt.
        when 'unknown_debt'
            then is_doubted_by_source or bool_or(
                rule != 'unknown_debt'
                and (is_dropped or list_has_any(amounts, ['interest_expense', 'long_term_debt', 'short_term_debt']))
            ) over statement is not true
        -- Nor is one that misses the market cap because its balance sheet is another's.
        when 'market_cap_mismatch' then bool_or(rule = 'statement_mismatch' or is_dropped) over statement is not true
        else true
    end
