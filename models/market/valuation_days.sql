-- One row for each day on which market caps and exchange rates are taken: month ends, the build date and its
-- anniversaries. `month_end` names the month that a day closes. The build date closes its own month, whole or not.
with anniversaries as (
    select years_ago, {{ years_before('as_of', 'years_ago') }} as valued_on
    from {{ ref('build_date') }}
    cross join range(50) as years (years_ago)
),

months as (
    select last_day(as_of - to_months(months_ago::integer)) as month_end, least(month_end, as_of) as valued_on
    from {{ ref('build_date') }}
    cross join range(12 * 50) as months (months_ago)
)

select valued_on, month_end, years_ago
from months
full join anniversaries using (valued_on)
