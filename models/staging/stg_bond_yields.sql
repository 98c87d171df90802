-- One row for each currency and rating: the latest yield, if it is recent.
with latest as (
    select
        coalesce(currency, 'USD') as currency,
        notch,
        arg_max(yield, (date, rating)) as yield,
        max(date) as date,
        arg_max(coalesce(source, 'your bond_yields'), (date, rating)) as source
    from {{ source('inputs', 'bond_yields') }}
    inner join {{ ref('rating_spellings') }} on upper(rating) = spelling
    where date between {{ as_of() }} - {{ var('max_rate_age_days') }} and {{ as_of() }}
    group by all
),

scaled as (
    select *, yield / {{ divisor('bond_yields', 'yield', 'latest.currency') }} as given_yield
    from latest
)

select currency, notch, date, source, {{ as_decimal('given_yield') }} as yield, given_yield
from scaled
