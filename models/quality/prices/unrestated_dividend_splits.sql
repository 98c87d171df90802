-- One row for each split that earlier dividends were not restated for: across its date they fall by its ratio, both
-- in money and against the close.
{{ config(materialized='ephemeral') }}

with dividends_around_splits as (
    select
        splits.company_id,
        splits.date,
        ratio,
        median(dividend) filter (where days.date < splits.date)
        / median(dividend) filter (where days.date >= splits.date) as fall_in_dividend,
        median(payout) filter (where days.date < splits.date)
        / median(payout) filter (where days.date >= splits.date) as fall_in_yield
    from {{ ref('clean_splits') }} as splits
    -- Long enough to hold a yearly dividend on each side.
    inner join {{ ref('payout_days') }} as days
        on splits.company_id = days.company_id and abs(splits.date - days.date) <= 400
    where dividend > 0 and {{ factor_between('ratio') }} > {{ var('match_tolerance') }}
    group by splits.company_id, splits.date, ratio
)

select company_id, date, ratio
from dividends_around_splits
where
    abs(ln(fall_in_dividend / ratio)) < abs(ln(ratio)) / 3
    and abs(ln(fall_in_yield / ratio)) < abs(ln(ratio)) / 3
