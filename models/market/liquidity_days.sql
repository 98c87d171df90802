-- One row for each company and day of `liquidity_calendar` with a price. A blank volume is a trade of unknown size.
{{ config(materialized='view') }}

with companies as (
    select company_id, currency, bool_or(month_end < starts_on) as was_listed
    from {{ ref('monthly_prices') }}
    inner join {{ ref('stg_companies') }} using (company_id)
    cross join {{ ref('lookbacks') }}
    where lookback = '1y_daily'
    group by company_id, currency
),

rates as (
    select index_id, currency, priced_on as date, exchange_rate, currency != index_currency as is_converted
    from {{ ref('market_days') }}
    where frequency = 'daily'
)

select
    company_id,
    index_id,
    was_listed,
    date,
    day,
    price,
    is_converted,
    exchange_rate,
    reinvestment,
    case when volume >= 0 and isfinite(volume) then volume end as volume,
    close * case when volume >= 0 and isfinite(volume) then volume end as traded_value
from {{ ref('clean_prices') }}
inner join companies using (company_id)
inner join {{ ref('liquidity_calendar') }} using (index_id, date)
inner join rates using (index_id, currency, date)
where date >= (select min(calendar.date) from {{ ref('liquidity_calendar') }} as calendar)
