select
    {{ as_of() }} as as_of, scheme, industry, region, figure as multiple, timing, n_companies, mean, median,
    oldest_accounts, median_accounts, newest_accounts
from {{ ref('multiple_averages') }}
where method = 'kpmg'
