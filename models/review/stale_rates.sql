-- One row for each rate that is in use although it is old, and each currency whose companies it bears on.
{{ config(materialized='ephemeral') }}

with ages as (
    select *, {{ as_of() }} - dated as days_old
    from {{ ref('rates_in_use') }}
)

select
    currency,
    figure,
    'stale_rate' as rule,
    format('{} dates from {}, {} days before the build date.', label, dated, days_old) as detail
from ages
where days_old > if(moves_daily, {{ var('review_market_rate_days') }}, {{ var('review_yearly_rate_days') }})
