-- One row for each input series that is in percent (divisor 100), yearly instead of monthly (12), both (1200), or shows
-- costs as negative (-1) throughout.
-- `series` is the currency or the study, and is empty where a column is one series.
{% set factors = ['mkt_rf', 'smb', 'hml', 'rmw', 'cma'] %}
{% set rates = [
    ('bond_yields', 'yield', "coalesce(currency, 'USD')", 'date', var('max_rate')),
    ('estimates', 'long_term_growth', "''", 'date', var('max_rate')),
    ('size_premia', 'premium_over_capm', 'study', 'effective_on', var('max_usual_rate')),
    ('size_premia', 'premium_over_risk_free', 'study', 'effective_on', var('max_rate'))
] %}

with factor_sizes as (
    select
        column_name,
        coalesce(currency, 'USD') as series,
        quantile_cont(abs(value), 0.75) as size,
        max(abs(value)) as largest,
        list_median(arg_max(value, date, 12)) as latest
    from {{ source('inputs', 'factors') }}
    unpivot (value for column_name in (rf, {{ factors | join(', ') }}))
    where date <= {{ last_whole_month() }}
    group by all
),

yearly_rates as (
    select currency as series, median(value) as yearly_rate
    from {{ ref('stg_assumptions') }}
    where name = 'risk_free_rate' and value > 0.01
    group by currency
),

factor_units as (
    select
        *,
        bool_or(size > {{ var('max_usual_rate') }}) over (partition by series) as has_percent_column,
        case
            -- The last year's rf is about the risk-free rate of the assumptions, and not a twelfth of it.
            when column_name = 'rf' and latest / yearly_rate between 50 and 200 then 1200
            when column_name = 'rf' and latest / yearly_rate between 0.5 and 2 and not has_percent_column then 12
            when size > {{ var('max_usual_rate') }} then 100
            -- A month's risk-free return is small even in percent. The smallest that two decimals can print is 0.01.
            when column_name = 'rf' and (size > {{ var('max_rate') }} / 12 or has_percent_column and largest >= 0.01)
                then 100
        end as divisor
    from factor_sizes
    left join yearly_rates using (series)
),

cost_signs as (
    select column_name, avg((value < 0)::integer) as negative_share
    from {{ source('inputs', 'fundamentals') }}
    unpivot (value for column_name in ({{ cost_amounts() | join(', ') }}))
    where period_end <= {{ as_of() }} and value != 0
    group by column_name
)

select 'factors' as table_name, column_name, series, divisor
from factor_units
where divisor is not null
{% for table, column, series, date, limit in rates %}
    union all
    select '{{ table }}', '{{ column }}', {{ series }}, 100
    from {{ source('inputs', table) }}
    where {{ date }} <= {{ as_of() }}
    group by all
    having quantile_cont(abs({{ column }}), 0.75) > {{ limit }}
{% endfor %}
union all
select 'fundamentals', column_name, '', -1
from cost_signs
-- Net interest income is common, so interest is judged only beside another cost.
where
    negative_share > 0.9
    and (
        column_name not like '%interest%' or (select count_if(costs.negative_share > 0.9) from cost_signs as costs) > 1
    )
