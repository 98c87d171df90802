-- One row for each part of a statement that is not in the company's right unit. `factor` repairs it; null withholds it.
with unit_gaps as (
    select
        parts.*,
        usual_size,
        parts.unit - right_units.unit as excess,
        period_end between first_year and last_year as is_between_sound_years,
        -- A start-up or an empty shell does grow a thousandfold, and its balance sheet grows with it.
        period_end < first_year and excess < 0
        and bool_and(size * {{ var('unit_tolerance') }} < usual_size and (excess = 0 or not is_between_sound_years))
        filter (where part = 'balance sheet') over (partition by company_id, period_end, months)
        is not false as is_start_up,
        -- Two lines or three can be tiny for real.
        has_clean_steps and is_possible and (excess > 0 or is_between_sound_years or n_lines_moved >= 5) as is_certain
    from {{ ref('statement_units') }} as parts
    inner join {{ ref('right_units') }} as right_units using (company_id, currency, series, part)
    where is_judged
)

select
    company_id,
    period_end,
    months,
    part,
    if(is_certain, 1000 ^ -excess, null) as factor,
    'statement_scale' as rule,
    if(is_certain, 'repaired', 'excluded') as action,
    format(
        'The {} to {} reaches {:,.0f}{}, against {:,.0f} in other years. It is {}.',
        part, period_end, size, if(months < 12 and part != 'balance sheet', ' at a yearly rate', ''), usual_size,
        if(is_certain, format('{} by {:,.0f}', if(excess < 0, 'multiplied', 'divided'), 1000 ^ abs(excess)), 'left out')
    ) as detail,
    {{ stands_until('period_end') }} as last_date,
    {{ is_kept('unit_gaps.company_id', "'statement_scale'") }} as is_waived
from unit_gaps
where not is_start_up and (size / usual_size) ^ sign(excess) > sqrt({{ var('min_unit_error') }})
