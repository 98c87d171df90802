-- One row for each company, series and statement: the lowest and highest of the usual yardsticks of its equity's
-- worth, in the currency of its prices. They serve only to tell a market cap that is out by a large factor.
with rates as (
    -- For a check this rough, the nearest rate will do.
    select
        currency,
        month_end,
        coalesce(usd_rate, lag(usd_rate ignore nulls) over months, lead(usd_rate ignore nulls) over months) as usd_rate
    from {{ ref('exchange_rates') }}
    window months as (partition by currency order by valued_on)
),

converted as (
    select
        statements.*,
        if(statements.currency = companies.currency, 1, statement_rates.usd_rate / price_rates.usd_rate) as rate
    from {{ statement_series('rescaled_statements') }} as statements
    inner join {{ ref('stg_companies') }} as companies using (company_id)
    left join rates as statement_rates
        on statements.currency = statement_rates.currency and last_day(period_end) = statement_rates.month_end
    left join rates as price_rates
        on companies.currency = price_rates.currency and last_day(period_end) = price_rates.month_end
)

select
    company_id,
    series,
    period_end,
    months,
    is_judged,
    rate * greatest(
        if(book_equity > 0, least(book_equity, total_assets), 0),
        -- One good quarter is no yearly rate of profit.
        if(net_income > 0 and operating_income > 0, 4 * least(net_income, operating_income) * months / 12, 0)
    ) as low_value,
    -- A lender's assets are mostly other people's money.
    rate * greatest(least(total_assets, 4 * {{ if_positive('book_equity') }}), sales, 15 * operating_income)
        as high_value,
    rate * greatest(total_assets, sales, 15 * operating_income) as highest_value,
    coalesce(operating_income > 0 and sales > 0, false) as is_profitable
from converted
where total_assets > 0 and rate is not null
