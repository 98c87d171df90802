-- The book's index levels, in the currency of the study's returns. A day without an exchange rate has no level.
with converted as (
    select
        index_id,
        date,
        case
            when index_currency is null or index_currency = quoted_currency then level
            else level * if(quoted_currency = 'USD', 1, quoted.usd_per_unit)
                / if(index_currency = 'USD', 1, wanted.usd_per_unit)
        end as level
    from {{ ref('book_clean_indices') }}
    left join index_quotes using (index_id)
    left join {{ ref('index_currencies') }} using (index_id)
    left join {{ ref('daily_usd_rates') }} as quoted on quoted_currency = quoted.currency and date = quoted.priced_on
    left join {{ ref('daily_usd_rates') }} as wanted on index_currency = wanted.currency and date = wanted.priced_on
)

select * from converted
where level is not null
