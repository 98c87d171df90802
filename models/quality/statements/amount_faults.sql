-- One row for each amount that its own statement, or the years on either side, show to be wrong.
{{ config(materialized='ephemeral') }}

with diagnoses as (
    select
        *,
        amount < 0 and (
            line in {{ never_negative_amounts() }}
            -- These can be negative after a reversal, and matter only when a profit is derived from them.
            or line in ('cogs', 'sga') and operating_income is null
            or line = 'depreciation' and ebitda is null
        ) as is_negative,
        greatest(statement_size, case line
            when 'sales' then greatest(total_assets, cogs)
            when 'total_assets' then {{ var('max_flow_to_assets') }} * sales
            else greatest(total_assets, sales)
        end) as rest_of_statement,
        -- Debt beyond the assets shows as negative equity.
        least(
            {{ var('max_flow_to_assets') }} * total_assets,
            {{ var('unit_tolerance') }} * (total_assets - if(book_equity > 0, 0, book_equity))
        ) as debt_ceiling,
        case
            when is_negative then 'cannot be negative'
            when
                abs(amount) > {{ var('min_unit_error') }} * nullif(nearby_amount, 0)
                and abs(amount) > {{ var('unit_tolerance') }} * rest_of_statement
                -- An empty shell that raises money has nothing else to show.
                and (line != 'total_assets' or sales > 0)
                then format('dwarfs the rest of the statement and the {:,.0f} of the years beside it', nearby_amount)
            when
                coalesce(nearby_amount, 0) = 0 and total_assets > 0 and line not in ('sales', 'total_assets')
                and abs(amount) > {{ var('max_flow_to_assets') }} * rest_of_statement
                then 'dwarfs the rest of the statement, and the years beside it have none'
            when
                amount > asset_ceiling and total_assets > 0
                and n_parts_above_assets = 1 and line in {{ amounts_within_assets() }}
                then format('is more than total assets of {:,.0f}', total_assets)
            when n_parts_above_assets > 1 and line = 'total_assets' then 'is less than its own parts'
            when amount > debt_ceiling and n_parts_above_assets = 0 and line like '%debt'
                then format('dwarfs total assets of {:,.0f}', total_assets)
            when
                line = 'sales'
                and amount * {{ var('min_unit_error') }} < lowest_nearby_sales
                -- Sales that really collapse leave a loss as large as the costs.
                and greatest(operating_income, cogs + operating_income) > {{ var('max_flow_to_assets') }} * amount
                then format('fits neither its profit nor the {:,.0f} of the years beside it', lowest_nearby_sales)
        end as fault
    from {{ ref('statement_lines') }}
)

select
    company_id,
    period_end,
    months,
    if(is_negative, 'negative_amount', 'impossible_amount') as rule,
    -- What is built on a wrong amount goes with it.
    case
        when line in ('operating_income', 'depreciation') then [line, 'ebitda']
        when line in ('interest_expense', 'long_term_interest_expense', 'special_items') then [line, 'pretax_income']
        else [line]
    end as amounts,
    format(
        '{} of {:,.0f} in the {} {}. It is left out.',
        line, amount * if(line in {{ flow_amounts() }}, months / 12, 1), {{ period_label() }}, fault
    ) as detail
from diagnoses
where fault is not null
