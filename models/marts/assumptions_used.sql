with factor_rates as (
    unpivot {{ ref('factor_premia') }}
    on columns('_premium$|^factor_years$')::double into name name value value
),

other_inflation as (
    -- A valuation may be converted to a currency that no listed company has.
    select currency, country, name, value, effective_on, source, 1 as preference
    from {{ ref('stg_assumptions') }}
    where name = 'expected_inflation'
    union all
    select currency, country, name, value, effective_on, source, 2
    from {{ ref('stg_public_rates') }}
    where name = 'expected_inflation' and currency is not null
),

rates as (
    select currency, country, name, value, effective_on, source, 0 as preference
    from {{ ref('market_rates') }}
    union all
    select currency, country, 'erp_adjustment', 0, {{ as_of() }}, 'None is given, so it is zero', 1
    from {{ ref('market_assumptions') }}
    union all
    select
        currency, country, name, value, make_date(last_factor_year, 12, 31),
        format('Hurdle''s estimate: yearly {} factors, {} to {}', currency, first_factor_year, last_factor_year), 0
    from {{ ref('market_assumptions') }}
    inner join factor_rates using (currency)
    union all
    select * from other_inflation
    where
        not exists (
            select 1 from {{ ref('market_rates') }} as listed
            where
                listed.name = other_inflation.name and listed.currency = other_inflation.currency
                and (other_inflation.country is null or listed.country = other_inflation.country)
        )
)

select {{ as_of() }} as as_of, currency, coalesce(country, 'unknown') as country, name, value, effective_on, source
from rates
qualify row_number() over (partition by currency, rates.country, name order by preference) = 1
