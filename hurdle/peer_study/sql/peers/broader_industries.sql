-- However few the peers are, no broader industry stands in for them.
select * from {{ ref('book_broader_industries') }}
where false
