-- One row for each currency and country of a company, and each rate in force there, with its date and source.
with offered as (
    -- The lowest preference wins.
    select currency, country, name, value, effective_on, source, 'assumptions' as origin, 1 as preference
    from {{ ref('stg_assumptions') }}
    where value is not null
    union all
    select
        currency, null, 'risk_free_rate', equivalent_rate, max(curve_date),
        format('Hurdle''s estimate: the single rate equivalent to the {} yield curve, over three months', currency),
        'curve',
        case '{{ var("risk_free_source") }}'
            when 'assumptions' then 2
            when 'curve' then 0
            else error('The var risk_free_source must be assumptions or curve.')
        end
    from {{ ref('spot_rates') }}
    where equivalent_rate is not null
    group by currency, equivalent_rate
    union all
    select
        currency, null, 'equity_risk_premium', value, effective_on, source, 'public',
        case
            when '{{ var("equity_premium_kind") }}' not in ('historical', 'implied')
                then error('The var equity_premium_kind must be historical or implied.')
            else if(kind = '{{ var("equity_premium_kind") }}', 2, 3)
        end
    from {{ ref('equity_premia') }}
    union all
    select currency, country, name, value, effective_on, source, 'public', 2
    from {{ ref('stg_public_rates') }}
),

chosen as (
    select
        markets.currency, markets.country, name, value, effective_on, source, origin,
        coalesce(offered.country, offered.currency) as given_for
    from {{ ref('home_markets') }} as markets
    inner join offered
        on
            case
                when offered.country is null then markets.currency = offered.currency
                -- A country's tax rate holds whatever currency its companies are quoted in.
                else
                    markets.country = offered.country
                    and (markets.currency = offered.currency or name = 'marginal_tax_rate')
            end
    -- A country's own row wins over its currency's.
    qualify row_number() over (
            partition by markets.currency, markets.country, name
            order by preference asc, offered.country is null asc, effective_on desc, value desc
        ) = 1
),

growth_parts as (
    select
        currency,
        country,
        {% for part in ['real_gdp_growth', 'dilution', 'nominal_bond_yield', 'inflation_linked_bond_yield'] %}
            max(value) filter (where name = '{{ part }}') as {{ part }},
        {% endfor %}
        real_gdp_growth - dilution as real_growth,
        min(effective_on) filter (where name in ('real_gdp_growth', 'dilution')) as real_growth_on,
        nominal_bond_yield - inflation_linked_bond_yield as break_even,
        min(effective_on) filter (where name like '%bond_yield') as break_even_on,
        max(value) filter (where name = 'expected_inflation') as inflation,
        max(effective_on) filter (where name = 'expected_inflation') as inflation_on,
        max(source) filter (where name = 'expected_inflation') as inflation_source
    from chosen
    group by currency, country
    having not bool_or(name = 'long_term_growth')
),

growth as (
    -- Real growth less dilution plus inflation, to the nearest half percent.
    select
        currency,
        country,
        'long_term_growth' as name,
        coalesce(real_growth, {{ var('real_long_term_growth') }}::double) as real_part,
        round((real_part + coalesce(break_even, inflation)) * 200) / 200 as value,
        least(if(real_growth is null, null, real_growth_on), if(break_even is null, inflation_on, break_even_on))
            as effective_on,
        format(
            'Hurdle''s estimate: real growth of {:.2f}% ({}) plus inflation of {:.2f}% ({}), rounded',
            100 * real_part, if(real_growth is null, 'the setting real_long_term_growth', 'your assumptions'),
            100 * coalesce(break_even, inflation), if(break_even is null, inflation_source, 'your bond yields')
        ) as source,
        'parts' as origin,
        currency as given_for
    from growth_parts
    where coalesce(break_even, inflation) is not null
)

select currency, country, name, value, effective_on, source, origin, given_for
from chosen
where
    name in (
        'risk_free_rate', 'equity_risk_premium', 'marginal_tax_rate', 'erp_adjustment', 'long_term_growth',
        'expected_inflation'
    )
union all
select currency, country, name, value, effective_on, source, origin, given_for
from growth
