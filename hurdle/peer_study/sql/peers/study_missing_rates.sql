-- One row for each peer whose returns or amounts cannot be converted, with the two currencies.
with needs as (
    select company_id, quoted_currency as from_currency, index_currency as to_currency, 'the index ' || index_id as what
    from {{ ref('stg_companies') }}
    inner join index_quotes using (index_id)
    inner join {{ ref('index_currencies') }} using (index_id)
    cross join {{ ref('study_rules') }}
    where
        quoted_currency != index_currency
        and (
            select count(*) from {{ ref('clean_indices') }} as converted
            where converted.index_id = index_quotes.index_id and date between starts_on and ends_on
        ) < {{ var('min_window_share') }} * (
            select count(*) from {{ ref('book_clean_indices') }} as quoted
            where quoted.index_id = index_quotes.index_id and date between starts_on and ends_on
        )
    union all
    select company_id, currency, index_currency, 'the returns of ' || company_id
    from {{ ref('method_inputs') }}
    semi join {{ ref('study_rules') }} using (method_id)
    inner join {{ ref('stg_companies') }} using (company_id)
    inner join {{ ref('index_currencies') }} using (index_id)
    where no_beta = 'no_exchange_rate'
    union all
    select company_id, profiles.currency, sizes.currency, 'the market cap of ' || company_id
    from {{ ref('study_sizes') }} as sizes
    inner join {{ ref('company_profiles') }} as profiles using (company_id)
    where conversion is null and profiles.market_cap is not null
)

select from_currency, to_currency, what
from needs
inner join study.peers using (company_id)
order by what not like 'the index%' asc, position asc, what desc
