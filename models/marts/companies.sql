select
    {{ as_of() }} as as_of,
    company_id,
    name,
    ticker,
    country,
    currency,
    exchange,
    sic,
    index_id as market_index,
    is_adr,
    is_financial,
    market_cap,
    market_cap * usd_rate as market_cap_usd,
    exclusion_reason,
    market_cap_reason
from {{ ref('company_profiles') }}
