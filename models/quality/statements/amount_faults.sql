-- One row for each amount that its own statement, or the years on either side, show to be wrong.
{{ config(materialized='ephemeral') }}
{% set within_assets = ['cash', 'short_term_investments', 'current_assets', 'book_equity'] %}
{% set dwarfs = var('unit_tolerance') %}

with statements as (
    select
        company_id,
        period_end,
        months,
        is_judged,
        sales,
        cogs,
        operating_income,
        ebitda,
        total_assets,
        book_equity,
        {{ var('match_tolerance') }} * total_assets as ceiling,
        len(list_filter([{{ within_assets | join(', ') }}], lambda part: part > ceiling)) as n_above_assets,
        -- The third largest amount, which one or two wild ones do not move.
        list_reverse_sort([abs({{ statement_amounts() | join('), abs(') }})])[3] as statement_size,
        least(lag(sales) over years, lead(sales) over years) as lowest_nearby_sales,
        [{{ statement_amounts() | join(', ') }}] as amounts,
        lag(amounts) over years as previous_amounts,
        lead(amounts) over years as next_amounts
    from {{ statement_series('rescaled_statements') }}
    window years as (partition by company_id, currency, series order by period_end, months)
),

lines as (
    select
        * exclude (amounts, previous_amounts, next_amounts),
        unnest({{ statement_amounts() }}) as line,
        unnest(amounts) as amount,
        greatest(abs(unnest(previous_amounts)), abs(unnest(next_amounts))) as nearby_amount
    from statements
    where is_judged
),

judged as (
    select
        *,
        amount < 0 and (
            line in {{ never_negative_amounts() }}
            -- These can be negative after a reversal, and matter only when a profit is derived from them.
            or line in ('cogs', 'sga') and operating_income is null
            or line = 'depreciation' and ebitda is null
        ) as is_negative,
        case
            when is_negative then 'cannot be negative'
            when
                abs(amount) > {{ var('min_unit_error') }} * nullif(nearby_amount, 0)
                and abs(amount) > {{ dwarfs }} * greatest(statement_size, case line
                    when 'sales' then greatest(total_assets, cogs)
                    when 'total_assets' then {{ var('max_flow_to_assets') }} * sales
                    else greatest(total_assets, sales)
                end)
                -- An empty shell that raises money has nothing else to show.
                and (line != 'total_assets' or sales > 0)
                then format('dwarfs the rest of the statement and the {:,.0f} of the years beside it', nearby_amount)
            when
                coalesce(nearby_amount, 0) = 0
                and line not in ('sales', 'total_assets')
                and total_assets > 0
                and abs(amount) > {{ var('max_flow_to_assets') }} * greatest(statement_size, total_assets, sales)
                then 'dwarfs the rest of the statement, and the years beside it have none'
            when line in {{ within_assets }} and n_above_assets = 1 and amount > ceiling and total_assets > 0
                then format('is more than total assets of {:,.0f}', total_assets)
            when line = 'total_assets' and n_above_assets > 1 then 'is less than its own parts'
            when
                line like '%debt'
                and n_above_assets = 0
                -- Debt beyond the assets shows as negative equity.
                and amount > least(
                    {{ var('max_flow_to_assets') }} * total_assets,
                    {{ dwarfs }} * (total_assets - if(book_equity > 0, 0, book_equity))
                )
                then format('dwarfs total assets of {:,.0f}', total_assets)
            when
                line = 'sales'
                and amount * {{ var('min_unit_error') }} < lowest_nearby_sales
                -- Sales that really collapse leave a loss as large as the costs.
                and greatest(operating_income, cogs + operating_income) > {{ var('max_flow_to_assets') }} * amount
                then format('fits neither its profit nor the {:,.0f} of the years beside it', lowest_nearby_sales)
        end as fault
    from lines
    where amount != 0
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
from judged
where fault is not null
