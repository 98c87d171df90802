-- One row for each company, period and period end: the amounts as used, in the statement's currency.
-- Blanks are read, and profits derived, here and nowhere else.
{% set zero_if_blank = ['lease_liabilities', 'pension_deficit', 'preferred_equity', 'minority_interest'] %}

with statements as (
    select *, 'fiscal_year' as period, period_end as balance_sheet_on
    from {{ ref('clean_fundamentals') }}
    where not is_interim
    union all by name
    select *, 'ltm' as period from {{ ref('last_twelve_months') }}
),

paying_periods as (
    -- The periods in which the prices show a dividend, given or as a step in the adjustment of the price.
    select company_id, period_end
    from statements
    inner join {{ ref('monthly_prices') }} as prices using (company_id)
    where dividends is null and prices.month_end between period_end - 365 and period_end
    group by company_id, period_end
    having max(reinvestment) > 1 or max(price / close) / min(price / close) > 1.002
),

with_blanks as (
    select
        *,
        -- On a balance sheet, a blank liability is zero unless a quality rule has found otherwise. Cash never is.
        case when {{ has_balance_sheet() }} then 0 end as blank,
        case
            when blank is null then 'no_balance_sheet'
            when list_has_any(withheld, ['short_term_debt', 'long_term_debt', 'total_debt']) then 'unknown_debt'
            when not has_debt_column and not {{ is_kept('statements.company_id', "'unknown_debt'") }}
                then 'unknown_debt'
        end as debt_reason,
        -- A column that no company fills is unknown rather than zero. A filtered count would take quadratic time here.
        bool_or(dividends is not null and not is_interim) over () and net_income is not null
        and (company_id, period_end) not in (select (company_id, period_end) from paying_periods) as shows_no_dividend,
        bool_or(coalesce(lease_liabilities, pension_deficit) is not null and not is_interim) over ()
            as has_lease_or_pension_column
    from statements
),

with_parts as (
    select
        *,
        if(debt_reason is null, coalesce({{ stated_debt() }}, 0), null) as debt,
        pretax_income + {{ blank_as('interest_expense', 'if(debt = 0, 0, null)') }} as income_before_interest,
        sales - cogs - sga as margin,
        {{ var('max_unlisted_costs') }} * sales as leeway,
        -- cogs and sga can omit costs, such as research. The company's statements that give the profit too will tell.
        -- Failing those, a table of the user's own is believed if interest can explain the rest of the way to profit.
        coalesce(
            bool_and(abs(margin - coalesce(ebitda, operating_income + depreciation)) <= leeway)
                filter (where not is_interim) over (partition by company_id),
            sources is null and operating_income is null and (
                margin - coalesce(depreciation, 0) - coalesce(pretax_income, net_income + income_tax)
                > leeway + coalesce(interest_expense, {{ var('max_usual_rate') }} * debt)
            ) is not true
        ) as lists_all_costs,
        if(lists_all_costs, margin, null) as ebitda_from_parts,
        coalesce(operating_income, income_before_interest, coalesce(ebitda, ebitda_from_parts) - depreciation) as ebit
    from with_blanks
)

select
    * exclude (blank, shows_no_dividend, income_before_interest, margin, leeway, lists_all_costs, ebit)
    replace (
        {% for amount in zero_if_blank %}
            {{ blank_as(amount, 'blank') }} as {{ amount }},
        {% endfor %}
        ebit as operating_income,
        coalesce(ebitda, ebit + depreciation, ebitda_from_parts) as ebitda,
        {{ blank_as('dividends', 'if(shows_no_dividend, 0, null)') }} as dividends,
        {{ blank_as('short_term_investments', 'if(cash is null, null, 0)') }} as short_term_investments
    ),
    case
        when with_parts.operating_income is not null then 'given'
        when income_before_interest is not null then 'pretax_income_plus_interest'
        when ebit is not null then 'parts'
    end as operating_income_basis
from with_parts
