-- One row for each long pause in a company's prices, after which the ticker may be another company's.
{{ config(materialized='ephemeral') }}

select
    company_id,
    lag(month_end) over (partition by company_id order by month_end) as paused_on,
    month_end as resumed_on,
    format(
        'It has no prices between {} and {}, and its betas use both sides. If another company had the ticker before, '
        || 'remove the earlier prices.',
        strftime(paused_on, '%Y-%m'), strftime(resumed_on, '%Y-%m')
    ) as detail
from {{ ref('monthly_prices') }}
qualify date_diff('month', paused_on, resumed_on) - 1 > {{ var('max_price_age_months') }}
