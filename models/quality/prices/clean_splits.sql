-- One row for each split that can be real. Splits after the build date stay: the prices are already adjusted for them.
{{ config(materialized='view') }}

select company_id, date, ratio
from {{ source('inputs', 'splits') }} as splits
where {{ if_positive('ratio') }} is not null
window later as (partition by company_id order by date)
-- Vendors list one split under both its record date and its first day of trading, which is the later.
qualify
    not coalesce(
        lead(date) over later - date <= {{ var('repeated_split_days') }}
        and abs(lead(ratio) over later / ratio - 1) < 0.001,
        false
    )
