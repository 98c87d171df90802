-- One row for each part of a statement that is not in the company's right unit. `factor` repairs it; null withholds it.
-- The right unit is the commonest that is possible: for a balance sheet beside the market cap, else beside the assets.
{% set best_first = 'is_possible desc, n_years desc, n_statements desc, last_year desc' %}

with usual_market_caps as (
    select company_id, currency, median(shares_outstanding * close) as market_cap
    from {{ ref('quoted_share_counts') }}
    inner join {{ ref('stg_companies') }} using (company_id)
    where (usual_volume > {{ var('max_usual_turnover') }} * shares_outstanding) is not true
    group by company_id, currency
),

units as (
    select
        company_id, currency, series, part, unit, median(size) as usual_size,
        count_if(not is_interim) as n_years, count(*) as n_statements,
        min(period_end) as first_year, max(period_end) as last_year
    from {{ ref('statement_units') }}
    group by all
),

balance_sheets as (
    select
        units.*,
        (usual_size / market_cap between 1 / {{ var('max_market_to_assets') }} and {{ var('min_unit_error') }})
        is not false as is_possible
    from units
    left join usual_market_caps using (company_id, currency)
    where part = 'balance sheet'
    qualify row_number() over (partition by company_id, currency, series order by {{ best_first }}) = 1
),

assets as (
    select company_id, currency, series, usual_size as assets from balance_sheets
),

right_units as (
    select * from balance_sheets
    union all
    select
        units.*,
        case part
            when 'income statement'
                then usual_size / assets between 1 / {{ var('min_unit_error') }} and {{ var('max_flow_to_assets') }}
            else usual_size < assets
        end is not false as is_possible
    from units
    left join assets using (company_id, currency, series)
    where part != 'balance sheet'
    qualify row_number() over (partition by company_id, currency, series, part order by {{ best_first }}) = 1
),

compared as (
    select
        parts.*,
        usual_size,
        parts.unit - right_units.unit as excess,
        period_end between first_year and last_year as is_between_sound_years,
        -- A start-up or an empty shell does grow a thousandfold, and its balance sheet grows with it.
        period_end < first_year and excess < 0
        and bool_and(size * {{ var('unit_tolerance') }} < usual_size and (excess = 0 or not is_between_sound_years))
        filter (where part = 'balance sheet') over (partition by company_id, period_end, months)
        is not false as is_start_up,
        -- Two lines or three can be tiny for real.
        has_clean_steps and is_possible and (excess > 0 or is_between_sound_years or n_lines_moved >= 5) as is_certain
    from {{ ref('statement_units') }} as parts
    inner join right_units using (company_id, currency, series, part)
    where is_judged
)

select
    company_id,
    period_end,
    months,
    part,
    if(is_certain, 1000 ^ -excess, null) as factor,
    'statement_scale' as rule,
    if(is_certain, 'repaired', 'excluded') as action,
    format(
        'The {} to {} reaches {:,.0f}{}, against {:,.0f} in other years. It is {}.',
        part, period_end, size, if(months < 12 and part != 'balance sheet', ' at a yearly rate', ''), usual_size,
        if(is_certain, format('{} by {:,.0f}', if(excess < 0, 'multiplied', 'divided'), 1000 ^ abs(excess)), 'left out')
    ) as detail,
    {{ stands_until('period_end') }} as last_date,
    {{ is_kept('compared.company_id', "'statement_scale'") }} as is_waived
from compared
where not is_start_up and (size / usual_size) ^ sign(excess) > sqrt({{ var('min_unit_error') }})
