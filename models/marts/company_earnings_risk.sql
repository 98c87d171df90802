with capm as (
    select company_id, value as cost_of_equity_capm
    from {{ ref('kroll_figures') }}
    where basis = 'company' and figure = 'cost_of_equity_capm'
)

select
    {{ as_of() }} as as_of,
    company_id,
    n_years,
    coefficient_of_variation,
    diversification,
    market_volatility,
    cost_of_equity_earnings,
    implied_beta,
    cost_of_equity_capm,
    reason,
    equity_ratio,
    return_on_capital,
    insolvency_probability,
    insolvency_reason,
    earnings_correlation,
    stress_insolvency_probability,
    stress_rating
from {{ ref('earnings_risk') }}
left join capm using (company_id)
