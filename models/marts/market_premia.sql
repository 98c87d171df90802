select {{ as_of() }} as as_of, currency, kind, value, std_error, first_year, last_year, effective_on, source
from {{ ref('equity_premia') }}
