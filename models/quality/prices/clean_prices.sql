-- One row for each company and day with a usable price.
-- A period's total return is the change in `price` times the product of its days' `reinvestment`.
{{ config(materialized='view') }}

with stretches as (
    select stretches.* replace (close_factor * coalesce(factor, 1) as close_factor)
    from {{ ref('price_stretches') }} as stretches
    left join {{ ref('price_units') }} using (company_id)
),

priced as (
    select
        prices.company_id,
        prices.index_id,
        date,
        close * close_factor as close,
        if(uses_adj_close, adj_close, prices.close) * price_factor as price,
        coalesce(case when date = starts_on then opening_dividend end, dividend) as paid,
        if(uses_adj_close or paid is null or paid < 0, 1, 1 + paid / prices.close) as reinvestment,
        volume * volume_factor as volume
    from {{ ref('stg_prices') }} as prices
    inner join stretches
        on prices.company_id = stretches.company_id and prices.date between stretches.starts_on and stretches.ends_on
)

select company_id, index_id, date, close, price, reinvestment, volume
from priced
-- As one condition: DuckDB takes each to drop most rows, and would plan every later join for a tiny table.
where case when close > 0 and price > 0 then isfinite(close + price) end
