-- One row for each index, currency of its companies, frequency and day on which a period's last price may fall: the
-- index and the exchange rate that go with that price. Either is null if it has no quote near enough.
with markets as (
    select
        row_number() over (order by index_id, currency)::integer as market_id,
        index_id,
        currency,
        index_currency
    from {{ ref('stg_companies') }}
    inner join {{ ref('index_currencies') }} using (index_id)
    group by index_id, currency, index_currency
),

offsets as (
    select range::integer as days from range(-{{ var('max_quote_gap_days') }}, {{ var('max_quote_gap_days') }} + 1)
),

index_days as (
    select
        index_id,
        frequency,
        last_weekday,
        {{ end_of_period('date') }} as period_end,
        date,
        level,
        row_number() over (period order by date desc) - 1 <= {{ var('max_price_lag') }} * count(*) over period
            as is_near_end
    from {{ ref('clean_indices') }}
    cross join {{ ref('frequencies') }}
    where index_id in (select markets.index_id from markets)
    window period as (partition by index_id, frequency, period_end)
),

-- The index's nearest level in the same period; of two as near, the earlier.
levels as (
    select
        index_id,
        frequency,
        period_end,
        date + days as priced_on,
        arg_min(level, 2 * abs(days) - sign(days)) as matched_level,
        arg_min(is_near_end, 2 * abs(days) - sign(days)) as is_near_end
    from index_days
    cross join offsets
    where period_end = {{ end_of_period('(date + days)') }}
    group by all
),

daily_rates as (
    select currency, priced_on, usd_per_unit from {{ ref('daily_usd_rates') }}
    union all
    select distinct
        'USD',
        priced_on,
        1
    from levels
)

select
    market_id,
    index_id,
    markets.currency,
    index_currency,
    frequency,
    period_end,
    levels.priced_on,
    matched_level,
    is_near_end,
    if(markets.currency = index_currency, 1, own.usd_per_unit / other.usd_per_unit) as exchange_rate
from markets
inner join levels using (index_id)
left join daily_rates as own on markets.currency = own.currency and levels.priced_on = own.priced_on
left join daily_rates as other on markets.index_currency = other.currency and levels.priced_on = other.priced_on
