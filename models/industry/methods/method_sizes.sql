-- One row for each span of years, limit currency and company: its lowest market cap, and how much of it trades a day.
{% set trading_days_a_month = 21 %}

with spans as (
    select distinct filter_years, market_cap_currency
    from {{ ref('method_rules') }}
    where coalesce(min_market_cap, min_traded_share) is not null
),

limit_rates as (
    -- Before a currency's first rate, that rate stands in.
    select
        currency as market_cap_currency,
        month_end,
        first_value(usd_rate ignore nulls) over (
            partition by currency order by valued_on rows between current row and unbounded following
        ) as limit_rate
    from {{ ref('exchange_rates') }}
)

select
    filter_years,
    market_cap_currency,
    company_id,
    min(
        case
            when currency = market_cap_currency then size
            when limit_rate is not null then size * usd_rate / limit_rate
            when market_cap_currency = 'EUR' then size * usd_rate / {{ var('fallback_usd_per_eur') }}
        end
    ) as lowest_market_cap,
    sum(traded_value) filter (where month_end <= {{ as_of() }}) / {{ trading_days_a_month }}
    / sum(size) filter (where month_end <= {{ as_of() }}) as traded_share
from {{ ref('monthly_sizes') }}
inner join {{ ref('stg_companies') }} using (company_id)
left join {{ ref('monthly_prices') }} using (company_id, month_end)
cross join spans
left join limit_rates using (market_cap_currency, month_end)
where month_end > {{ years_before(last_whole_month(), 'filter_years') }}
group by filter_years, market_cap_currency, company_id
