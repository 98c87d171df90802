-- One row for each currency and rating: a yield if the user gave one, a spread, and a debt beta.
-- The table of spreads gives the shape of the curve. Where there are yields, they give its level on their date.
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

currencies as (
    select currency, min(risk_free_rate) as risk_free_rate
    from {{ ref('market_assumptions') }}
    group by currency
),

compared as (
    select
        *,
        yield - risk_free_rate as quoted_spread,
        if(is_quoted and quoted_spread > 0, ln(greatest(quoted_spread, 1e-9) / table_spread), null) as log_level
    from table_spreads
    cross join currencies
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
            table_spread * coalesce(level, 1),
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
