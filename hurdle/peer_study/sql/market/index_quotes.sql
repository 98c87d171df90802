-- One row for each index that a company or the study names: the currency of its levels, if that can be known.
-- It is settled before the peers move to the study's index, since their currency says nothing about its own.
select index_id, index_currency as quoted_currency, is_in_doubt from {{ ref('index_currencies') }}
union all
select
    index_id,
    coalesce(
        {{ major_currency('arg_max(indices.currency, date)') }},
        (select if(count(distinct currency) = 1, min(currency), null) from {{ ref('stg_companies') }})
    ),
    false
from {{ source('inputs', 'indices') }} as indices
semi join study.choices using (index_id)
anti join {{ ref('index_currencies') }} using (index_id)
group by index_id
