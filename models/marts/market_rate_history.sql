-- One row for each currency, rate and month: its last figure of that month.
with rates as (
    select currency, name as series, effective_on, value, source
    from {{ ref('stg_public_rate_history') }}
    where name in ('implied_premium', 'expected_inflation')
    union all
    select 'USD', 'long_bond_yield', month_end, value, 'The monthly yield of long US Treasuries, from FRED'
    from {{ ref('stg_market_history') }}
    where series = 'bond_yield'
    union all
    select currency, name, effective_on, value, source
    from {{ ref('stg_assumption_history') }}
    where name in ('risk_free_rate', 'equity_risk_premium') and country is null
)

select {{ as_of() }} as as_of, currency, series, effective_on, value, source
from rates
where value is not null and currency is not null
qualify row_number() over (
        partition by currency, series, last_day(effective_on) order by effective_on desc, value asc
    ) = 1
