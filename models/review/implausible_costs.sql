-- One row for each cost of capital that is out of order: equity should cost more than debt, and than no risk at all.
{{ config(materialized='ephemeral') }}

with book as (
    select 'sic' as scheme, sic as industry, 'kroll' as method, 'standard' as variant, 'global' as region, *
    from {{ ref('industry_cost_of_capital') }}
),

methods as (
    select *, null::varchar as basis
    from {{ ref('method_cost_of_capital') }}
    anti join book using (scheme, industry, method, variant, region)
    -- A region with so few members gives way to a broader group.
    where region = 'global' or n_companies >= {{ var('min_companies') }}
),

book_costs as (
    select scheme, industry, method, variant, region, basis, risk_free_rate, cost_of_debt, figure, label, cost
    from book
    cross join lateral (
        values
        ('cost_of_equity_capm', 'CAPM', cost_of_equity_capm),
        ('cost_of_equity_capm_size', 'CAPM + size', cost_of_equity_capm_size),
        ('cost_of_equity_build_up', 'build-up', cost_of_equity_build_up),
        ('cost_of_equity_rpr_capm_size', 'CAPM + size (RPR)', cost_of_equity_rpr_capm_size),
        ('cost_of_equity_rpr_build_up', 'build-up (RPR)', cost_of_equity_rpr_build_up),
        ('cost_of_equity_dcf_one_stage', 'one-stage DCF', cost_of_equity_dcf_one_stage),
        ('cost_of_equity_dcf_three_stage', 'three-stage DCF', cost_of_equity_dcf_three_stage),
        ('cost_of_equity_fama_french', 'Fama-French', cost_of_equity_fama_french)
    ) as costs (figure, label, cost)
),

costs_of_equity as (
    select * from book_costs  -- noqa: AM07
    union all by name
    select
        scheme, industry, method, variant, region, basis, risk_free_rate, cost_of_debt,
        'cost_of_equity' as figure,
        'CAPM' as label,
        cost_of_equity as cost
    from methods
)

select
    scheme, industry, method, variant, region, basis, figure,
    'low_cost_of_equity' as rule,
    format(
        'The {} cost of equity, {:.2f}%, is below the risk-free rate of {:.2f}%.',
        label, 100 * cost, 100 * risk_free_rate
    ) as detail
from costs_of_equity
where cost < risk_free_rate
union all
select
    scheme, industry, method, variant, region, basis, figure,
    'high_cost_of_equity',
    format(
        'The {} cost of equity, {:.2f}%, is above {:g}%, which is hard to defend for a whole industry.',
        label, 100 * cost, 100 * {{ var('review_max_cost_of_equity') }}::double
    )
from costs_of_equity
where cost > {{ var('review_max_cost_of_equity') }}
union all
select
    scheme, industry, method, variant, region, basis,
    'cost_of_debt',
    'debt_dearer_than_equity',
    format(
        'Debt costs {:.2f}% before tax, more than the CAPM cost of equity of {:.2f}%. '
        || 'Check the ratings and the beta before using the WACC.',
        100 * cost_of_debt, 100 * cost
    )
from costs_of_equity
where label = 'CAPM' and cost_of_debt > cost
union all
select
    scheme, industry, method, variant, region, basis,
    'wacc',
    'extreme_leverage',
    format(
        'The WACC of {:.2f}% weights equity at {:.0f}% of capital, so it mostly reflects {}.',
        100 * wacc, 100 / (1 + debt_to_equity), if(debt_to_equity < 0, 'the cash taken out', 'the cost of debt')
    )
from methods
where
    wacc is not null
    and debt_to_equity not between {{ var('review_min_debt_to_equity') }} and {{ var('review_max_debt_to_equity') }}
union all
select
    scheme, industry, method, variant, region, basis,
    'cost_of_equity',
    'mixed_currencies',
    format(
        'The costs of capital are in {}, at its rates, but only {:.0f}% of the members by weight are priced in it.',
        currency, 100 * currency_share
    )
from methods
where cost_of_equity is not null and round(currency_share, 9) < {{ var('review_min_currency_share') }}
union all by name
select
    scheme, industry, method, variant, region,
    if(beta_levered < 0, 'beta_levered', 'beta_unlevered') as figure,
    'negative_beta' as rule,
    format(
        'The {} beta is {:.3f}, which gives a cost of equity below the risk-free rate.',
        if(beta_levered < 0, 'levered', 'unlevered'), if(beta_levered < 0, beta_levered, beta_unlevered)
    ) as detail
from {{ ref('industry_betas') }}
where least(beta_levered, beta_unlevered) < 0
