-- One row for each peer. Its amounts are the latest; `debt_to_equity` is the one that the study's rules unlever with.
{% set multiples = ['ev_to_sales', 'ev_to_ebitda', 'ev_to_ebit', 'price_to_earnings', 'price_to_book'] %}

with errors as (
    -- The two windows of a blend overlap, so their errors are added in full.
    select
        company_id,
        sum(weight * std_error) as std_error,
        max(r_squared) filter (where is_first) as r_squared,
        max(n_obs) filter (where is_first) as n_obs
    from {{ ref('study_windows') }}
    group by company_id
),

latest as (
    select company_id, debt, cash, balance_sheet_on, period_end
    from {{ ref('company_periods') }}
    where years_ago = 0
    qualify row_number() over (partition by company_id order by period = 'ltm' desc) = 1
),

multiples as (
    select
        {% for multiple in multiples %}
            max(value) filter (where multiple = '{{ multiple }}') as {{ multiple }},
        {% endfor %}
        company_id
    from {{ ref('company_multiples') }}
    where timing = 'ltm' and reason is null
    group by company_id
),

findings as (
    select company_id, string_agg(distinct rule, ', ' order by rule) as findings
    from {{ ref('study_findings') }}
    group by company_id
),

without_each as (
    select company_id, beta_levered_without, beta_unlevered_without
    from {{ ref('industry_members') }}
    semi join {{ ref('study_rules') }} using (method, variant)
)

select
    company_id,
    profiles.name,
    profiles.ticker,
    profiles.country,
    profiles.index_id as market_index,
    index_currency as return_currency,
    sizes.currency,
    sizes.market_cap,
    latest.debt * conversion as debt,
    latest.cash * conversion as cash,
    latest.balance_sheet_on as accounts_on,
    credit.rating,
    credit.rating_source,
    inputs.beta_levered,
    case when inputs.beta_levered is not null then errors.std_error end as std_error,
    case when inputs.beta_levered is not null then errors.r_squared end as r_squared,
    errors.n_obs,
    case when not inputs.is_financial then {{ ratio('inputs.debt', 'inputs.equity') }} end as debt_to_equity,
    inputs.leverage_years_used as leverage_years,
    inputs.tax_rate,
    inputs.debt_beta,
    inputs.cost_of_debt,
    inputs.cost_of_debt - profiles.risk_free_rate as credit_spread,
    inputs.growth,
    case when inputs.beta_unlevered is not null then
        -- What relevering adds to a beta of 1 for each unit of debt to equity.
        relever(
            1, 1, inputs.tax_rate, if(inputs.debt < 0, inputs.net_cash_formula, inputs.formula), 0,
            inputs.cost_of_debt, inputs.growth
        ) - 1
    end as k,
    case when inputs.corrects_for_cash then {{ ratio('inputs.cash', 'inputs.debt + inputs.equity') }} end
        as cash_to_firm_value,
    inputs.beta_unlevered,
    case when inputs.beta_unlevered is not null then errors.std_error * unlevering_slope end as std_error_unlevered,
    screening.status = 'healthy' as in_levered,
    in_levered and screening.unlevered_reason is null as in_unlevered,
    coalesce(screening.reason, screening.unlevered_reason) as reason,
    beta_levered_without,
    beta_unlevered_without,
    thin.verdict as thin_trading,
    thin.reason as thin_trading_reason,
    coalesce(thin.is_thin, false) as is_thin,
    latest.period_end as twelve_months_to,
    {% for multiple in multiples %}
        multiples.{{ multiple }},
    {% endfor %}
    findings
from study.peers
inner join {{ ref('company_profiles') }} as profiles using (company_id)
inner join {{ ref('study_sizes') }} as sizes using (company_id)
inner join {{ ref('method_inputs') }} as inputs using (company_id)
semi join {{ ref('study_rules') }} using (method_id)
inner join {{ ref('method_screening') }} as screening using (method_id, company_id)
inner join {{ ref('company_credit') }} as credit using (company_id)
left join {{ ref('index_currencies') }} using (index_id)
left join {{ ref('company_thin_trading') }} as thin using (company_id)
left join errors using (company_id)
left join latest using (company_id)
left join multiples using (company_id)
left join findings using (company_id)
left join without_each using (company_id)
order by position
