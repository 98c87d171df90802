select
    {{ as_of() }} as as_of,
    currency,
    terms.rating,
    moodys_rating,
    yield,
    spread,
    coalesce(regressed.debt_beta, terms.debt_beta) as debt_beta,
    effective_on,
    source
from {{ ref('rating_terms') }} as terms
left join {{ ref('bond_index_betas') }} as regressed using (currency, grade)
inner join {{ source('seeds', 'rating_scale') }} using (notch)
where currency is not null
