-- One row for each doubt about how a company's last twelve months were put together.
{{ config(materialized='ephemeral') }}

with latest_interims as (
    select company_id, max(period_end) as period_end
    from {{ ref('stg_statements') }}
    where is_interim and is_needed and {{ stands_until('period_end') }} >= {{ as_of() }}
    group by company_id
),

pieces as (
    select *, min(known_on) filter (where sign = 1) over (partition by company_id) as year_known_on
    from {{ ref('ltm_pieces') }}
    inner join {{ ref('stg_statements') }} using (company_id, period_end, months)
)

select
    company_id,
    'incomplete_ltm' as rule,
    'excluded' as action,
    format(
        'The statements do not add up to twelve months to {} in one currency, so {}. '
        || 'Add the fiscal year and the same months of the year before, or four quarters in a row.',
        interims.period_end, coalesce('those to ' || ltm.period_end || ' are used', 'there are none')
    ) as detail
from latest_interims as interims
left join {{ ref('last_twelve_months') }} as ltm using (company_id)
where (ltm.period_end >= interims.period_end) is not true
union all
select
    company_id,
    'negative_amount',
    'excluded',
    format(
        'For {}, {} is below zero, and is left out. Check the months of each statement.',
        array_to_string(below_zero, ' and '), built_from
    )
from {{ ref('last_twelve_months') }}
where len(below_zero) > 0
union all
select
    company_id,
    'restated_comparative',
    'warned',
    format(
        'Sales of the {} were restated by {:+.0f}% after the fiscal year was filed, so the twelve months to {} '
        || 'mix two bases. Add the restated year if there is one.',
        {{ period_label() }}, 100 * sales_restated_by, last_day
    )
from pieces
where sign = -1 and known_on > year_known_on and abs(sales_restated_by) > {{ var('max_restatement') }}
