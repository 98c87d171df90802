-- The book's markets, and the study's currency where no company has it.
select currency, country from {{ ref('book_home_markets') }}
union all
select currency, null from study.choices
where currency not in (select listed.currency from {{ ref('book_home_markets') }} as listed)
