-- One row for each rating. A yield belongs to one currency. One that the book lacks takes the spreads of the book's own.
select
    rating,
    [rating, upper(moodys_rating)] as spellings,
    if(terms.currency = $currency, yield, null) as yield,
    spread,
    debt_beta
from credit_terms as terms
inner join builds using (as_of)
where as_of = $as_of
qualify row_number() over (
    partition by rating order by terms.currency = $currency desc, terms.currency = builds.currency desc, terms.currency asc
) = 1
