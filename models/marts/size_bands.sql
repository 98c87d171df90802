select
    {{ as_of() }} as as_of,
    study, measure, lower_bound, effective_on, premium_over_capm, premium_over_risk_free, std_error, source
from {{ ref('size_studies') }}
