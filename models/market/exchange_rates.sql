-- One row for each currency and month end with a rate. `book_rate` converts to the currency of the build.
with given as (
    select currency, date, usd_per_unit
    from {{ ref('screened_fx_rates') }}
    where usd_per_unit is not null
),

currencies as (
    select currency from given
    union distinct
    select currency from {{ ref('build_date') }}
    union distinct
    select 'USD'
),

wanted as (
    select currency, last_day({{ as_of() }} - to_months(months_ago::integer)) as month_end
    from currencies
    cross join range(12 * 50) as months (months_ago)
),

usd_rates as (
    select
        wanted.currency,
        month_end,
        case
            when wanted.currency = 'USD' then 1
            when month_end - given.date <= {{ var('max_rate_age_days') }} then usd_per_unit
        end as usd_rate
    from wanted
    asof left join given on wanted.currency = given.currency and wanted.month_end >= given.date
)

select
    usd_rates.currency,
    usd_rates.month_end,
    usd_rates.usd_rate,
    case when usd_rates.currency = book.currency then 1 else usd_rates.usd_rate / book.usd_rate end as book_rate
from usd_rates
inner join usd_rates as book on usd_rates.month_end = book.month_end
where book.currency = (select currency from {{ ref('build_date') }})
