-- One row for each series of the US market and month that had ended by the build date.
{{ config(materialized='ephemeral') }}

select series, last_day(date) as month_end, value, average_size, lower_bound
from {{ source('inputs', 'market_history') }}
where last_day(date) <= {{ as_of() }} - {{ var('publication_lag_days') }}
