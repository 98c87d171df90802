-- One row for each subject and figure that comes from returns or rates rather than from a ratio of accounts.
with total_returns as (
    select
        subject_id,
        years,
        case when count(*) = 12 * years then product(1 + stock_return) ^ (1 / years) - 1 end as yearly_return
    from {{ ref('kroll_returns') }}
    cross join (values (1), (3), (5)) as horizons (years)
    where return_basis = 'total' and month_end > {{ years_before(last_whole_month(), 'years') }}
    group by subject_id, years
),

figures as (
    select subject_id, 'total_return_' || years || 'y' as figure, yearly_return as value, 'too_few_returns' as reason
    from total_returns
    union all
    select subject_id, 'beta_' || estimator, beta_levered, levered_reason from {{ ref('kroll_betas') }}
    union all
    select subject_id, 'beta_unlevered_' || estimator, beta_unlevered, unlevered_reason from {{ ref('kroll_betas') }}
    union all
    select subject_id, 'cost_of_equity_' || model, cost_of_equity, equity_reason
    from {{ ref('kroll_costs_of_capital') }}
    union all
    select subject_id, 'wacc_' || model, wacc, wacc_reason from {{ ref('kroll_costs_of_capital') }}
    union all
    select subject_id, rates.*
    from {{ ref('kroll_subjects') }}
    cross join lateral (
        values
        ('long_term_eps_growth', eps_growth, 'no_growth_estimate'),
        ('tax_rate', tax_rate, 'no_tax_rate'),
        ('debt_beta', debt_beta, 'no_rating'),
        ('cost_of_debt', cost_of_debt, case when debt_beta is null then 'no_rating' else 'no_bond_yield_or_spread' end),
        ('debt_weight', debt / (market_cap + preferred_equity + debt), {{ missing_leverage_input() }}),
        ('preferred_weight', preferred_equity / (market_cap + preferred_equity + debt), {{ missing_leverage_input() }})
    ) as rates (figure, value, reason)
)

select
    subject_id,
    sic,
    basis,
    company_id,
    if(regexp_matches(figure, 'growth|dcf'), n_with_growth, n_companies) as n_companies,
    figure,
    value,
    case when value is null then reason end as reason
from figures
inner join {{ ref('kroll_subjects') }} using (subject_id)
