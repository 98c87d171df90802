-- Returns are measured in the study's currency if it has one, else in each index's own.
select index_id, coalesce((select currency from study.choices), quoted_currency) as index_currency, is_in_doubt
from index_quotes
semi join {{ ref('stg_companies') }} using (index_id)
