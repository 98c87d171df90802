-- One row for each cost of equity that is out of order: it should be above the risk-free rate and the cost of debt.
{{ config(materialized='ephemeral') }}

select
    scheme, industry, method, variant, region, basis, figure,
    'low_cost_of_equity' as rule,
    format(
        'The {} cost of equity, {:.2f}%, is below the risk-free rate of {:.2f}%.',
        label, 100 * cost_of_equity, 100 * risk_free_rate
    ) as detail
from {{ ref('reviewed_costs') }}
where cost_of_equity < risk_free_rate

union all

select
    scheme, industry, method, variant, region, basis, figure,
    'high_cost_of_equity' as rule,
    format(
        'The {} cost of equity, {:.2f}%, is above {:g}%, which is hard to defend for a whole industry.',
        label, 100 * cost_of_equity, 100 * {{ var('review_max_cost_of_equity') }}::double
    ) as detail
from {{ ref('reviewed_costs') }}
where cost_of_equity > {{ var('review_max_cost_of_equity') }}

union all

select
    scheme, industry, method, variant, region, basis,
    'cost_of_debt' as figure,
    'debt_dearer_than_equity' as rule,
    format(
        'Debt costs {:.2f}% before tax, more than the CAPM cost of equity of {:.2f}%. '
        || 'Check the ratings and the beta before using the WACC.',
        100 * cost_of_debt, 100 * cost_of_equity
    ) as detail
from {{ ref('reviewed_costs') }}
where label = 'CAPM' and cost_of_debt > cost_of_equity
