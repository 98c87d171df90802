-- One row for each index that companies name: its currency as given, or else that of most of its companies.
with given as (
    select index_id, arg_max(currency, date) as given_currency
    from {{ source('inputs', 'indices') }}
    where date <= {{ as_of() }}
    group by index_id
),

members as (
    select
        index_id,
        currency,
        count(*) as n_companies,
        currency = (select book.currency from {{ ref('build_date') }} as book) as is_book_currency
    from {{ ref('stg_companies') }}
    group by index_id, currency
)

select
    index_id,
    coalesce(
        {{ major_currency('given_currency') }},
        first(currency order by n_companies desc, is_book_currency desc, currency asc)
    ) as index_currency,
    given_currency is null and count(*) > 1 as is_in_doubt
from members
inner join given using (index_id)
group by index_id, given_currency
