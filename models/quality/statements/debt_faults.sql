-- One row for each statement whose debt its interest, last year's debt or its own source contradicts.
-- A blank is then unknown. A stated amount is used with a warning, unless it is a zero beside heavy interest.
{{ config(materialized='ephemeral') }}

with contradictions as (
    select
        *,
        -- Debt that was partly repaid in the year still cost interest.
        leases + if(lacks_main_part or debt = 0, known_debt, greatest(debt, previous_debt)) as interest_bearing_debt,
        interest - {{ var('max_usual_rate') }} * interest_bearing_debt as unexplained_interest,
        unexplained_interest > {{ var('usual_interest_rate') }} * material_debt as pays_unexplained_interest,
        -- Over half of last year's debt has gone, and most of it stood where there is now a blank.
        previous_debt - 2 * known_debt > material_debt and previous_amount_of_blank > previous_debt / 2
            as had_more_debt,
        -- Some vendors fill blanks with zeros.
        debt = 0 and unexplained_interest
        > {{ var('max_usual_rate') }} * (material_debt + coalesce(previous_debt, 0)) as is_false_zero,
        pays_unexplained_interest or had_more_debt as is_contradicted
    from {{ ref('debt_evidence') }}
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
from contradictions
where has_debt_column and (is_contradicted or is_doubted_by_source) and not (is_superseded and action = 'warned')
