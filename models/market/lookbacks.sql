-- One row for each regression window. A return is inside it if its period ends from `starts_on` to `ends_on`.
with names as (
    select unnest(['5y_monthly', '5y_weekly', '2y_weekly', '1y_weekly', '1y_daily']) as lookback
    union distinct
    select unnest([lookback, second_lookback]) from {{ source('seeds', 'methods') }}
),

parsed as (
    select
        lookback,
        regexp_extract(lookback, '^(\d+)y', 1)::integer as years,
        regexp_extract(lookback, 'monthly|weekly|daily') as frequency,
        coalesce(try_cast(regexp_extract(lookback, '(\d+)y_ago$', 1) as integer), 0) as years_ago,
        if(frequency = 'monthly', last_whole_month, as_of) as latest_day,
        {{ years_before('latest_day', 'years_ago') }} as last_day_on
    from names
    cross join {{ ref('build_date') }}
    where lookback is not null
)

select
    lookback,
    years,
    years_ago,
    frequency,
    case when frequency = 'weekly' then {{ week_end('last_day_on') }} else last_day_on end as ends_on,
    case
        when frequency = 'weekly' then ends_on - 7 * 52 * years
        else {{ years_before('latest_day', 'years_ago + years') }}
    end + 1 as starts_on
from parsed
