-- One row: the group's unlevered beta, relevered at the peers' own financing by the rules that unlevered it, and priced
-- in the study's currency. Without an unlevered beta, the levered one gives the cost of equity.
{% set averaged = ['beta_unlevered', 'debt_to_equity', 'debt_beta', 'credit_spread'] %}

with market as (
    -- The study's currency, else that of most peers; and the country of most peers in it, else of most companies.
    select currency, country, rates.risk_free_rate, rates.equity_risk_premium, marginal_tax_rate, rates.long_term_growth
    from {{ ref('market_assumptions') }} as rates
    where currency = coalesce(
        (select currency from study.choices),
        (select mode(currency order by currency) from {{ ref('stg_companies') }})
    )
    order by
        (
            select count(*) from {{ ref('stg_companies') }} as peers
            where peers.currency = rates.currency and peers.country is not distinct from rates.country
        ) desc,
        country = if(currency = 'EUR', 'DE', left(currency, 2)) desc,
        country asc
    limit 1
),

financing as (
    select
        {% for figure in averaged %}
            case averaging
                when 'median' then median({{ figure }}) filter (where in_unlevered)
                else avg({{ figure }}) filter (where in_unlevered)
            end as {{ figure }},
        {% endfor %}
        if(averaging = 'median', median(beta_levered), avg(beta_levered)) as beta_levered
    from {{ ref('study_rules') }}
    left join {{ ref('study_peers') }} on in_levered
    group by averaging
),

priced as (
    select
        market.*,
        financing.*,
        coalesce(try_cast(tax_rule as double), marginal_tax_rate) as tax_rate,
        risk_free_rate + credit_spread as borrowing_cost,
        -- Net cash earns the risk-free rate, not what the peers would pay to borrow.
        if(debt_to_equity < 0, risk_free_rate, borrowing_cost) as cost_of_debt,
        if(debt_to_equity < 0, net_cash_formula, formula) as used_formula,
        null::double as preferred_yield
    from market
    cross join financing
    cross join {{ ref('study_rules') }}
),

relevered as (
    select
        *,
        if(
            debt_to_equity = 0, beta_unlevered,
            relever(beta_unlevered, debt_to_equity, tax_rate, used_formula, debt_beta, borrowing_cost, long_term_growth)
        ) as beta_relevered
    from priced
),

costs as (
    select *, {{ capm('if(beta_unlevered is null, beta_levered, beta_relevered)') }} as cost_of_equity from relevered
)

select
    currency,
    country,
    beta_levered,
    beta_unlevered,
    debt_to_equity,
    tax_rate,
    debt_beta,
    long_term_growth,
    beta_relevered,
    risk_free_rate,
    equity_risk_premium,
    cost_of_equity,
    credit_spread,
    cost_of_debt,
    {{ weighted_cost('1', '0', 'debt_to_equity') }} as wacc,
    case
        when wacc is not null then null
        when beta_levered is null then 'no_beta'
        when risk_free_rate + equity_risk_premium is null then {{ missing_capm_rate() }}
        when beta_unlevered is null then 'no_unlevered_beta'
        when tax_rate is null then 'no_tax_rate'
        when cost_of_debt is null then 'no_cost_of_debt'
        else 'not_meaningful'
    end as reason
from costs
