-- One row for each statement whose debt its interest, last year's debt or its own source contradicts.
-- A blank is then unknown. A stated amount is used with a warning, unless it is a zero beside heavy interest.
{{ config(materialized='ephemeral') }}

with statements as (
    select
        company_id,
        period_end,
        has_debt_column,
        debt_doubt,
        {{ stated_debt() }} as debt,
        coalesce(debt, 0) as known_debt,
        coalesce(total_debt, short_term_debt + long_term_debt) is null as has_blank,
        coalesce(total_debt, long_term_debt) is null as lacks_main_part,
        -- A lender's or an insurer's interest is mostly on deposits and policies.
        if(left(sic, 2) between '60' and '64', long_term_interest_expense, interest_expense) as interest,
        coalesce(lease_liabilities, 0) as leases,
        {{ var('min_material_debt') }} * coalesce(total_assets, sales, abs(book_equity), 0) as material_debt,
        if(period_end - lag(period_end) over years <= 397, lag(known_debt) over years, null) as previous_debt,
        case
            when debt is null then previous_debt
            when total_debt is not null then 0
            when long_term_debt is null then lag(long_term_debt) over years
            when short_term_debt is null then lag(short_term_debt) over years
        end as previous_amount_of_blank
    from {{ ref('rescaled_statements') }} as statements
    inner join {{ ref('stg_companies') }} using (company_id)
    window years as (partition by company_id, statements.currency order by period_end)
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
    'unknown_debt' as rule,
    debt_doubt is not null as is_doubted_by_source,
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
            if(pays_unexplained_interest, format('interest is {:,.0f}', interest), null),
            if(had_more_debt, format('it was {:,.0f} a year before', previous_debt), null),
            debt_doubt
        ),
        if(
            action = 'excluded',
            'It is taken as unknown: give short_term_debt and long_term_debt, or keep it with an override.',
            'It is used as given: check that it is all the debt.'
        )
    ) as detail
from judged
where has_debt_column and (is_contradicted or is_doubted_by_source)
