-- One row for each cost of capital that is out of order: equity should cost more than debt, and than no risk at all.
{{ config(materialized='ephemeral') }}

with costs_of_equity as (
    select sic, basis, risk_free_rate, costs.*
    from {{ ref('industry_cost_of_capital') }}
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

in_the_book as (
    select
        sic,
        basis,
        figure,
        'low_cost_of_equity' as rule,
        format(
            'The {} cost of equity, {:.2f}%, is below the risk-free rate of {:.2f}%.',
            label, 100 * cost, 100 * risk_free_rate
        ) as detail
    from costs_of_equity
    where cost < risk_free_rate
    union all
    select
        sic,
        basis,
        figure,
        'high_cost_of_equity',
        format(
            'The {} cost of equity, {:.2f}%, is above {:g}%, which is hard to defend for a whole industry.',
            label, 100 * cost, 100 * {{ var('review_max_cost_of_equity') }}::double
        )
    from costs_of_equity
    where cost > {{ var('review_max_cost_of_equity') }}
    union all
    select
        sic,
        basis,
        'cost_of_debt',
        'debt_dearer_than_equity',
        format(
            'Debt costs {:.2f}% before tax, more than the CAPM cost of equity of {:.2f}%. '
            || 'Check the ratings and the beta before using the WACC.',
            100 * cost_of_debt, 100 * cost_of_equity_capm
        )
    from {{ ref('industry_cost_of_capital') }}
    where is_debt_dearer_than_equity
)

select
    'sic' as scheme, sic as industry, 'kroll' as method, 'standard' as variant, 'global' as region, * exclude (sic)
from in_the_book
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
