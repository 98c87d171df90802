-- One row for each frequency of returns that a lookback uses. Months and plain weeks go back as far as the prices do,
-- for betas over time. The others start two weeks before their first window, to reach the price before it.
{{ config(materialized='ephemeral') }}

select
    frequency,
    last_weekday,
    if(frequency in ('monthly', 'weekly'), '-infinity', min(starts_on) - 14) as needed_from
from {{ ref('lookbacks') }}
group by frequency, last_weekday
