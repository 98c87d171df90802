-- One row: the rules of the study's own result.
select rules.*, definitions.* exclude (debt), years_ago, starts_on, least(ends_on, {{ as_of() }}) as ends_on
from {{ ref('method_rules') }} as rules
inner join {{ source('seeds', 'debt_definitions') }} as definitions on debt_definition = definitions.debt
inner join {{ ref('lookbacks') }} using (lookback)
where method = 'peer_study' and is_default
