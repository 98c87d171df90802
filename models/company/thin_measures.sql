-- One row for each company with a price in the last year: its corrected betas and its 16 liquidity indicators, before
-- any is judged usable. Numbers are Grbenic's equations. Money is in the currency of the company's prices.
with settings as (
    select
        [
            {{ var('dimson_lags') }}, {{ var('dimson_leads') }}, {{ var('cohen_lags') }}, {{ var('cohen_leads') }},
            {{ var('error_correction_lags') }}
        ] as terms
    where
        case
            when list_has_all(range(11), terms) and terms[5] > 0 then true
            else error('Set each _lags and _leads var to a whole number from 0 to 10 (error_correction_lags: from 1).')
        end
),

markets as (
    select index_id, list(day) as market_days, list(level) as levels, max(day) as n_market_days
    from {{ ref('liquidity_calendar') }}
    group by index_id
),

series as (
    select
        company_id,
        index_id,
        case when was_listed then 1 else greatest(min(day), 1) end as first_day,
        count(*) filter (where day >= 1 and volume is distinct from 0) as n_trades,
        max(date) filter (where volume is distinct from 0) as last_traded_on,
        list(date) as dates,
        list(day::double) as days,
        list(price) as prices,
        list(price * exchange_rate) filter (where is_converted) as converted_prices,
        list(reinvestment::double) as reinvestments,
        list(volume::double) as volumes,
        list(traded_value) as traded_values
    from {{ ref('liquidity_days') }}
    group by company_id, index_id, was_listed
    having max(day) >= 1
),

fits as materialized (
    select
        series.* exclude (prices, converted_prices, reinvestments),
        n_market_days,
        n_market_days - first_day + 1 as n_days,
        thin_trading(days, prices, reinvestments, traded_values, market_days, levels, n_days / n_trades, terms) as fit,
        -- Betas are in the index's currency. Indicators are not, or no price would ever stand still.
        case
            when converted_prices is not null
                then thin_trading(
                        days, converted_prices, reinvestments, traded_values, market_days, levels, n_days / n_trades,
                        terms
                    )
        end as converted_fit
    from series
    inner join markets using (index_id)
    cross join settings
),

trades as (
    select
        company_id,
        unnest(dates) as date,
        unnest(days) as day,
        unnest(volumes) as volume,
        unnest(traded_values) as traded_value,
        unnest(fit.returns) as stock_return
    from fits
),

share_spans as (
    -- A count stands until the next. The first also stands in for earlier ones.
    select
        company_id,
        shares_outstanding,
        greatest(starts_on, case when row_number() over counts > 1 then date end) as first_on,
        least(ends_on, lead(date) over counts - 1) as last_on
    from {{ ref('clean_share_counts') }}
    cross join {{ ref('lookbacks') }}
    where lookback = '1y_daily'
    window counts as (partition by company_id order by date)
    qualify first_on <= last_on
),

moves as (
    select
        trades.company_id,
        volume,
        traded_value,
        volume / shares_outstanding as turnover,
        -- Anything smaller is the rounding of an adjusted price.
        case when abs(stock_return) < 1e-6 then 0 else abs(stock_return) end as move
    from trades
    left join share_spans on trades.company_id = share_spans.company_id and date between first_on and last_on
    where day >= 1 and volume is distinct from 0
),

aggregates as (
    select
        company_id,
        count(volume) as n_volumes,
        count(*) filter (where move > 0) as n_moves,
        count(*) filter (where move = 0) as n_flat_trades,
        avg(turnover) * n_volumes as total_turnover,
        avg(move / traded_value) as amihud,  -- 1
        avg(sqrt(move / traded_value)) as amihud_hasbrouck,  -- 2
        avg(traded_value / nullif(move, 0)) as amivest,  -- 4
        avg(sqrt(traded_value / nullif(move, 0))) as amivest_hasbrouck,  -- 5
        avg(move / turnover) as return_to_turnover,  -- 7
        sum(traded_value) as monetary_volume,  -- 9
        sum(volume) as quantity_volume  -- 10
    from moves
    group by company_id
),

counted as (
    select
        *,
        n_days - n_trades as n_idle_days,
        n_idle_days + coalesce(n_flat_trades, 0) as n_flat_days,
        n_idle_days + n_volumes as n_known_days
    from fits
    left join aggregates using (company_id)
)

select
    company_id,
    n_market_days,
    n_days,
    n_trades,
    n_volumes,
    n_moves,
    last_traded_on,
    {% for estimator in thin_estimators().split() %}
        coalesce(converted_fit.{{ estimator }}, fit.{{ estimator }}) as {{ estimator }},
    {% endfor %}
    amihud,
    amihud_hasbrouck,
    ln(nullif(amihud, 0)) * (1 + n_idle_days / n_days) as adjusted_amihud,  -- 3
    amivest,
    amivest_hasbrouck,
    ln(amivest) as log_amivest,  -- 6
    return_to_turnover,
    total_turnover / n_known_days as turnover,  -- 8
    monetary_volume,
    quantity_volume,
    fit.gamma,  -- 11
    -- 12, with Liu's standard year and his deflator of a year's turnover. The tie-breaker never exceeds one day.
    (n_idle_days + case when turnover > 0 then least(1 / (252 * turnover) / 11000, 1) end) * 252 / n_days as lm,
    n_flat_days / n_days as zero_returns,  -- 13
    n_idle_days / n_days as zero_volume,  -- 14
    n_flat_days / (monetary_volume / n_known_days) as extended_zero_returns,  -- 15
    n_idle_days / (monetary_volume / n_known_days) as extended_zero_volume  -- 16
from counted
