-- One row for each currency and rating: a yield if the user gave one, a spread, and a debt beta.
-- The table of spreads gives the shape of the curve. Where there are yields, they give its level on their date.
{% set same_rate_days = 7 %}

with rating_scale as (
    select notch, rating, grade, debt_beta from {{ source('seeds', 'rating_scale') }}
),

listed_spreads as (
    select notch, ln(greatest(spread, 0.0001)) as log_spread, effective_on
    from {{ source('seeds', 'credit_spreads') }}
    inner join rating_scale using (rating)
    where effective_on <= {{ as_of() }}
    qualify effective_on = max(effective_on) over ()
),

table_spreads as (
    select
        notch, rating, grade, debt_beta,
        exp({{ interpolated('log_spread', 'notch') }}) as table_spread,
        max(effective_on) over () as table_date
    from rating_scale
    left join listed_spreads using (notch)
),

nearest_yields as (
    -- A yield stands for the whole of its letter grade.
    select
        currency,
        rating_scale.notch,
        first(yield order by abs(given.notch - rating_scale.notch), given.notch) as yield,
        first(date order by abs(given.notch - rating_scale.notch), given.notch) as yield_date,
        first(source order by abs(given.notch - rating_scale.notch), given.notch) as yield_source,
        bool_or(given.notch = rating_scale.notch) as is_quoted
    from {{ ref('stg_bond_yields') }} as given
    inner join rating_scale as given_rating on given.notch = given_rating.notch
    inner join rating_scale on given_rating.grade = rating_scale.grade
    group by all
),

risk_free_rates as (
    select markets.currency, min(value) as risk_free_rate, arg_min(effective_on, value) as risk_free_on
    from {{ ref('home_markets') }} as markets
    left join {{ ref('market_rates') }} as rates on markets.currency = rates.currency and name = 'risk_free_rate'
    group by markets.currency
),

implied_base_rates as (
    -- Against a risk-free rate of another day, a move in all rates would pass for a move in spreads. Yields of
    -- distant ratings show their own base: the yield at which the table's spread would be zero.
    select currency, regr_intercept(yield, table_spread) as implied_base_rate
    from nearest_yields
    inner join table_spreads using (notch)
    inner join risk_free_rates using (currency)
    where is_quoted
    group by currency
    having
        min(abs(yield_date - risk_free_on)) > {{ same_rate_days }}
        and max(table_spread) >= 2 * min(table_spread) and regr_slope(yield, table_spread) > 0
),

compared as (
    select
        *,
        yield - risk_free_rate as quoted_spread,
        coalesce(implied_base_rate - risk_free_rate, 0) as move_in_rates,
        quoted_spread - move_in_rates as own_spread,
        if(is_quoted and own_spread > 0, ln(greatest(own_spread, 1e-9) / table_spread), null) as log_level
    from table_spreads
    cross join risk_free_rates
    left join implied_base_rates using (currency)
    left join nearest_yields using (currency, notch)
),

scaled as (
    select
        *,
        exp({{ interpolated('log_level', 'notch', 'partition by currency') }}) as level,
        max(yield_date) over (partition by currency) as level_date,
        array_to_string(list_sort(list_distinct(list(yield_source) over (partition by currency))), ', ')
            as level_source,
        -- No rating costs more than a worse one that has a yield.
        least(
            table_spread * coalesce(level, 1) + move_in_rates,
            min(quoted_spread) over (partition by currency order by notch desc)
        ) as capped_spread
    from compared
)

select
    currency,
    notch,
    rating,
    grade,
    yield,
    coalesce(
        quoted_spread,
        -- Nor less than a better one.
        if(table_spread is null, null, max(coalesce(quoted_spread, capped_spread)) over better_ratings)
    ) as spread,
    debt_beta,
    level is not null as is_scaled,
    coalesce(yield_date, if(level is null, table_date, level_date)) as effective_on,
    case
        when yield is not null then yield_source
        when table_spread is not null
            then format(
                    'Damodaran''s US spreads of {}{}', strftime(table_date, '%B %Y'),
                    if(level is null, '', ', scaled by Hurdle to ' || level_source)
                )
    end as source
from scaled
window better_ratings as (partition by currency order by notch)
