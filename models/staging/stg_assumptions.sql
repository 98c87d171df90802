-- One row for each assumption in force on the build date. A row with a country applies to that country alone.
select currency, country, name, value, given_value, effective_on, source
from {{ ref('stg_assumption_history') }}
qualify row_number() over (partition by currency, country, name order by effective_on desc, given_value asc) = 1
