select {{ as_of() }} as as_of, currency, usd_per_unit, date as effective_on
from {{ ref('screened_fx_rates') }}
where usd_per_unit is not null and {{ as_of() }} - date between 0 and {{ var('max_rate_age_days') }}
qualify row_number() over (partition by currency order by date desc) = 1
