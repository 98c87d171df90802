select
    {{ as_of() }} as as_of, sic, basis, period, statistic, value, n_companies, reason,
    oldest_accounts, median_accounts, newest_accounts
from {{ ref('kroll_statistics') }}
