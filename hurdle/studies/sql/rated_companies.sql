-- One row for each rated company and term. Its notch is the mean of each agency's last rating by the build date.
with last_ratings as (
    select company_id, agency, arg_max(rating, (date, rating)) as rating
    from given_ratings
    where date <= (select build_date.as_of from build_date)
    group by company_id, agency
),

notches as (
    select company_id, avg(notch) as notch
    from last_ratings
    inner join rating_spellings on upper(rating) = spelling
    group by company_id
)

select company_id, notch, term, value
from notches
inner join rating_factors using (company_id)
