select
    {{ as_of() }} as as_of, company_id, figure as multiple, timing, accounts_on, value, numerator, denominator, reason
from {{ ref('company_ratios') }}
where method = 'kpmg'
