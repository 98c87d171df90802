-- One row: the date of this build, its last whole month, and the currency in which companies are added up.
{% set requested = var('as_of') %}

with coverage as (
    select min(date) as first_price_on, max(date) as last_price_on
    from {{ source('inputs', 'prices') }}
),

market_coverage as (
    -- Prices that run on after every company's index has ended give no returns.
    select max(date) as last_level_on
    from {{ source('inputs', 'indices') }}
    where
        index_id in (select market_index from {{ source('inputs', 'companies') }})
        or (select count(*) > count(market_index) from {{ source('inputs', 'companies') }})
),

covered as (
    -- A quarter is covered when at most its last weekday, which may be a holiday, has no prices.
    select
        coverage.*,
        least(last_price_on, last_level_on) as last_day_on,
        last_day_on + (case isodow(last_day_on) when 4 then 3 when 5 then 3 when 6 then 2 else 1 end) as covered_to
    from coverage
    cross join market_coverage
),

chosen as (
    select
        *,
        {% if requested %}
            try_cast('{{ requested | string | replace("'", "''") }}' as date) as as_of
        {% else %}
            date_trunc('quarter', covered_to + 1)::date - 1 as as_of
        {% endif %}
    from covered
),

price_currencies as (
    select {{ major_currency('currency') }} as currency, count(*) as n_companies
    from {{ source('inputs', 'companies') }}
    where currency is not null
    group by all
)

select
    case
        when last_price_on is null then error('The prices table has no rows. Add prices to the input folder.')
        when as_of is null then error('as_of must be a date, written like 2023-12-31.')
        -- A market may be closed for a week.
        when as_of < first_price_on or as_of > last_price_on + 7
            then error(format(
                    'The prices run from {} to {} and do not cover {}. Set as_of to a day that they cover.',
                    first_price_on, last_price_on, as_of
                ))
        else as_of
    end as as_of,
    date_trunc('month', chosen.as_of + 1)::date - 1 as last_whole_month,
    coalesce(
        (select first(currency order by currency = 'USD' desc, n_companies desc, currency asc) from price_currencies),
        'USD'
    ) as currency
from chosen
