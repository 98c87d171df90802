-- One row for each large payout that the close does not fall by, on its day or on any day nearby: vendors misdate them.
{{ config(materialized='ephemeral') }}

with unconfirmed_payouts as (
    select company_id, date, ln(1 + used_payout) as expected_fall, -ln(close_ratio) as fall
    from {{ ref('payout_days') }}
    where
        -- It is large, and beyond the stock's daily noise.
        abs(expected_fall) > greatest(ln(1 + {{ var('min_payout') }}), {{ var('min_t_statistic') }} * volatility)
        -- The close misses it beyond chance, and moves less than half as far.
        and abs(expected_fall - fall) > {{ var('min_t_statistic') }} * volatility
        and abs(fall) < abs(expected_fall) / 2
        -- A larger move is for price_faults to judge.
        and abs(fall) < ln({{ var('min_jump') }})
),

nearby_falls as (
    select
        company_id,
        payouts.date,
        expected_fall,
        -ln(close / lag(close) over (partition by company_id, payouts.date order by prices.date)) as nearby_fall
    from unconfirmed_payouts as payouts
    inner join {{ ref('stg_prices') }} as prices using (company_id)
    where abs(prices.date - payouts.date) <= {{ var('misdated_payout_days') }} and {{ if_positive('close') }} > 0
)

select company_id, date
from nearby_falls
group by company_id, date
having max(nearby_fall / expected_fall) < 2 / 3
