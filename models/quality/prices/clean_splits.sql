-- One row for each split that can be real. Splits after the build date stay: the prices are already adjusted for them.
{{ config(materialized='view') }}

with listed as (
    select company_id, date, ratio
    from {{ source('inputs', 'splits') }}
    where {{ if_positive('ratio') }} is not null
    window later as (partition by company_id order by date)
    -- Vendors list one split under both its record date and its first day of trading, which is the later.
    qualify not coalesce(
        lead(date) over later - date <= {{ var('repeated_split_days') }}
        and abs(lead(ratio) over later / ratio - 1) < 0.001,
        false
    )
),

-- Where close alone moves by a split's exact ratio, adj_close has the split and close lacks it.
implied as (
    select
        company_id,
        date,
        {{ factor_between('adjustment', '1 + payout') }} as size,
        round(2 * size) / 2 as whole_size,
        whole_size ^ sign(ln(adjustment)) as ratio
    from {{ ref('payout_days') }} as days
    where
        whole_size > 1
        and abs(size / whole_size - 1) < 0.002
        and abs(ln(close_ratio * adjustment)) < abs(ln(close_ratio))
        -- That is pence and pounds.
        and whole_size != 100
        and not {{ is_kept('days.company_id', "'unapplied_split'") }}
)

select company_id, date, ratio from listed
union all
select implied.company_id, implied.date, implied.ratio
from implied
anti join listed
    on implied.company_id = listed.company_id and abs(implied.date - listed.date) <= {{ var('repeated_split_days') }}
