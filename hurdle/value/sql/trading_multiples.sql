select
    'trading' as source,
    scheme || ':' || industry as industry,
    region,
    multiple,
    timing,
    n_companies as count,
    mean,
    median,
    null as reason,
    -- A file from an older Hurdle has no such columns.
    to_json(multiples) ->> 'oldest_accounts' as oldest_accounts,
    to_json(multiples) ->> 'median_accounts' as median_accounts,
    to_json(multiples) ->> 'newest_accounts' as newest_accounts
from industry_multiples as multiples
where as_of = $as_of and scheme = $scheme and multiples.industry = $industry
order by timing desc, multiple asc
