-- One row for each statement whose debt its interest, last year's debt or its own source contradicts.
-- A blank is then unknown. A stated amount is used with a warning, unless it is a zero beside heavy interest.
{{ config(materialized='ephemeral') }}

with stated as (
    select
        statements.*,
        {{ stated_debt() }} as debt,
        coalesce(debt, 0) as known_debt,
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
),

statements as (
    select
        company_id,
        period_end,
        months,
        has_debt_column,
        debt,
        known_debt,
        previous.period_end as previous_end,
        -- Interim statements say less. One that shows no debt does not lift the year's doubts.
        is_interim and known_debt = 0 and coalesce(previous.debt, 0) = 0 as is_as_silent,
        coalesce(debt_doubt, case
            when is_as_silent or is_interim and previous.debt is null
                then format('at {} {}', previous_end, previous.debt_doubt)
        end) as doubt,
        is_interim and period_end < max(period_end) over (partition by company_id) as is_superseded,
        coalesce(own_interest, if(is_as_silent, previous.interest, null)) as interest,
        coalesce(total_debt, short_term_debt + long_term_debt) is null as has_blank,
        coalesce(total_debt, long_term_debt) is null as lacks_main_part,
        coalesce(lease_liabilities, 0) as leases,
        {{ var('min_material_debt') }} * coalesce(total_assets, sales, abs(book_equity), 0) as material_debt,
        if(period_end - previous_end <= 397, coalesce(previous.debt, 0), null) as previous_debt,
        case
            when debt is null then previous_debt
            when total_debt is not null then 0
            when long_term_debt is null then previous.long_term_debt
            when short_term_debt is null then previous.short_term_debt
        end as previous_amount_of_blank
    from stated
    where is_judged
),

judged as (
    select
        *,
        -- Debt that was partly repaid in the year still cost interest.
        interest - {{ var('max_usual_rate') }}
        * (leases + if(lacks_main_part or debt = 0, known_debt, greatest(debt, previous_debt))) as unexplained_interest,
        unexplained_interest > {{ var('usual_interest_rate') }} * material_debt as pays_unexplained_interest,
        previous_debt - 2 * known_debt > material_debt and previous_amount_of_blank > previous_debt / 2
            as had_more_debt,
        -- Some vendors fill blanks with zeros.
        debt = 0 and unexplained_interest
        > {{ var('max_usual_rate') }} * (material_debt + coalesce(previous_debt, 0)) as is_false_zero,
        pays_unexplained_interest or had_more_debt as is_contradicted
    from statements
)

select
    company_id,
    period_end,
    months,
    'unknown_debt' as rule,
    doubt is not null as is_doubted_by_source,
    if(debt is null or is_contradicted and (lacks_main_part or had_more_debt or is_false_zero), 'excluded', 'warned')
        as action,
    if(action = 'excluded', ['short_term_debt', 'long_term_debt', 'total_debt'], []) as amounts,
    format(
        'Debt at {} is {}, but {}. {}',
        period_end,
        case
            when debt is null then 'blank'
            when has_blank then format('{:,.0f} with one part blank', debt)
            else format('{:,.0f}', debt)
        end,
        concat_ws(
            ' and ',
            if(pays_unexplained_interest, format('interest is {:,.0f} a year', interest), null),
            if(had_more_debt, format('it was {:,.0f} at {}', previous_debt, previous_end), null),
            rtrim(doubt, '.')
        ),
        if(
            action = 'excluded',
            'It is taken as unknown: give short_term_debt and long_term_debt, or keep it with an override.',
            'It is used as given: check that it is all the debt.'
        )
    ) as detail
from judged
where has_debt_column and (is_contradicted or is_doubted_by_source) and not (is_superseded and action = 'warned')
