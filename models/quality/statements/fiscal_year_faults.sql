-- One row for each statement that repeats another, or that ends too soon after one to be a year of its own.
{{ config(materialized='ephemeral') }}

select
    company_id,
    period_end,
    if(is_plain_year, 'repeated_statement', 'overlapping_year') as rule,
    is_year is not true as is_dropped,
    case
        when is_redated then format('The year to {} overlaps the year to {}, and is left out.', period_end, next_end)
        when is_dropped
            then format(
                    'The statement to {} is under a year from the next or the last, and reads as a quarter or another '
                    || 'part of a year. It is left out: give its length in the column months of fundamentals.',
                    period_end
                )
        when not is_plain_year and not is_on_usual_date and not (is_clear_before and states_months)
            then format(
                    'The statement to {} overlaps the year to {}, and is taken as a whole year with a new year end. '
                    || 'Five-year figures start with it.',
                    period_end, previous_end
                )
        when is_plain_year and is_repeat
            then format(
                    'The year to {} has the same sales, net income and assets as the year to {}. '
                    || 'One of the two is misdated.',
                    period_end, previous_end
                )
    end as detail
from {{ ref('statement_spacing') }}
where detail is not null
