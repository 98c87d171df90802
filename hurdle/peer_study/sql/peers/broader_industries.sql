-- However few the peers are, no broader industry stands in for them.
select * from {{ ref('book_broader_industries') }}
limit 0
