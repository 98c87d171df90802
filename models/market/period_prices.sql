-- One row for each company and whole month, week or recent day with a price: the last one, and the day it dates from.
{{ config(materialized='view') }}

with index_ends as (
    select index_id, max(date) as last_level_on
    from {{ ref('clean_indices') }}
    group by index_id
),

-- Where an index stops well inside a month, its companies' month stops there too.
unfinished_months as materialized (
    select company_id, last_level_on, last_day(last_level_on) as month_end
    from index_ends
    inner join {{ ref('stg_companies') }} using (index_id)
    where month_end - last_level_on > {{ var('max_quote_gap_days') }} and month_end <= {{ as_of() }}
),

named_weeks as materialized (
    select * from {{ ref('frequencies') }}
    where frequency like 'weekly\_%' escape '\'
)

select
    company_id, 'monthly' as frequency, traded_on as priced_on, price, close, reinvestment,
    -- More than five prices in a month are daily ones.
    n_prices > 5 as may_lag,
    quantile_disc(n_trades, 0.25) over (partition by company_id) >= {{ var('min_regular_trades') }} as is_regular
from {{ ref('monthly_prices') }}
anti join unfinished_months using (company_id, month_end)
where month_end <= {{ as_of() }}
union all
select company_id, 'monthly', {{ closing_quote() }}, false, false
from {{ ref('clean_prices') }}
inner join unfinished_months using (company_id)
where last_day(date) = month_end and date <= last_level_on
group by company_id
union all
select company_id, 'weekly', {{ closing_quote() }}, false, false
from {{ ref('clean_prices') }}
group by company_id, {{ week_end('date') }}
union all
select company_id, frequency, {{ closing_quote() }}, false, false
from {{ ref('clean_prices') }}
inner join named_weeks on date >= needed_from
group by company_id, frequency, {{ week_end('date', 'last_weekday') }}
union all
select company_id, 'daily', date, price, close, reinvestment, false, false
from {{ ref('clean_prices') }}
where date >= (select max(needed_from) filter (where frequency = 'daily') from {{ ref('frequencies') }})
