select {{ as_of() }} as as_of, series, first_year, last_year, n_years, beta, value, std_error, is_chosen
from {{ ref('historical_premia') }}
