-- One row for each currency and valuation day. `book_rate` converts to the currency of the build.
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
    select currency, valued_on, month_end
    from currencies
    cross join {{ ref('valuation_days') }}
),

usd_rates as (
    select
        wanted.currency,
        valued_on,
        month_end,
        case
            when wanted.currency = 'USD' then 1
            when valued_on - given.date <= {{ var('max_rate_age_days') }} then usd_per_unit
        end as usd_rate
    from wanted
    asof left join given on wanted.currency = given.currency and wanted.valued_on >= given.date
)

select
    usd_rates.currency,
    usd_rates.valued_on,
    usd_rates.month_end,
    usd_rates.usd_rate,
    case when usd_rates.currency = book.currency then 1 else usd_rates.usd_rate / book.usd_rate end as book_rate
from usd_rates
inner join usd_rates as book on usd_rates.valued_on = book.valued_on
where book.currency = (select currency from {{ ref('build_date') }})
