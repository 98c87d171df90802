-- One row for each currency but the dollar, and each day with a quote near enough to convert that day's prices.
{{ config(materialized='ephemeral') }}

with rates as (
    select
        currency,
        date,
        usd_per_unit,
        -- A pegged rate holds between two quotes, however far apart.
        if(
            lead(usd_per_unit) over quotes = usd_per_unit,
            lead(date) over quotes,
            date + {{ var('max_quote_gap_days') }}
        ) as stands_until
    from {{ ref('screened_fx_rates') }}
    where usd_per_unit is not null
    window quotes as (partition by currency order by date)
),

-- A month's last trading day may come three days before the date of its month-end rate.
spread_rates as (
    select *, date + unnest(range(-3, stands_until - date + 1))::integer as priced_on from rates
)

select currency, priced_on, arg_min(usd_per_unit, (priced_on < date, abs(priced_on - date))) as usd_per_unit
from spread_rates
group by all
