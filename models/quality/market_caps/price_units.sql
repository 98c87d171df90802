-- One row for each company whose prices fit its accounts in another unit than they are taken to have: pence for pounds,
-- or pounds for pence. `factor` puts its closes in whole currency units. Returns do not depend on it.
with other_units as (
    select company_id, unnest([0.01, 100])::double as factor, false as is_in_series
    from {{ ref('stg_companies') }}
    where {{ is_quoted_in_hundredths('currency') }}
    union all
    select company_id, 100 ^ -round(log10(close_factor * volume_factor) / 2) as factor, true
    from {{ ref('price_stretches') }}
    where factor != 1 and company_id in (
            select faults.company_id from {{ ref('price_faults') }} as faults
            where rule = 'price_unit'
        )
),

accounts as (
    select * from {{ ref('accounting_values') }}
    where series = 0
),

market_caps as (
    select counts.company_id, shares_outstanding * close as market_cap, low_value, high_value, is_profitable
    from {{ ref('quoted_share_counts') }} as counts
    asof inner join accounts
        on counts.company_id = accounts.company_id and counts.date >= accounts.period_end
    -- A count that is less than a day's trading is at fault itself.
    where close is not null and (usual_volume > {{ var('max_daily_turnover') }} * shares_outstanding) is not true
),

misfits as (
    select
        company_id,
        factor,
        bool_or(is_in_series) as is_in_series,
        bool_or(is_profitable) as is_profitable,
        median(market_cap) as usual_market_cap,
        min(greatest(market_cap / high_value, low_value / market_cap, 1)) as least_misfit,
        median(greatest(market_cap / high_value, low_value / market_cap, 1)) as usual_misfit,
        median(greatest(market_cap * factor / high_value, low_value / market_cap / factor, 1)) as other_misfit
    from market_caps
    inner join other_units using (company_id)
    group by company_id, factor
),

units as (
    select
        *,
        -- Hopes can price a company without profits far above its accounts.
        is_in_series or least_misfit > if(
            is_profitable or factor > 1, {{ var('max_book_to_market') }}, {{ var('max_market_to_assets') }}
        ) as is_certain,
        {{ is_kept('misfits.company_id', "'price_unit'") }} as is_waived
    from misfits
    where
        other_misfit < usual_misfit
        and (is_in_series or usual_misfit > {{ var('unit_tolerance') }} and other_misfit < {{ var('unit_tolerance') }})
    qualify row_number() over (partition by company_id order by other_misfit) = 1
)

select
    company_id,
    'price_unit' as rule,
    if(is_certain, 'repaired', 'warned') as action,
    is_waived,
    if(is_certain and not is_waived, units.factor, 1) as factor,
    format(
        'A usual market cap of {:,.0f} is {:.0f} times too {} for the accounts, '
        || 'and fits them if the prices are in {}. {}',
        usual_market_cap, usual_misfit, if(units.factor < 1, 'large', 'small'),
        if(units.factor < 1, 'hundredths, such as pence', 'whole units, such as pounds'),
        if(is_certain, format('The closes are multiplied by {:g}.', units.factor), 'Check its currency in companies.')
    ) as detail
from units
