-- One row for each company that the rating model can rate: its notch, by the fullest version whose terms it all has.
{{ config(materialized='ephemeral') }}

with versions as (
    select version, term, coefficient, count(*) over (partition by version) as n_terms
    from {{ source('seeds', 'rating_model') }}
),

scores as (
    select company_id, version, n_terms, sum(coefficient * value) as score
    from {{ ref('rating_factors') }}
    inner join versions using (term)
    group by company_id, version, n_terms
    having count(*) = n_terms
),

limits as (
    select
        max(notch) filter (where rating = '{{ var("best_estimated_rating") }}') as best,
        max(notch) filter (where rating = '{{ var("worst_estimated_rating") }}') as worst
    from {{ source('seeds', 'rating_scale') }}
)

select
    company_id,
    case
        when best <= worst then least(greatest(round(score), best), worst)::integer
        else error('Set best_estimated_rating and worst_estimated_rating to ratings such as AA+ and CCC+.')
    end as notch
from scores
cross join limits
qualify row_number() over (partition by company_id order by n_terms desc, version asc) = 1
