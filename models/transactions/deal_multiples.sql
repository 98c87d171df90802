-- One row for each deal and multiple: how many times it counts, or why it is left out.
with known as (
    select * replace (coalesce(currency, (select currency from {{ ref('build_date') }})) as currency)
    from {{ source('inputs', 'transactions') }}
    where date <= {{ as_of() }}
),

-- At the exchange rate of the deal's month.
rated as (
    select known.*, book_rate / (case when known.currency = rates.currency then 1 else 100 end) as book_rate
    from known
    left join {{ ref('exchange_rates') }} as rates
        on {{ major_currency('known.currency') }} = rates.currency and last_day(date) = month_end
),

drivers as (
    select deal_id, date, industry, country, currency, book_rate, stake, enterprise_value, figures.*
    from rated
    cross join lateral (
        values
        ('ev_to_sales', 'trailing', sales),
        ('ev_to_ebitda', 'trailing', ebitda),
        ('ev_to_ebit', 'trailing', ebit),
        ('ev_to_invested_capital', 'trailing', invested_capital),
        ('ev_to_sales', 'forward', forward_sales),
        ('ev_to_ebitda', 'forward', forward_ebitda),
        ('ev_to_ebit', 'forward', forward_ebit)
    ) as figures (multiple, timing, driver)
),

screened as (
    select
        *,
        case when enterprise_value > 0 then {{ ratio('enterprise_value', 'driver') }} end as value,
        case
            when date <= {{ years_before(as_of(), var('deal_years')) }} then 'too_old'
            when stake <= 0 or stake > 1 then 'stake_not_a_decimal_share'
            when stake < {{ var('min_deal_stake') }} then 'minority_stake'
            when enterprise_value <= 0 then 'enterprise_value_not_positive'
            when driver is null then 'no_driver'
            when driver <= 0 then 'driver_not_positive'
        end as screen
    from drivers
),

fences as (
    -- Tukey's rule on logarithms, so that half the usual multiple is as unusual as twice.
    select
        industry,
        multiple,
        timing,
        quantile_cont(ln(value), 0.25) as first_quartile,
        quantile_cont(ln(value), 0.75) as third_quartile,
        {{ var('deal_outlier_ranges') }} * nullif(third_quartile - first_quartile, 0) as reach
    from screened
    where screen is null
    group by industry, multiple, timing
)

select
    screened.* exclude (screen),
    case
        when screen is not null then screen
        when ln(value) not between first_quartile - reach and third_quartile + reach then 'outlier'
    end as reason,
    case
        when reason is not null then 0
        when date > {{ months_before(as_of(), var('recent_deal_months')) }} then 2
        else 1
    end as weight
from screened
left join fences using (industry, multiple, timing)
