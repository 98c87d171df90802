-- One row for each rating. A currency that the book lacks takes the terms of the book's own.
select terms.*, [rating, upper(moodys_rating)] as spellings
from credit_terms as terms
inner join builds using (as_of)
where as_of = $as_of
qualify row_number() over (
    partition by rating
    order by terms.currency = $currency desc, terms.currency = builds.currency desc, terms.currency asc
) = 1
