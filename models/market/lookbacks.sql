-- One row for each regression window. A return is inside it if its period ends from `starts_on` to `ends_on`.
-- Plain weeks end on Sunday, and the last is cut short at the build date. Weeks to a named day are all whole.
with names as (
    select unnest(['5y_monthly', '5y_weekly', '2y_weekly', '1y_weekly', '1y_daily']) as lookback
    union distinct
    select unnest([lookback, second_lookback]) from {{ source('seeds', 'methods') }}
),

parsed as (
    select
        lookback,
        regexp_extract(lookback, '^(\d+)y', 1)::integer as years,
        regexp_extract(lookback, 'monthly|weekly(_[a-z]+)?|daily') as frequency,
        list_position(
            ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'],
            regexp_extract(lookback, 'weekly_([a-z]+)', 1)
        ) as named_weekday,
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
    if(frequency = 'weekly', 7, named_weekday) as last_weekday,
    case
        when frequency = 'weekly' then {{ week_end('last_day_on', 7) }}
        when named_weekday is not null then {{ week_end('(last_day_on - 6)', 'named_weekday') }}
        else last_day_on
    end as ends_on,
    case
        when last_weekday is not null then ends_on - 7 * 52 * years
        else {{ years_before('latest_day', 'years_ago + years') }}
    end + 1 as starts_on
from parsed
